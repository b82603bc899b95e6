foreach name : ['tables']
  unit_tests += {'suite': 'selection', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': selection_dep}
endforeach
