# The channels and the plain averages come from the tests of the bounds.
unit_tests += {'suite': 'combining', 'name': 'outage', 'sources': files('test-outage.c'),
               'dependencies': bounds_cases_dep}
