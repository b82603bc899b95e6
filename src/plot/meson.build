drawing_deps = [
  dependency('cairo', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
]
plot_lib = static_library('fas-plot',
  files(
    'export/export.c', 'export/format.c', 'export/page.c', 'export/pdf.c', 'export/png.c', 'export/surface.c',
    'export/svg.c',
    'layout/box.c', 'layout/cursor.c', 'layout/drawing.c', 'layout/frame.c', 'layout/legend.c',
    'layout/map-cells.c', 'layout/margins.c', 'layout/series-geometry.c', 'layout/shape-geometry.c',
    'layout/ticks.c', 'layout/tiling.c', 'layout/typesetter.c',
    'model/compose.c', 'model/describe.c', 'model/export-lines.c', 'model/figure.c', 'model/stale.c', 'model/style.c',
    'model/view.c',
    'paint/axes.c', 'paint/bars.c', 'paint/lines.c', 'paint/map.c', 'paint/markers.c', 'paint/nodes.c',
    'paint/painter.c', 'paint/render.c', 'paint/series.c', 'paint/shapes.c',
  ),
  dependencies: [text_dep, drawing_deps])
plot_dep = declare_dependency(link_with: plot_lib, dependencies: [text_dep, drawing_deps])
