/* The numbers of a result, in scrolling columns. */
#pragma once

#include "study/table.h"

#include <gtk/gtk.h>

#define FAS_TYPE_TABLE_VIEW (fas_table_view_get_type ())
G_DECLARE_FINAL_TYPE (FasTableView, fas_table_view, FAS, TABLE_VIEW, GtkWidget)

/* Copies the cells; NULL empties it. The scroll position stays while the columns do. */
void fas_table_view_set_table (FasTableView *self, const FasTable *table);
