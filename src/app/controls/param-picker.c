/* Lists the parameters that can be swept, and converts between them and positions in the list. */
#include "app/controls/param-picker.h"

#include "app/accessibility.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

static gboolean is_listed (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);

  return (info->kind == FAS_KIND_REAL || info->kind == FAS_KIND_WHOLE) &&
         info->group != FAS_GROUP_SIMULATION && info->group != FAS_GROUP_DESIGN;
}

GtkWidget *fas_param_picker_new (const char *purpose, const char *none_label) {
  GtkStringList *labels = gtk_string_list_new ((const char *const[]){none_label, NULL});

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (is_listed (param))
      gtk_string_list_append (labels, _ (fas_param_info (param)->label));
  GtkWidget *picker = fas_drop_down_new (labels);
  fas_widget_set_purpose (picker, purpose);
  return picker;
}

FasParam fas_param_picker_get (GtkWidget *picker) {
  guint position = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (is_listed (param) && ++position == gtk_drop_down_get_selected (GTK_DROP_DOWN (picker)))
      return param;
  return FAS_PARAM_COUNT;
}

void fas_param_picker_set (GtkWidget *picker, FasParam param) {
  guint position = 0;

  for (FasParam earlier = 0; param != FAS_PARAM_COUNT && is_listed (param) && earlier <= param; earlier++)
    position += is_listed (earlier);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (picker), position);
}
