foreach name : ['contract', 'design', 'ignored', 'limits', 'manual', 'output', 'paper', 'released', 'repeat', 'values']
  unit_tests += {'suite': 'cli', 'name': name, 'sources': files(name + '.c'), 'dependencies': scenario_dep,
                 'depends': [fas_program, catalogues]}
endforeach
