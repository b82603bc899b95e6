link_fixtures_lib = static_library('fas-test-links', files('exact.c', 'fixtures.c', 'plain.c'),
  dependencies: [support_dep, coding_dep])
link_fixtures_dep = declare_dependency(link_with: link_fixtures_lib, dependencies: coding_dep)

foreach name : ['scheme', 'kernels', 'link', 'rare']
  unit_tests += {'suite': 'coding', 'name': name, 'sources': files('test-@0@.c'.format(name)),
                 'dependencies': link_fixtures_dep}
endforeach
