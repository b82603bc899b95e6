drawing_deps = [
  dependency('cairo', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
]
plot_lib = static_library('fas-plot',
  files(
    'axes.c', 'bars.c', 'box.c', 'compose.c', 'cursor.c', 'describe.c', 'drawing.c', 'export-lines.c', 'export.c',
    'figure.c', 'frame.c', 'legend.c', 'lines.c', 'map.c', 'markers.c', 'metadata.c', 'nodes.c', 'page.c',
    'painter.c', 'render.c', 'series.c', 'shapes.c', 'stale.c', 'style.c', 'ticks.c', 'tiling.c', 'typesetter.c',
    'view.c',
  ),
  dependencies: [text_dep, drawing_deps],
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: [text_dep, drawing_deps])
