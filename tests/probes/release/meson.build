# The probes in the names of release 1.0.0. bench/build-release builds them inside that release.
probes = [executable('probe-study', 'probe-study.c', dependencies: study_dep)]
if get_option('gui')
  probes += executable('probe-window', 'probe-window.c', dependencies: gui_support_dep)
endif
