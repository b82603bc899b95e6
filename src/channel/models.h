/* The correlation models, a file each. channel.c lists them. */
#pragma once

#include "channel/channel.h"

extern const FasCorrelationModel fas_model_reference;
extern const FasCorrelationModel fas_model_jakes;
extern const FasCorrelationModel fas_model_jakes_3d;
extern const FasCorrelationModel fas_model_constant;
extern const FasCorrelationModel fas_model_block;
