# The programs through which the benchmark drives this version. The folder release has the same for 1.0.0.
probes = [executable('probe-study', 'probe-study.c', dependencies: study_dep)]
if get_option('gui')
  probes += executable('probe-window', 'probe-window.c', dependencies: gui_support_dep)
endif
