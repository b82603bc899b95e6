bounds_kernels = []
foreach set, flags : kernel_sets
  bounds_kernels += static_library('fas-bounds-' + set,
    files('bound-kernel.c', 'pass-double-kernel.c', 'pass-float-kernel.c'),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
  bounds_kernels += static_library('fas-rates-' + set, 'rate-kernel.c',
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep, override_options: ['optimization=3'])
endforeach

bounds_lib = static_library('fas-bounds',
  files(
    'average.c', 'combining.c', 'cycle.c', 'diversity.c', 'erasure-search.c', 'even-normals.c', 'event-search.c',
    'event-tilt.c', 'events.c', 'faded-bound.c', 'faded-pep.c', 'faded.c', 'groups.c', 'kernels.c', 'key-table.c',
    'light-events.c', 'mixing.c', 'path-costs.c', 'printed.c', 'proposal.c', 'rate-law.c', 'rate-masses.c',
    'rate-ports.c', 'selected.c', 'spectrum.c', 'spline.c', 'tilt-factor.c', 'tilt-grouped.c', 'union.c', 'wer.c',
  ),
  link_whole: bounds_kernels, dependencies: coding_dep)
bounds_dep = declare_dependency(link_with: bounds_lib, dependencies: coding_dep)
