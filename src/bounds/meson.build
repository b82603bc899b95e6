bounds_kernels = []
foreach set, flags : kernel_sets
  bounds_kernels += static_library('fas-bounds-' + set, files('event-sum-kernel.c'),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
  bounds_kernels += static_library('fas-rates-' + set, 'rate-kernel.c',
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep, override_options: ['optimization=3'])
endforeach

bounds_lib = static_library('fas-bounds',
  files(
    'average.c', 'combining.c', 'cycle.c', 'diversity.c', 'erasure-search.c', 'even-normals.c', 'event-graph.c',
    'event-sum.c', 'event-tilt.c', 'events.c', 'faded-bound.c', 'faded-pep.c', 'groups.c', 'key-table.c', 'mixing.c',
    'printed.c', 'rate-law.c', 'rate-masses.c', 'rate-ports.c',
    'selected.c', 'spectrum.c', 'spline.c', 'union.c', 'wer.c',
  ),
  link_whole: bounds_kernels, dependencies: coding_dep)
bounds_dep = declare_dependency(link_with: bounds_lib, dependencies: coding_dep)
