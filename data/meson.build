data_dir = get_option('datadir')

# The window has its own copy of these. The installed ones are for `fas --scenario`, and to start one's own from.
install_subdir('lessons', install_dir: data_dir / meson.project_name())

if not get_option('gui')
  subdir_done()
endif

gnome = import('gnome')
lessons_resources = gnome.compile_resources('lessons-resources', 'lessons.gresource.xml',
  c_name: 'fas_lessons',
)

icons_dir = data_dir / 'icons' / 'hicolor'
install_data('icons' / application_id + '.svg', install_dir: icons_dir / 'scalable' / 'apps')
install_data('icons' / application_id + '-symbolic.svg', install_dir: icons_dir / 'symbolic' / 'apps')
i18n.merge_file(
  input: application_id + '.mime.xml',
  output: application_id + '.xml',
  po_dir: po_dir,
  install: true,
  install_dir: data_dir / 'mime' / 'packages',
)

# The full path, since the prefix need not be on the desktop's PATH.
untranslated_desktop = configure_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop.in',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
)
i18n.merge_file(
  type: 'desktop',
  input: untranslated_desktop,
  output: application_id + '.desktop',
  po_dir: po_dir,
  install: true,
  install_dir: data_dir / 'applications',
)
i18n.merge_file(
  input: application_id + '.metainfo.xml',
  output: application_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: data_dir / 'metainfo',
)

# So that a double click opens a scenario. A package leaves this to its own triggers.
gnome.post_install(
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)

subdir('settings')
