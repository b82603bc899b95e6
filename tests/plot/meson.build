plot_samples_lib = static_library('fas-plot-samples', files('samples.c'), dependencies: plot_dep)
plot_samples_dep = declare_dependency(link_with: plot_samples_lib, include_directories: '.', dependencies: plot_dep)

foreach name : ['axes', 'cursor', 'export', 'layout', 'metadata', 'render', 'view']
  unit_tests += {
    'suite': 'plot',
    'name': name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': plot_samples_dep,
  }
endforeach

if get_option('gui')
  canvas_test = executable('test-plot-canvas', files('test-canvas.c'), dependencies: [plot_samples_dep, canvas_dep])
  canvas_display = find_program('xvfb-run', required: false, disabler: true)
  # Alone, because two runs of xvfb-run can pick the same display.
  test('canvas', canvas_display, args: ['-a', '-s', '-screen 0 1280x720x24', canvas_test], suite: 'gui',
    env: ['GDK_BACKEND=x11', 'GSK_RENDERER=cairo', 'GTK_A11Y=test', 'GSETTINGS_BACKEND=memory', 'GIO_USE_VFS=local',
          'ADW_DISABLE_PORTAL=1', 'LC_ALL=C.UTF-8'],
    protocol: 'tap', is_parallel: false, timeout: 300)
endif
