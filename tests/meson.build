support_lib = static_library('fas-test-support', files('support/fas.c', 'support/reference.c'), dependencies: numeric_dep)
support_dep = declare_dependency(link_with: support_lib, include_directories: '.', dependencies: numeric_dep)

if get_option('b_sanitize') == 'thread'
  wrapped = ['g_mutex_lock', 'g_mutex_unlock', 'g_cond_wait', 'g_cond_wait_until', 'g_async_queue_push',
             'g_async_queue_pop', 'g_atomic_rc_box_release_full', 'g_cancellable_connect',
             'g_cancellable_disconnect']
  support_dep = declare_dependency(sources: files('support/thread-sanitizer.c'), dependencies: support_dep,
    link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped))
endif

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LC_ALL': 'C.UTF-8',
  'FAS_PROGRAM': fas_program.full_path(),
})

# Each folder appends {'suite', 'name', 'sources', 'dependencies'}, and 'depends' if it runs a program.
unit_tests = []
foreach folder : ['numeric', 'montecarlo', 'channel', 'selection', 'fading', 'coding', 'bounds', 'combining',
                  'text', 'plot', 'study', 'files', 'fuzz', 'cli', 'po']
  subdir(folder)
endforeach

foreach unit : unit_tests
  program = executable('test-@0@-@1@'.format(unit['suite'], unit['name']), unit['sources'],
    dependencies: [support_dep, unit['dependencies']])
  test(unit['name'], program, suite: unit['suite'], depends: unit.get('depends', []), env: test_env,
    protocol: 'tap', timeout: 600)
endforeach

if get_option('gui')
  subdir('gui')
endif
if get_option('bench')
  subdir('probes')
  subdir('bench')
endif
