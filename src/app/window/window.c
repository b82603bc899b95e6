/* FasWindow: joins the sidebar to the panels, and keeps its title and size. The window-*.c files add its
 * actions. */
#include "app/accessibility.h"
#include "app/widgets.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

/* A narrower header has no room for words on its buttons. */
#define WIDTH_FOR_WORDS 1050

/* From here a presentation has larger words, to keep up with its plots. */
#define TALL_HEIGHT 1000

G_DEFINE_FINAL_TYPE (FasWindow, fas_window, ADW_TYPE_APPLICATION_WINDOW)

FasPanelGrid *fas_window_panels (FasWindow *self) {
  return self->panels;
}

AdwToastOverlay *fas_window_toasts (FasWindow *self) {
  return self->toasts;
}

void fas_window_alert (FasWindow *self, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new (GTK_WINDOW (self), heading, message);
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  fas_name_buttons (dialog);
  gtk_window_present (GTK_WINDOW (dialog));
}

char *fas_window_document_name (FasWindow *self) {
  const char *title = fas_document_scene (self->document)->title;
  const char *path = fas_document_path (self->document);

  return title != NULL ? g_strdup (title) : path != NULL ? g_filename_display_basename (path) : NULL;
}

static void show_title (FasWindow *self) {
  const char *path = fas_document_path (self->document);
  g_autofree char *name = fas_window_document_name (self);
  g_autofree char *file = path != NULL && fas_document_scene (self->document)->title != NULL
                              ? g_filename_display_basename (path)
                              : NULL;
  g_autofree char *heading =
      name == NULL ? g_strdup (_ ("FAS Explorer"))
                   : g_strconcat (fas_document_is_modified (self->document) ? "• " : "", name, NULL);
  g_autofree char *title = g_strjoin (" – ", heading, name != NULL ? _ ("FAS Explorer") : NULL, NULL);

  adw_window_title_set_title (self->title, heading);
  adw_window_title_set_subtitle (self->title, file != NULL ? file : "");
  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
}

static void show_conflicts (FasWindow *self) {
  const char *messages[FAS_PARAM_COUNT];

  fas_panel_grid_conflicts (self->panels, messages);
  fas_control_list_follow_panels (self->sidebar, messages);
  if (self->row != NULL)
    fas_control_list_follow_panels (self->row, messages);
}

/* One drag, or one key held down, is one step to undo. A sweep that plays is one too, whatever is clicked. */
static gboolean on_event (FasWindow *self, GdkEvent *event) {
  GdkEventType type = gdk_event_get_event_type (event);

  if ((type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN || type == GDK_KEY_RELEASE) &&
      fas_player_playing (self->workspace->player) == FAS_PARAM_COUNT)
    fas_document_end_gesture (self->document);
  return GDK_EVENT_PROPAGATE;
}

static void restore_size (FasWindow *self) {
  GSettings *settings = self->workspace->settings;

  gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                               g_settings_get_int (settings, "window-height"));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

/* Once, at the end: a binding would write the file at each step of a resize. */
static void save_size (FasWindow *self) {
  GSettings *settings = self->workspace->settings;
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set_int (settings, "window-width", width);
  g_settings_set_int (settings, "window-height", height);
  g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void adapt_to_size (FasWindow *self) {
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (self));
  gboolean narrow = gdk_surface_get_width (surface) < WIDTH_FOR_WORDS;

  gtk_stack_set_visible_child_name (self->captions, narrow ? "icon" : "word");
  fas_panel_grid_set_narrow (self->panels, narrow);
  fas_widget_set_css_class (GTK_WIDGET (self), "tall", gdk_surface_get_height (surface) >= TALL_HEIGHT);
}

static void fas_window_realize (GtkWidget *widget) {
  GTK_WIDGET_CLASS (fas_window_parent_class)->realize (widget);
  g_signal_connect_object (gtk_native_get_surface (GTK_NATIVE (widget)), "layout", G_CALLBACK (adapt_to_size),
                           widget, G_CONNECT_SWAPPED);
}

static void fas_window_unrealize (GtkWidget *widget) {
  FasWindow *self = FAS_WINDOW (widget);

  save_size (self);
  fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  g_cancellable_cancel (self->cancellable);
  g_clear_pointer (&self->gallery, gtk_window_destroy);
  GTK_WIDGET_CLASS (fas_window_parent_class)->unrealize (widget);
}

static void fas_window_finalize (GObject *object) {
  FasWindow *self = FAS_WINDOW (object);

  g_clear_weak_pointer (&self->sweep_toast);
  g_clear_weak_pointer (&self->question);
  g_clear_pointer (&self->next_scenario, fas_scenario_free);
  g_free (self->next_path);
  g_object_unref (self->cancellable);
  G_OBJECT_CLASS (fas_window_parent_class)->finalize (object);
}

static void fas_window_class_init (FasWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = fas_window_finalize;
  widget_class->realize = fas_window_realize;
  widget_class->unrealize = fas_window_unrealize;
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasWindow, header);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, captions);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, side);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_bar);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_steps);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, leave);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, title);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, sidebar_place);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, row_place);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, panels_place);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_title);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_note);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_number);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, pin_lists);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, scene_lists);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, slider_checks);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, lessons);
  gtk_widget_class_bind_template_child (widget_class, FasWindow, recent);
}

static void fas_window_init (FasWindow *self) {
  GtkEventController *events = gtk_event_controller_legacy_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->cancellable = g_cancellable_new ();
  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (events, "event", G_CALLBACK (on_event), self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
}

FasWindow *fas_window_new (GtkApplication *application, FasWorkspace *workspace) {
  FasWindow *self = g_object_new (FAS_TYPE_WINDOW, "application", application, NULL);

  self->workspace = workspace;
  self->document = workspace->document;
  self->panels = fas_panel_grid_new (workspace);
  self->sidebar = fas_control_list_new_sidebar (workspace);
  gtk_viewport_set_child (self->panels_place, GTK_WIDGET (self->panels));
  adw_bin_set_child (self->sidebar_place, GTK_WIDGET (self->sidebar));
  g_signal_connect_swapped (self->panels, "updated", G_CALLBACK (show_conflicts), self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (show_title), self, G_CONNECT_SWAPPED);

  fas_window_install_actions (self);
  fas_window_install_saving (self);
  fas_window_install_opening (self);
  fas_window_install_export (self);
  fas_window_install_lecture (self);
  fas_window_install_lists (self);
  fas_name_buttons (self);
  show_title (self);
  restore_size (self);
  return self;
}
