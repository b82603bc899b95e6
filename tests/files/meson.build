foreach name : ['scenario', 'exports', 'tables']
  unit_tests += {'suite': 'files', 'name': name, 'sources': files('test-@0@.c'.format(name)), 'dependencies': study_dep}
endforeach
