/* The changes that a user makes to a document. Each is one step to undo; an index past the end
 * does nothing. */
#pragma once

#include "app/model/document.h"

/* The paper's defaults, or the values of the figure in view. */
void fas_edit_reset (FasDocument *document);
void fas_edit_preset (FasDocument *document, const FasStudy *figure);

/* Shows a figure alone, with the paper's values. */
void fas_edit_open_figure (FasDocument *document, const FasStudy *figure);

void fas_edit_set_study (FasDocument *document, guint panel, const FasStudy *study);
void fas_edit_set_curves (FasDocument *document, guint panel, const char *curves, const char *against);
void fas_edit_set_view (FasDocument *document, guint panel, const FasView *view, gconstpointer gesture);
void fas_edit_add_panel (FasDocument *document);
void fas_edit_remove_panel (FasDocument *document, guint panel);
void fas_edit_usual_panels (FasDocument *document);

/* Lets the panel fill the window or, if it does, brings back the others. */
void fas_edit_toggle_maximised (FasDocument *document, guint panel);

gboolean fas_edit_add_pin (FasDocument *document, GError **error);
void fas_edit_rename_pin (FasDocument *document, guint pin, const char *label);
void fas_edit_remove_pin (FasDocument *document, guint pin);
void fas_edit_clear_pins (FasDocument *document);

gboolean fas_edit_add_overlay (FasDocument *document, FasOverlay *overlay, GError **error);
void fas_edit_remove_overlay (FasDocument *document, guint overlay);

void fas_edit_set_title (FasDocument *document, const char *title);
void fas_edit_set_sliders (FasDocument *document, FasParamSet sliders);

/* Keeps what is on screen as a scene, after the one last shown. */
gboolean fas_edit_add_scene (FasDocument *document, GError **error);
void fas_edit_show_scene (FasDocument *document, guint scene);
void fas_edit_update_scene (FasDocument *document, guint scene);
void fas_edit_rename_scene (FasDocument *document, guint scene, const char *title);
void fas_edit_raise_scene (FasDocument *document, guint scene);
void fas_edit_remove_scene (FasDocument *document, guint scene);

/* These make the antenna a custom one. Ports count from 0, and positions are those of the geometry panel. */
void fas_edit_start_layout (FasDocument *document);
gboolean fas_edit_move_port (FasDocument *document, guint port, FasPosition to, gconstpointer gesture,
                             GError **error);
gboolean fas_edit_add_port (FasDocument *document, const FasPosition *at,
                            GError **error); /* NULL: near the last */
gboolean fas_edit_remove_port (FasDocument *document, guint port, GError **error);
