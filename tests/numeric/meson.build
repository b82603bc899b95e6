foreach name : ['marcum', 'approximation']
  unit_tests += {'suite': 'numeric', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': numeric_dep}
endforeach
