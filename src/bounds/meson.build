bounds_kernels = []
foreach set, flags : kernel_sets
  bounds_kernels += static_library('fas-bounds-' + set,
    files(
      'kernels/bound-kernel.c', 'kernels/pass-double-kernel.c', 'kernels/pass-float-kernel.c',
    ),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

bounds_lib = static_library('fas-bounds',
  files(
    'wer.c',
    'distance/cycle.c', 'distance/diversity.c', 'distance/erasure-search.c', 'distance/key-table.c',
    'distance/path-costs.c', 'distance/spectrum.c',
    'events/event-search.c', 'events/event-tilt.c', 'events/events.c', 'events/light-events.c', 'events/mixing.c',
    'events/tilt-factor.c', 'events/tilt-grouped.c',
    'kernels/kernels.c',
    'union/average.c', 'union/faded-bound.c', 'union/faded-pep.c', 'union/faded.c', 'union/printed.c',
    'union/proposal.c', 'union/qmc-normals.c', 'union/selected.c', 'union/union.c',
  ),
  link_whole: bounds_kernels, dependencies: [coding_dep, combining_dep])
bounds_dep = declare_dependency(link_with: bounds_lib, dependencies: [coding_dep, combining_dep])
