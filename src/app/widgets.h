/* Small helpers for building widgets. */
#pragma once

#include <adwaita.h>

#define FAS_RESOURCE(name) "/org/fasexplorer/FasExplorer/" name

/* The tooltip, and the name that a screen reader speaks. */
void fas_widget_set_purpose (GtkWidget *widget, const char *purpose);

/* Gives each button under `root` that shows only an icon its tooltip as a name. */
void fas_name_icon_buttons (GtkWidget *root);

void fas_widget_set_css_class (GtkWidget *widget, const char *class, gboolean present);

/* Hides the label if there is no text. */
void fas_label_show_text (GtkLabel *label, const char *text);

/* A flat button for `action` with a target of type u. */
GtkWidget *fas_icon_button_new (const char *icon, const char *purpose, const char *action, guint target);

/* An item whose target is a string, and whose label may hold any user's text. */
void fas_menu_append (GMenu *menu, const char *label, const char *action, const char *target);

void fas_action_enable (GActionMap *map, const char *name, gboolean enabled);

/* Takes a floating state. */
void fas_action_show_state (GActionMap *map, const char *name, GVariant *state);

/* A drop-down list that shortens a long label on its button. Takes the labels. */
GtkWidget *fas_drop_down_new (GtkStringList *labels);

/* A member of an instance that holds the template's object of the same name. */
typedef struct {
  const char *name;
  gssize offset;
} FasTemplateChild;

#define FAS_CHILD(Type, member)                                                                              \
  { #member, G_STRUCT_OFFSET(Type, member) }

/* `children` ends with a zeroed one. */
void fas_class_set_template (gpointer widget_class, const char *resource, const FasTemplateChild *children);
