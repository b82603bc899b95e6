# The programs through which the benchmark drives a version. bench/build-release builds them inside release 1.0.0 too,
# by way of release-names.sed, so they may use only what both have.
probes = [executable('probe-study', 'probe-study.c', dependencies: study_dep)]
if get_option('gui')
  probes += executable('probe-window', 'probe-window.c', dependencies: gui_support_dep)
endif
