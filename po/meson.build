po_dir = meson.current_source_dir()

# The template is made by po/update, which needs no list of files.
catalogues = i18n.gettext(meson.project_name())[0]
