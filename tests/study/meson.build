foreach name : ['cache', 'drafts', 'ignored', 'params', 'plot-floor', 'runner', 'wer']
  unit_tests += {'suite': 'study', 'name': name, 'sources': files(name + '.c'), 'dependencies': study_dep}
endforeach
