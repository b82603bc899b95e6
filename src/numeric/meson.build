numeric_kernels = []
foreach set, flags : kernel_sets
  numeric_kernels += static_library('fas-numeric-' + set, 'marcum-kernel.c',
    c_args: flags + ['-DFAS_KERNEL_SET=' + set], dependencies: base_dep, override_options: ['optimization=3'])
endforeach

numeric_lib = static_library('fas-numeric',
  files('cpu.c', 'error.c', 'falling-curve.c', 'jakes.c', 'marcum.c', 'marcum-curve.c', 'piecewise.c', 'quadrature.c',
    'spline.c'),
  link_whole: numeric_kernels,
  dependencies: base_dep,
  override_options: ['optimization=3'],
)
numeric_dep = declare_dependency(link_with: numeric_lib, dependencies: base_dep)
