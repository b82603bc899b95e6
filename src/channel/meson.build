# In menu order, the default first. Each NAME is a file model-NAME.c that defines fas_model_NAME.
correlation_models = ['reference', 'jakes', 'jakes-3d', 'constant', 'block']

channel_sources = files('antenna.c', 'channel.c', 'eigenvalues.c', 'factor.c', 'groups.c', 'predictor.c', 'timing.c')
model_rows = []
foreach name : correlation_models
  channel_sources += files('model-@0@.c'.format(name))
  model_rows += 'FAS_MODEL (@0@)'.format(name.underscorify())
endforeach
configure_file(input: 'model-list.h.in', output: 'model-list.h', configuration: {'MODELS': ' '.join(model_rows)})

channel_lib = static_library('fas-channel', channel_sources,
  dependencies: [montecarlo_dep, dependency('mpfr', version: '>= 4.0', include_type: 'system')],
  override_options: ['optimization=3'],
)
channel_dep = declare_dependency(link_with: channel_lib, dependencies: montecarlo_dep)
