foreach name : ['antenna', 'models', 'predictor']
  unit_tests += {'suite': 'channel', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': channel_dep}
endforeach
