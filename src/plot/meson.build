drawing_deps = [
  dependency('cairo', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
]
plot_lib = static_library('fas-plot',
  files('compose.c', 'figure.c', 'view.c'),
  dependencies: [text_dep, drawing_deps],
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: [text_dep, drawing_deps])
