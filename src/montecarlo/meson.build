if not cc.has_header('Random123/philox.h')
  error('Random123 is needed: install librandom123-dev, or Random123-devel')
endif

montecarlo_kernels = []
foreach set, flags : kernel_sets
  montecarlo_kernels += static_library('fas-montecarlo-' + set, files('random-kernel.c'),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

montecarlo_lib = static_library('fas-montecarlo', files('campaign.c', 'exact-sum.c', 'random.c', 'tally.c'),
  link_whole: montecarlo_kernels, dependencies: numeric_dep)
montecarlo_dep = declare_dependency(link_with: montecarlo_lib, dependencies: numeric_dep)
