foreach name : ['scenario', 'exports', 'format', 'tables', 'lessons']
  unit_tests += {'suite': 'files', 'name': name, 'sources': files('test-@0@.c'.format(name)), 'dependencies': scenario_dep}
endforeach

if meson.can_run_host_binaries()
  test('reference', find_program('test-reference.sh'),
    args: [fill_template, meson.project_source_root(), completion],
    suite: 'files',
    protocol: 'tap',
  )
endif
