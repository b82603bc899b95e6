scenario_lib = static_library('fas-scenario',
  files(
    'arrangement-read.c', 'format-version.c', 'lines.c', 'overlay-read.c', 'overlay.c', 'scenario-commands.c',
    'scenario-file.c', 'scenario-read.c', 'scenario-write.c', 'scenario.c', 'sections.c',
  ),
  dependencies: study_dep)
scenario_dep = declare_dependency(link_with: scenario_lib, dependencies: study_dep)
