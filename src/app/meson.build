subdir('canvas')

ui_dir = meson.project_source_root() / 'ui'
app_resources = import('gnome').compile_resources('app-resources', ui_dir / 'app.gresource.xml',
  source_dir: ui_dir,
  c_name: 'fas_app',
)

schema_dir = get_option('prefix') / get_option('datadir') / 'glib-2.0' / 'schemas'
app_lib = static_library('fas-app',
  files(
    'application-actions.c',
    'application.c',
    'controls/control-list.c',
    'controls/control.c',
    'controls/editor-picked.c',
    'controls/editor-typed.c',
    'controls/param-picker.c',
    'launch.c',
    'model/document.c',
    'model/edit-layout.c',
    'model/edit-lecture.c',
    'model/edit-panels.c',
    'model/exporter.c',
    'model/feed.c',
    'model/journey.c',
    'model/last-state.c',
    'model/player.c',
    'model/scene.c',
    'model/settings.c',
    'model/shot.c',
    'model/slider.c',
    'model/track.c',
    'panels/curve-chooser.c',
    'panels/motion-bar.c',
    'panels/motion-paint.c',
    'panels/panel-actions.c',
    'panels/panel-grid.c',
    'panels/panel-input.c',
    'panels/panel.c',
    'widgets.c',
    'window/export-flow.c',
    'window/file-chooser.c',
    'window/gallery.c',
    'window/item-list.c',
    'window/window-actions.c',
    'window/window-export.c',
    'window/window-lecture.c',
    'window/window-lists.c',
    'window/window-messages.c',
    'window/window-opening.c',
    'window/window-saving.c',
    'window/window.c',
  ),
  app_resources,
  lessons_resources,
  c_args: '-DFAS_SCHEMA_DIR="@0@"'.format(schema_dir),
  dependencies: [canvas_dep, study_dep],
)

# Linked whole, or the resources would be left out.
app_dep = declare_dependency(link_whole: app_lib, sources: compiled_schema, dependencies: [canvas_dep, study_dep])

fas_explorer = executable('fas-explorer', 'main.c', dependencies: app_dep, install: true)
