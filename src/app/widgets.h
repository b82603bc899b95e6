/* Small helpers for building widgets. */
#pragma once

#include <adwaita.h>

#define FAS_RESOURCE(name) "/org/fasexplorer/FasExplorer/" name

void fas_widget_set_css_class (GtkWidget *widget, const char *class, gboolean present);

/* Hides the label if there is no text. */
void fas_label_show_text (GtkLabel *label, const char *text);

/* An item whose target is a string, and whose label may hold any user's text. */
void fas_menu_append (GMenu *menu, const char *label, const char *action, const char *target);

void fas_action_enable (GActionMap *map, const char *name, gboolean enabled);

/* Takes a floating state. */
void fas_action_show_state (GActionMap *map, const char *name, GVariant *state);

/* A drop-down list that shortens a long label on its button. Takes the labels. */
GtkWidget *fas_drop_down_new (GtkStringList *labels);

/* Takes over an ARGB32 image that is not empty. */
GdkTexture *fas_texture_from_image (cairo_surface_t *image);
