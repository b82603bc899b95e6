selection_lib = static_library('fas-selection',
  files(
    'effort.c', 'followers.c', 'descent.c', 'contest.c', 'density.c', 'density-table.c', 'ageing.c',
    'outage.c', 'asymptote.c', 'series.c', 'capacity.c',
  ),
  dependencies: channel_dep,
  override_options: ['optimization=3'],
)
selection_dep = declare_dependency(link_with: selection_lib, dependencies: channel_dep)
