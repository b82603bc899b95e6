study_files_sources = files(
  'arrangement-read.c',
  'format.c',
  'layout.c',
  'lines.c',
  'overlay-read.c',
  'overlay.c',
  'scenario-commands.c',
  'scenario-file.c',
  'scenario-read.c',
  'scenario-write.c',
  'scenario.c',
  'sections.c',
)
