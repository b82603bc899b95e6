gui_support_lib = static_library('fas-gui-support', files('driver.c', 'stage.c'),
  dependencies: [support_dep, gtk_dep],
)
gui_support_dep = declare_dependency(link_with: gui_support_lib, dependencies: [support_dep, app_dep])

gui_env = test_env
gui_env.set('FAS_EXPLORER', fas_explorer.full_path())

# GTK 4.8's file chooser leaks its lists of files, from frames that no suppression can name. So the programs that
# open it run under the sanitizers without the search for leaks.
chooser_env = gui_env
chooser_env.set('ASAN_OPTIONS', 'detect_leaks=0')

foreach name : ['canvas', 'controls', 'live', 'panels', 'teaching', 'export', 'files', 'hands', 'reader', 'program']
  program = executable('test-gui-' + name, 'test-@0@.c'.format(name),
    dependencies: [gui_support_dep, plot_samples_dep])
  test(name, program, suite: 'gui', depends: [fas_explorer, fas_program],
    env: name in ['export', 'files'] ? chooser_env : gui_env, protocol: 'tap', timeout: 600)
endforeach

stress = executable('test-gui-stress', 'census.c', 'stress.c', 'stress-moves.c', dependencies: gui_support_dep)
test('stress', stress, suite: 'gui', depends: fas_program, env: gui_env, protocol: 'tap', timeout: 600)
