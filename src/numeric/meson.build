numeric_lib = static_library('fas-numeric', files('cpu.c', 'error.c', 'jakes.c', 'quadrature.c'), dependencies: base_dep)
numeric_dep = declare_dependency(link_with: numeric_lib, dependencies: base_dep)
