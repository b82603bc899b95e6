subdir('files')

study_sources = files(
  'cache.c',
  'case.c',
  'command.c',
  'curve-cache.c',
  'design-search.c',
  'draw.c',
  'environment.c',
  'ignored.c',
  'job-compute.c',
  'job-simulate.c',
  'job.c',
  'merge.c',
  'methods.c',
  'model-gap.c',
  'params-read.c',
  'params-table.c',
  'params-words.c',
  'params.c',
  'plot-floor.c',
  'result-csv.c',
  'result.c',
  'runner.c',
  'selection-curves.c',
  'setting.c',
  'study.c',
  'sweep-curves.c',
  'sweep.c',
  'table.c',
  'tabulate.c',
  'task.c',
  'unused-ports.c',

  'panels/outage-curves.c',
  'panels/wer-curves.c',
  'panels/wer-legend.c',
  'panels/wer-rotation.c',
  'panels/wer-simulation.c',
  'figures/figure.c',
)

# The studies in menu order. panels/NAME.c defines fas_NAME_study.
panels = [
  'geometry',
  'ports',
  'outage',
  'wer',
  'predictor',
  'spectrum',
  'diversity',
  'capacity',
  'models',
  'correlation',
  'design',
  'map',
]

# The file of each of the paper's figures, which defines fas_figure_N.
figures = {
  'antennas': [1],
  'port-probabilities': [2],
  'receiver': [3],
  'diversity-against-rate': [4],
  'outage-by-topology': [5, 6],
  'outage-against-ports': [7],
  'code-rates': [8],
  'bounds': [9],
  'selection-against-combining': [10],
}

each_study = ''
foreach name : panels
  study_sources += files('panels' / name + '.c')
  each_study += ' X (fas_@0@_study)'.format(name)
endforeach
foreach name, numbers : figures
  study_sources += files('figures' / name + '.c')
  foreach number : numbers
    each_study += ' X (fas_figure_@0@)'.format(number)
  endforeach
endforeach
configure_file(output: 'study-list.h', configuration: {'FAS_EACH_STUDY(X)': each_study})

study_lib = static_library('fas-study', study_sources, study_files_sources, dependencies: [bounds_dep, plot_dep])
study_dep = declare_dependency(link_with: study_lib, dependencies: [bounds_dep, plot_dep])
