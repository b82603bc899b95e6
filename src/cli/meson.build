fas_program = executable('fas', files('help.c', 'ignored.c', 'main.c', 'output.c', 'scenario.c', 'terminal.c'),
  dependencies: scenario_dep, install: true)
