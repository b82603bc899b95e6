# The benchmark's probes. They are built twice: here, and by bench/build-release inside release 1.0.0. So they may
# use only what both have.
probes = [executable('probe-study', 'probe-study.c', dependencies: study_dep)]
if get_option('gui')
  probes += executable('probe-window', 'probe-window.c', dependencies: gui_support_dep)
endif
