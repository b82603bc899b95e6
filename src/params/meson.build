params_lib = static_library('fas-params',
  files(
    'conversion.c', 'layout.c', 'params-read.c', 'params-table.c', 'params-words.c', 'params.c', 'uses.c',
  ),
  dependencies: [bounds_dep, text_dep])
params_dep = declare_dependency(link_with: params_lib, dependencies: [bounds_dep, text_dep])
