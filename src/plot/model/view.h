/* How the user looks at a figure: what is hidden, zoomed and pointed at. It outlives any one figure. */
#pragma once

#include "plot/model/figure.h"

/* NAN leaves that end to the figure. */
typedef struct {
  double x_min, x_max, y_min, y_max;
} FasLimits;

typedef struct {
  GPtrArray *hidden; /* of series ids */
  GArray *limits;    /* of FasLimits, by plot; plots past its end have none */
  guint port;        /* highlighted, from 1; 0 for none */
} FasView;

/* Wherever a const FasView is taken, NULL is the view that changes nothing. */
FasView *fas_view_new (void);
FasView *fas_view_copy (const FasView *view);
void fas_view_free (FasView *view);

gboolean fas_view_is_hidden (const FasView *view, const char *id);
void fas_view_set_hidden (FasView *view, const char *id, gboolean hidden);
gboolean fas_view_shows (const FasView *view, const FasSeries *series);

FasLimits fas_view_limits (const FasView *view, guint plot);
void fas_view_set_limits (FasView *view, guint plot, FasLimits limits);
void fas_view_clear_limits (FasView *view);
gboolean fas_view_has_limits (const FasView *view);

/* One line for a file or a setting, such as "hide outdated; limits 1 0 20 1e-06 auto". It leaves out the
 * port, and is empty for a view that changes nothing. */
char *fas_view_to_string (const FasView *view);
FasView *fas_view_parse (const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasView, fas_view_free)
