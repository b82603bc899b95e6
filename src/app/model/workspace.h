/* The state of the application that is not in widgets. The application owns it, and it outlives
 * every widget. */
#pragma once

#include "app/model/document.h"
#include "app/model/exporter.h"
#include "app/model/player.h"
#include "app/model/scene.h"

typedef struct {
  GSettings *settings;
  FasDocument *document;
  FasRunner *runner;
  FasPlayer *player;
  FasExporter *exporter;
  FasUsage usage; /* kept up to date by the grid of panels, for the controls */
} FasWorkspace;
