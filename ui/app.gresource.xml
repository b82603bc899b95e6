<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/fasexplorer/FasExplorer">
    <file>style.css</file>
    <file>control.ui</file>
    <file>curve-chooser.ui</file>
    <file>export-dialog.ui</file>
    <file>export-rows.ui</file>
    <file>gallery-card.ui</file>
    <file>gallery.ui</file>
    <file>motion-bar.ui</file>
    <file>panel.ui</file>
    <file>plot-view.ui</file>
    <file>short-item.ui</file>
    <file>sidebar.ui</file>
    <file>table-view.ui</file>
    <file>view-popover.ui</file>
    <file>window.ui</file>
    <file>gtk/help-overlay.ui</file>
    <file>gtk/menus.ui</file>
  </gresource>
  <gresource prefix="/org/fasexplorer/FasExplorer/icons/scalable/actions">
    <file alias="fas-circular-symbolic.svg">icons/fas-circular-symbolic.svg</file>
    <file alias="fas-curves-symbolic.svg">icons/fas-curves-symbolic.svg</file>
    <file alias="fas-custom-symbolic.svg">icons/fas-custom-symbolic.svg</file>
    <file alias="fas-linear-symbolic.svg">icons/fas-linear-symbolic.svg</file>
    <file alias="fas-planar-symbolic.svg">icons/fas-planar-symbolic.svg</file>
    <file alias="fas-wheel-symbolic.svg">icons/fas-wheel-symbolic.svg</file>
  </gresource>
</gresources>
