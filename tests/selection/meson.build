foreach name : ['tables', 'claims', 'asymptotes', 'capacity', 'properties']
  unit_tests += {'suite': 'selection', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': selection_dep}
endforeach
