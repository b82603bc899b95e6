canvas_deps = [
  study_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
canvas_ui = meson.project_source_root() / 'ui' / 'canvas'
canvas_resources = import('gnome').compile_resources('canvas-resources', canvas_ui / 'canvas.gresource.xml',
  source_dir: canvas_ui,
  c_name: 'fas_canvas',
)
canvas_lib = static_library('fas-canvas',
  files(
    'export-dialog.c', 'picture.c', 'plot-keys.c', 'plot-limits.c', 'plot-pointer.c', 'plot-readout.c',
    'plot-view.c', 'plot-worker.c', 'table-view.c', 'templates.c', 'view-popover.c',
  ),
  canvas_resources,
  dependencies: canvas_deps,
)
canvas_dep = declare_dependency(link_with: canvas_lib, dependencies: canvas_deps)
