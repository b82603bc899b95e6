# The manual pages, the completion and docs/commands.md are filled in from the tables that the programs use.
if not meson.can_run_host_binaries()
  subdir_done()
endif

fill_template = executable('fill-template', files('fill-template.c'), dependencies: scenario_dep)

fill = [fill_template, '@INPUT@', '@OUTPUT@']

foreach page : get_option('gui') ? ['fas.1', 'fas-explorer.1'] : ['fas.1']
  custom_target(input: page + '.in', output: page, command: fill,
    install: true, install_dir: get_option('mandir') / 'man1')
endforeach

completions_dir = data_dir / 'bash-completion' / 'completions'
completion = custom_target(input: 'completion.bash.in', output: 'fas', command: fill,
  install: true, install_dir: completions_dir)
if get_option('gui')
  install_symlink('fas-explorer', pointing_to: 'fas', install_dir: completions_dir)
endif

run_target('update-commands',
  command: [fill_template, files('commands.md.in'), meson.project_source_root() / 'docs' / 'commands.md'],
)
