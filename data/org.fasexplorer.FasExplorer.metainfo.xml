<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.fasexplorer.FasExplorer</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>FAS Explorer</name>
  <summary>See how a fluid antenna performs</summary>
  <description>
    <p>A fluid antenna moves one radiator among many ports and listens at the best. FAS Explorer plots its outage probability, port selection, capacity and word error rate, and the curves follow the sliders as you drag them.</p>
    <p>It has lessons and a presentation mode for the lecture hall. For a paper, it exports plots and data that carry the command that repeats them.</p>
  </description>
  <launchable type="desktop-id">org.fasexplorer.FasExplorer.desktop</launchable>
  <translation type="gettext">fas-explorer</translation>
  <provides>
    <binary>fas-explorer</binary>
    <binary>fas</binary>
    <mediatype>application/x-fas-scenario</mediatype>
  </provides>
  <supports>
    <control>keyboard</control>
    <control>pointing</control>
  </supports>
  <requires>
    <display_length compare="ge">600</display_length>
  </requires>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.1.0" date="2026-12-24"/>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
