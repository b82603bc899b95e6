fading_kernels = []
foreach set, flags : kernel_sets
  fading_kernels += static_library('fas-fading-' + set,
    files('ceiling-kernel.c', 'field-kernel.c', 'line-kernel.c', 'sampler-kernel.c', 'tilt-kernel.c'),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

fading_lib = static_library('fas-fading',
  files('chain.c', 'crowd.c', 'experiments.c', 'fade-score.c', 'fading.c', 'history.c', 'ladder.c', 'noisy-chain.c',
        'motion.c', 'plan.c', 'reception.c', 'round.c', 'sampler.c', 'tilt.c'),
  link_whole: fading_kernels, dependencies: [montecarlo_dep, channel_dep])
fading_dep = declare_dependency(link_with: fading_lib, dependencies: [montecarlo_dep, selection_dep])
