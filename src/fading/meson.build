subdir('receivers')

fading_kernels = []
foreach set, flags : kernel_sets
  fading_kernels += static_library('fas-fading-' + set,
    files(
      'realisation-kernel.c', 'sampler-kernel.c',
      'importance/directional-sampler-kernel.c', 'importance/tilt-kernel.c', 'importance/truncated-sampler-kernel.c',
    ),
    c_args: [flags, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

fading_lib = static_library('fas-fading',
  files(
    'chain.c', 'experiments.c', 'fading.c', 'history.c', 'motion.c', 'noisy-chain.c', 'plan.c', 'reception.c',
    'sampler.c',
    'general/predictor-filter.c', 'general/simulator.c', 'general/waves.c',
    'importance/cross-entropy.c', 'importance/fade-score.c', 'importance/interferer-scaling.c',
    'importance/threshold-mixture.c', 'importance/threshold-mixture-fit.c', 'importance/tilt.c',
  ),
  receiver_sources,
  link_whole: fading_kernels, dependencies: [montecarlo_dep, selection_dep])
fading_dep = declare_dependency(link_with: fading_lib, dependencies: [montecarlo_dep, selection_dep])
