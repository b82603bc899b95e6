/* A row for each of some things in the document, such as its pins: a name to edit, and buttons. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define FAS_MOST_ITEM_BUTTONS 4

typedef struct {
  const char *name;    /* of the widget */
  const char *heading; /* untranslated */
  const char *empty;   /* untranslated: shown while there are no items; NULL hides the list then */
  guint (*count) (const FasScenario *scenario);
  const char *(*label) (const FasScenario *scenario, guint index);        /* or NULL for an item with none */
  char *(*placeholder) (const FasScenario *scenario, guint index);        /* may be NULL */
  void (*rename) (FasDocument *document, guint index, const char *label); /* may be NULL */
  struct {
    const char *icon, *purpose, *action; /* which gets the index */
  } buttons[FAS_MOST_ITEM_BUTTONS];
} FasItemKind;

#define FAS_TYPE_ITEM_LIST (fas_item_list_get_type ())
G_DECLARE_FINAL_TYPE (FasItemList, fas_item_list, FAS, ITEM_LIST, GtkBox)

/* It follows the document while `popover`, which it is to be put in, is open. */
GtkWidget *fas_item_list_new (FasDocument *document, const FasItemKind *kind, GtkWidget *popover);
