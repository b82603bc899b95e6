study_sources = files(
  'command.c', 'curve.c', 'draw.c', 'environment.c', 'ignored.c', 'merge.c', 'result-csv.c', 'result.c', 'run.c',
  'study.c', 'table.c', 'tabulate.c',
  'curves/model-gap.c', 'curves/outage-curves.c', 'curves/selection-curves.c', 'curves/wer-curves.c',
  'curves/wer-legend.c', 'curves/wer-rotation.c', 'curves/wer-simulation.c',
  'engine/cache.c', 'engine/case.c', 'engine/curve-cache.c', 'engine/design-search.c', 'engine/job-compute.c',
  'engine/job-simulate.c', 'engine/job.c', 'engine/plot-floor.c', 'engine/sweep-curves.c', 'engine/sweep-plan.c',
  'engine/sweep.c', 'engine/unused-ports.c',
  'figures/figure.c',
  'live/runner.c',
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

study_lib = static_library('fas-study', study_sources, dependencies: [params_dep, plot_dep])
study_dep = declare_dependency(link_with: study_lib, dependencies: [params_dep, plot_dep])
