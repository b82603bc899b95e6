gui_support_lib = static_library('fas-gui-support', files('driver.c', 'stage.c'),
  dependencies: [support_dep, canvas_dep],
)
gui_support_dep = declare_dependency(link_with: gui_support_lib, dependencies: [support_dep, app_dep])

gui_env = test_env
gui_env.set('FAS_EXPLORER', fas_explorer.full_path())

# The leaks of GTK's file chooser can be told from ours only by whole stacks, which are slow to take.
chooser_env = gui_env
chooser_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0:malloc_context_size=16')

foreach name : ['controls', 'panels', 'teaching', 'export', 'files', 'program']
  program = executable('test-gui-' + name, 'test-@0@.c'.format(name), dependencies: gui_support_dep)
  test(name, program, suite: 'gui', depends: [fas_explorer, fas_program],
    env: name in ['export', 'files'] ? chooser_env : gui_env, protocol: 'tap', timeout: 600)
endforeach

stress = executable('test-gui-stress', 'stress.c', 'stress-moves.c', dependencies: gui_support_dep)
test('stress', stress, suite: 'gui', depends: fas_program, env: gui_env, protocol: 'tap', timeout: 600)
