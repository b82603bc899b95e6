foreach name : ['number', 'range', 'file', 'sheet']
  unit_tests += {'suite': 'text', 'name': name, 'sources': files('test-@0@.c'.format(name)), 'dependencies': text_dep}
endforeach
