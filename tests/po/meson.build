unit_tests += {'suite': 'po', 'name': 'catalogues', 'sources': files('catalogues.c'), 'dependencies': [],
               'depends': [fas_program, catalogues]}
