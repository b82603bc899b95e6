coding_lib = static_library('fas-coding',
  files('code.c', 'constellation.c', 'interleaver.c', 'rotation.c', 'scheme.c', 'trellis.c'),
  dependencies: fading_dep)
coding_dep = declare_dependency(link_with: coding_lib, dependencies: fading_dep)
