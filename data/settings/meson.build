# The program finds the compiled schema beside itself, in a build folder as in a prefix.
compiled_schema = import('gnome').compile_schemas(
  build_by_default: true,
  depend_files: application_id + '.gschema.xml',
)
install_data(application_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0' / 'schemas')
import('gnome').post_install(glib_compile_schemas: true)
