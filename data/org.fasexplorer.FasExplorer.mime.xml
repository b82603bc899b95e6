<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fas-scenario">
    <comment>FAS Explorer scenario</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.fasexplorer.FasExplorer"/>
    <glob pattern="*.fas"/>
    <magic>
      <match type="string" offset="0" value="# A scenario for FAS Explorer"/>
    </magic>
  </mime-type>
</mime-info>
