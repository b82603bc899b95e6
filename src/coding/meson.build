# Unrolling is a hint, which clang cannot always follow under the sanitizers.
unroll_args = cc.get_id() == 'clang' ? ['-Wno-pass-failed'] : []

coding_kernels = []
foreach set, flags : kernel_sets
  coding_kernels += static_library('fas-coding-' + set,
    files('kernels/bcjr.c', 'kernels/flips.c', 'kernels/modem.c', 'kernels/set.c', 'kernels/viterbi.c',
      'patterns-kernel.c', 'score-kernel.c'),
    c_args: [flags, unroll_args, '-DFAS_KERNEL_SET=' + set], dependencies: numeric_dep)
endforeach

coding_lib = static_library('fas-coding',
  files('bias.c', 'code.c', 'constellation.c', 'fades.c', 'interleaver.c', 'link.c', 'mixture.c',
    'neighbours.c', 'patterns.c', 'plan.c', 'receiver.c', 'rotation.c', 'scheme.c', 'score.c', 'trellis.c',
    'words.c'),
  link_whole: coding_kernels, dependencies: fading_dep)
coding_dep = declare_dependency(link_with: coding_lib, dependencies: fading_dep)
