fas_program = executable('fas', files('help.c', 'main.c', 'output.c', 'terminal.c'), dependencies: study_dep, install: true)
