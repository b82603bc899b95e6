plot_samples_lib = static_library('fas-plot-samples', files('samples.c'), dependencies: plot_dep)
plot_samples_dep = declare_dependency(link_with: plot_samples_lib, include_directories: '.', dependencies: plot_dep)

foreach name : ['axes', 'cursor', 'export', 'layout', 'metadata', 'render', 'stale', 'view']
  unit_tests += {
    'suite': 'plot',
    'name': name,
    'sources': files('test-@0@.c'.format(name)),
    'dependencies': plot_samples_dep,
  }
endforeach
