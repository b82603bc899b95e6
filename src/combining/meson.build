combining_kernels = []
foreach set, flags : kernel_sets
  combining_kernels += static_library('fas-combining-' + set,
    files(
      'rate-kernel.c',
    ),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep, override_options: ['optimization=3'])
endforeach

combining_lib = static_library('fas-combining',
  files(
    'outage.c', 'rate-law.c', 'rate-masses.c', 'rate-ports.c',
  ),
  link_whole: combining_kernels, dependencies: [montecarlo_dep, selection_dep])
combining_dep = declare_dependency(link_with: combining_lib, dependencies: [montecarlo_dep, selection_dep])
