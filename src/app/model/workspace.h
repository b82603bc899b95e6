/* All that lies behind the window. The application owns it, and it outlives every widget. */
#pragma once

#include "app/model/document.h"
#include "app/model/exporter.h"
#include "app/model/player.h"

typedef struct {
  GSettings *settings;
  FasDocument *document;
  FasEngine *engine;
  FasPlayer *player;
  FasExporter *exporter;
} FasWorkspace;
