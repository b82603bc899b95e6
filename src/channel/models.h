/* The correlation models: model-NAME.c defines fas_model_NAME, and meson.build lists the names. */
#pragma once

#include "channel/channel.h"

#define FAS_MODEL(name) extern const FasCorrelationModel fas_model_##name;
#include "channel/model-list.h"
#undef FAS_MODEL
