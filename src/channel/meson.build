channel_lib = static_library('fas-channel',
  files(
    'antenna.c', 'channel.c', 'eigenvalues.c', 'factor.c', 'predictor.c', 'timing.c',
    'model-block.c', 'model-constant.c', 'model-jakes.c', 'model-jakes-3d.c', 'model-reference.c',
  ),
  dependencies: [numeric_dep, dependency('mpfr', version: '>= 4.0', include_type: 'system')],
  override_options: ['optimization=3'],
)
channel_dep = declare_dependency(link_with: channel_lib, dependencies: numeric_dep)
