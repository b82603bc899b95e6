foreach name : ['plain', 'general', 'rare', 'repeatable', 'gains', 'motion', 'properties']
  unit_tests += {'suite': 'fading', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': fading_dep}
endforeach
