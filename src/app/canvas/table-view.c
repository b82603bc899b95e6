/* FasTableView: shows a table, and reuses its cells while a slider changes the numbers. */
#include "app/canvas/table-view.h"

#include "app/widgets.h"

struct _FasTableView {
  GtkWidget parent_instance;
  GtkWidget *scroller;
  GtkColumnView *column_view;
  GtkStringList *rows; /* only their number matters: a cell looks its text up */

  GPtrArray *columns; /* of string arrays */
  GHashTable *bound;  /* the list items that have a row */
};

G_DEFINE_FINAL_TYPE (FasTableView, fas_table_view, GTK_TYPE_WIDGET)

static void fill_cell (FasTableView *self, GtkListItem *item, guint column) {
  guint row = gtk_list_item_get_position (item);
  const GPtrArray *cells = column < self->columns->len ? self->columns->pdata[column] : NULL;
  gtk_inscription_set_text (GTK_INSCRIPTION (gtk_list_item_get_child (item)),
                            cells && row < cells->len ? cells->pdata[row] : "");
}

/* An inscription keeps its size whatever it says, so new numbers cost no new layout. */
static void on_setup (GtkSignalListItemFactory *factory, GtkListItem *item) {
  guint width = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (factory), "width"));
  gtk_list_item_set_child (item,
                           g_object_new (GTK_TYPE_INSCRIPTION, "min-chars", width, "nat-chars", width,
                                         "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void on_bind (GtkSignalListItemFactory *factory, GtkListItem *item, FasTableView *self) {
  gpointer column = g_object_get_data (G_OBJECT (factory), "column");
  g_hash_table_insert (self->bound, item, column);
  fill_cell (self, item, GPOINTER_TO_UINT (column));
}

static void on_unbind (GtkSignalListItemFactory *factory, GtkListItem *item, FasTableView *self) {
  g_hash_table_remove (self->bound, item);
}

/* Room for a number of ten digits with an exponent, unless the column holds short whole numbers or
 * long text. */
static guint column_width (const GPtrArray *cells) {
  enum {
    SHORT = 5,
    NUMBER = 15,
    LONGEST = 48
  };
  guint longest = 0;
  gboolean whole = TRUE;
  for (guint i = 0; i < cells->len; i++) {
    longest = MAX (longest, (guint)g_utf8_strlen (cells->pdata[i], -1));
    whole = whole && !strchr (cells->pdata[i], '.');
  }
  return longest <= SHORT && whole ? SHORT + 1 : CLAMP (longest, NUMBER, LONGEST);
}

static gboolean columns_suit (FasTableView *self, const FasTable *table) {
  GListModel *columns = gtk_column_view_get_columns (self->column_view);
  if (g_list_model_get_n_items (columns) != self->columns->len)
    return FALSE;
  for (guint i = 0; i < self->columns->len; i++) {
    g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);
    guint width = GPOINTER_TO_UINT (
        g_object_get_data (G_OBJECT (gtk_column_view_column_get_factory (column)), "width"));
    if (g_strcmp0 (gtk_column_view_column_get_title (column), fas_table_name (table, i)) != 0 ||
        width < column_width (self->columns->pdata[i]))
      return FALSE;
  }
  return TRUE;
}

static void rebuild_columns (FasTableView *self, const FasTable *table) {
  GListModel *columns = gtk_column_view_get_columns (self->column_view);
  while (g_list_model_get_n_items (columns) > 0) {
    g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 0);
    gtk_column_view_remove_column (self->column_view, column);
  }
  for (guint i = 0; i < self->columns->len; i++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    g_object_set_data (G_OBJECT (factory), "column", GUINT_TO_POINTER (i));
    g_object_set_data (G_OBJECT (factory), "width",
                       GUINT_TO_POINTER (column_width (self->columns->pdata[i])));
    g_signal_connect (factory, "setup", G_CALLBACK (on_setup), NULL);
    g_signal_connect (factory, "bind", G_CALLBACK (on_bind), self);
    g_signal_connect (factory, "unbind", G_CALLBACK (on_unbind), self);
    g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (fas_table_name (table, i), factory);
    gtk_column_view_column_set_resizable (column, TRUE);
    gtk_column_view_column_set_expand (column, TRUE);
    gtk_column_view_append_column (self->column_view, column);
  }
}

static void set_row_count (FasTableView *self, guint count) {
  guint old = g_list_model_get_n_items (G_LIST_MODEL (self->rows)), kept = MIN (old, count);
  g_autofree const char **added = g_new0 (const char *, count - kept + 1);
  for (guint i = 0; i < count - kept; i++)
    added[i] = "";
  gtk_string_list_splice (self->rows, kept, old - kept, added);
}

void fas_table_view_set_table (FasTableView *self, const FasTable *table) {
  guint rows = table ? fas_table_rows (table) : 0;
  g_ptr_array_set_size (self->columns, 0);
  for (guint column = 0; table && column < fas_table_columns (table); column++) {
    GPtrArray *cells = g_ptr_array_new_full (rows, g_free);
    for (guint row = 0; row < rows; row++) {
      const char *cell = fas_table_cell (table, row, column);
      g_ptr_array_add (cells, g_strdup (cell ? cell : ""));
    }
    g_ptr_array_add (self->columns, cells);
  }
  if (!columns_suit (self, table)) {
    set_row_count (self, 0);
    rebuild_columns (self, table);
  }
  GHashTableIter bound;
  gpointer item, column;
  for (g_hash_table_iter_init (&bound, self->bound); g_hash_table_iter_next (&bound, &item, &column);)
    fill_cell (self, item, GPOINTER_TO_UINT (column));
  set_row_count (self, rows);
}

static void fas_table_view_dispose (GObject *object) {
  FasTableView *self = FAS_TABLE_VIEW (object);
  if (self->scroller)
    fas_table_view_set_table (self, NULL);
  g_clear_pointer (&self->scroller, gtk_widget_unparent);
  G_OBJECT_CLASS (fas_table_view_parent_class)->dispose (object);
}

static void fas_table_view_finalize (GObject *object) {
  FasTableView *self = FAS_TABLE_VIEW (object);
  g_ptr_array_unref (self->columns);
  g_hash_table_unref (self->bound);
  G_OBJECT_CLASS (fas_table_view_parent_class)->finalize (object);
}

static void fas_table_view_class_init (FasTableViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  G_OBJECT_CLASS (class)->dispose = fas_table_view_dispose;
  G_OBJECT_CLASS (class)->finalize = fas_table_view_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("table-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasTableView, scroller);
  gtk_widget_class_bind_template_child (widget_class, FasTableView, column_view);
  gtk_widget_class_bind_template_child (widget_class, FasTableView, rows);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
}

static void fas_table_view_init (FasTableView *self) {
  self->columns = g_ptr_array_new_with_free_func ((GDestroyNotify)g_ptr_array_unref);
  self->bound = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
