/* A drop-down list of the parameters that can be swept. Its first item, FAS_PARAM_COUNT, stands for none. */
#pragma once

#include "params/params.h"

#include <gtk/gtk.h>

/* A GtkDropDown: watch its "selected". */
GtkWidget *fas_param_picker_new (const char *purpose, const char *none_label);
FasParam fas_param_picker_get (GtkWidget *picker);
void fas_param_picker_set (GtkWidget *picker, FasParam param);
