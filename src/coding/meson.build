# Unrolling is a hint, which clang cannot always follow under the sanitizers.
unroll_args = cc.get_id() == 'clang' ? ['-Wno-pass-failed'] : []

coding_kernels = []
foreach set, flags : kernel_sets
  coding_kernels += static_library('fas-coding-' + set,
    files(
      'importance/patterns-kernel.c', 'importance/score-kernel.c',
      'kernels/bcjr.c', 'kernels/error-event-factors.c', 'kernels/modem.c', 'kernels/set.c', 'kernels/viterbi.c',
    ),
    c_args: [flags, unroll_args, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

coding_lib = static_library('fas-coding',
  files(
    'importance/event-mixture.c', 'importance/gain-proposal.c', 'importance/neighbours.c',
    'importance/noise-proposal.c', 'importance/patterns.c', 'importance/score.c',
    'link/iterative-decoder.c', 'link/link.c', 'link/plan.c', 'link/spec.c', 'link/words.c',
    'scheme/code.c', 'scheme/constellation.c', 'scheme/interleaver.c', 'scheme/rotation.c', 'scheme/scheme.c',
    'scheme/trellis.c',
  ),
  link_whole: coding_kernels, dependencies: fading_dep)
coding_dep = declare_dependency(link_with: coding_lib, dependencies: fading_dep)
