bounds_cases_lib = static_library('fas-test-bounds-cases', files('cases.c'), dependencies: [support_dep, bounds_dep])
bounds_cases_dep = declare_dependency(link_with: bounds_cases_lib, dependencies: [bounds_dep, link_fixtures_dep])

foreach name : ['bound', 'diversity', 'link', 'pep', 'spectrum', 'union']
  unit_tests += {
    'suite': 'bounds',
    'name': name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': [bounds_cases_dep],
  }
endforeach
