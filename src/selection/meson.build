selection_lib = static_library('fas-selection',
  files(
    'ageing.c', 'asymptote.c', 'best-port-law.c', 'capacity.c', 'conditional-ports.c', 'density-table.c', 'density.c',
    'outage.c', 'reference-integral.c', 'resolution.c', 'series.c',
  ),
  dependencies: channel_dep,
  override_options: ['optimization=3'],
)
selection_dep = declare_dependency(link_with: selection_lib, dependencies: channel_dep)
