<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/fasexplorer/FasExplorer">
    <file>lessons/1-size.fas</file>
    <file>lessons/2-topology.fas</file>
    <file>lessons/3-delay.fas</file>
    <file>lessons/4-prediction.fas</file>
    <file>lessons/5-code-diversity.fas</file>
    <file>lessons/6-rotation.fas</file>
    <file alias="icons/scalable/apps/org.fasexplorer.FasExplorer.svg">icons/org.fasexplorer.FasExplorer.svg</file>
    <file alias="icons/scalable/apps/org.fasexplorer.FasExplorer-symbolic.svg">icons/org.fasexplorer.FasExplorer-symbolic.svg</file>
  </gresource>
</gresources>
