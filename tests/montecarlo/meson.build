foreach name : ['random', 'tally', 'campaign']
  unit_tests += {'suite': 'montecarlo', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': montecarlo_dep}
endforeach
