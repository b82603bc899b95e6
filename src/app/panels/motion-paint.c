/* Draws one moment of the animation: a bar for each port's gain, a ring for the liquid, and a triangle under
 * the port that the predictor picked. Also words that moment. */
#include "app/panels/motion-paint.h"

#include "text/number.h"

#include <glib/gi18n.h>
#include <gtk/gtk.h>
#include <math.h>

/* Of the Okabe-Ito palette: distinct under colour blindness, and legible on light and on dark. */
#define BEST_COLOUR "#009e73"
#define LIQUID_COLOUR "#3a9ad9"
#define PREDICTED_COLOUR "#e69f00"
#define OTHER_COLOUR "rgba(140,140,140,0.55)"
#define SIGN(colour, sign) "<span color='" colour "'>" sign "</span>\u00a0"

/* The bar of a port at its mean gain, as a share of the frame's height. */
#define MEAN_HEIGHT 0.15

static void use_colour (cairo_t *cr, const char *name) {
  GdkRGBA colour;

  gdk_rgba_parse (&colour, name);
  gdk_cairo_set_source_rgba (cr, &colour);
}

/* Kept near the frame: cairo's coordinates wrap, and the user may have zoomed far in. */
static FasSpot spot_of (const FasFrame *frame, FasPosition position) {
  FasSpot spot = fas_frame_to_page (frame, position.x, position.y);
  FasBox near = fas_box_grow (frame->box, 2 * fas_box_height (frame->box));

  return (FasSpot){CLAMP (spot.x, near.left, near.right), CLAMP (spot.y, near.top, near.bottom)};
}

static void path_bar (const FasMoment *moment, guint port, cairo_t *cr, const FasFrame *frame, double em) {
  FasSpot foot = spot_of (frame, moment->antenna->positions[port]);
  double width = CLAMP (0.4 * fas_box_width (frame->box) / moment->ports, 1.5, em);

  cairo_rectangle (cr, foot.x - width / 2, foot.y - 0.8 * em, width,
                   -MEAN_HEIGHT * fas_box_height (frame->box) * moment->gains[port]);
}

void fas_moment_paint (const FasMoment *moment, cairo_t *cr, const FasFrame *frame, double em) {
  FasSpot liquid = spot_of (frame, moment->liquid);

  for (guint port = 0; port < moment->ports; port++)
    if (port != moment->best)
      path_bar (moment, port, cr, frame, em);
  use_colour (cr, OTHER_COLOUR);
  cairo_fill (cr);
  path_bar (moment, moment->best, cr, frame, em);
  use_colour (cr, BEST_COLOUR);
  cairo_fill (cr);

  cairo_arc (cr, liquid.x, liquid.y, 0.95 * em, 0, 2 * G_PI);
  cairo_set_line_width (cr, 0.4 * em);
  use_colour (cr, LIQUID_COLOUR);
  cairo_stroke (cr);
  if (moment->phase == FAS_PHASE_FADING)
    return;

  FasSpot predicted = spot_of (frame, moment->antenna->positions[moment->predicted]);
  cairo_move_to (cr, predicted.x, predicted.y + 1.3 * em);
  cairo_rel_line_to (cr, 0.6 * em, em);
  cairo_rel_line_to (cr, -1.2 * em, 0);
  use_colour (cr, PREDICTED_COLOUR);
  cairo_fill (cr);
}

static char *narrate_arrival (const FasMoment *moment) {
  double loss_db = 10 * log10 (moment->gains[moment->best] / moment->gains[moment->chosen]);

  if (moment->best == moment->chosen)
    return g_strdup_printf (_ ("On arrival port %u is still the best. The predictor picked port %u."),
                            moment->chosen + 1, moment->predicted + 1);
  return g_strdup_printf (_ ("On arrival port %u is %s dB below port %u. The predictor picked port %u."),
                          moment->chosen + 1, fas_number (loss_db, 2).text, moment->best + 1,
                          moment->predicted + 1);
}

char *fas_moment_narration (const FasMoment *moment) {
  if (moment->phase == FAS_PHASE_FADING)
    return g_strdup (_ ("The ports fade. Each bar is the gain of its port."));
  if (moment->phase == FAS_PHASE_CHOOSING)
    return g_strdup_printf (_ ("Port %u is the best now. The predictor picks port %u."), moment->chosen + 1,
                            moment->predicted + 1);
  if (moment->phase == FAS_PHASE_TRAVELLING)
    return g_strdup_printf (_ ("The liquid reaches port %u after %s ms, while the channel moves on."),
                            moment->chosen + 1, fas_number (moment->delay_ms, 2).text);
  return narrate_arrival (moment);
}

char *fas_moment_legend (const FasMoment *moment) {
  /* Translators: how often the port that the liquid went to was the best on arrival. */
  g_autofree char *liquid =
      g_strdup_printf (_ ("liquid: %u of %u right"), moment->chosen_wins, moment->arrivals);
  g_autofree char *predictor =
      g_strdup_printf (_ ("predictor: %u of %u right"), moment->predicted_wins, moment->arrivals);

  return g_markup_printf_escaped (
      SIGN (BEST_COLOUR, "■") "%s   " SIGN (LIQUID_COLOUR, "●") "%s   " SIGN (PREDICTED_COLOUR, "▲") "%s",
      _ ("best port"), liquid, predictor);
}
