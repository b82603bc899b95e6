<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/fasexplorer/FasExplorer/canvas">
    <file>canvas.css</file>
    <file>export-dialog.ui</file>
    <file>plot-view.ui</file>
    <file>table-view.ui</file>
    <file>view-popover.ui</file>
  </gresource>
</gresources>
