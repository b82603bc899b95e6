<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="fas-explorer">
  <schema id="org.fasexplorer.FasExplorer" path="/org/fasexplorer/FasExplorer/">
    <key name="window-width" type="i">
      <range min="200" max="16384"/>
      <default>1280</default>
    </key>
    <key name="window-height" type="i">
      <range min="200" max="16384"/>
      <default>720</default>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
    </key>
    <!-- URIs, the newest first. -->
    <key name="recent-files" type="as">
      <default>[]</default>
    </key>
    <!-- The URI of the folder that a file was last chosen in. -->
    <key name="last-folder" type="s">
      <default>''</default>
    </key>
    <key name="export-format" type="s">
      <default>'svg'</default>
    </key>
    <key name="export-preset" type="s">
      <choices>
        <choice value="auto"/>
        <choice value="column"/>
        <choice value="two-columns"/>
        <choice value="slide"/>
        <choice value="custom"/>
      </choices>
      <default>'auto'</default>
    </key>
    <key name="export-width-mm" type="d">
      <range min="30" max="1200"/>
      <default>120</default>
    </key>
    <key name="export-height-mm" type="d">
      <range min="30" max="1200"/>
      <default>90</default>
    </key>
    <key name="export-dpi" type="i">
      <range min="30" max="2400"/>
      <default>300</default>
    </key>
    <key name="export-transparent" type="b">
      <default>false</default>
    </key>
  </schema>
</schemalist>
