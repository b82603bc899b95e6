# The manual pages, the completion and docs/commands.md are filled in from the tables that the programs use.
if not meson.can_run_host_binaries()
  subdir_done()
endif

fill_template = executable('fill-template', files('fill-template.c'), dependencies: study_dep)

pages = {
  'fas.1': get_option('mandir') / 'man1',
  'fas': data_dir / 'bash-completion' / 'completions',
}
if get_option('gui')
  pages += {'fas-explorer.1': get_option('mandir') / 'man1'}
  install_symlink('fas-explorer', pointing_to: 'fas', install_dir: pages['fas'])
endif

foreach page, folder : pages
  custom_target(page,
    input: page == 'fas' ? 'completion.bash.in' : page + '.in',
    output: page,
    command: [fill_template, '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: folder,
  )
endforeach

run_target('update-commands',
  command: [fill_template, files('commands.md.in'), meson.project_source_root() / 'docs' / 'commands.md'],
)
