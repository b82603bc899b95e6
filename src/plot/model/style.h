/* How a figure looks: type, strokes and colours. Lengths are in page units. */
#pragma once

#include "plot/model/figure.h"

typedef struct {
  double red, green, blue, alpha;
} FasColour;

typedef enum {
  FAS_THEME_LIGHT,
  FAS_THEME_DARK,
  FAS_THEME_CONTRAST_LIGHT,
  FAS_THEME_CONTRAST_DARK,
} FasTheme;

typedef enum {
  FAS_MEDIUM_SCREEN,
  FAS_MEDIUM_PRESENTATION,
  FAS_MEDIUM_THUMBNAIL,
} FasMedium;

typedef struct {
  FasTheme theme;
  char family[160]; /* font families, in order of preference */
  double em;        /* the size of the type, and so the unit of lengths "in ems" */
  double stroke;    /* of a curve */
  double rule;      /* of the frame */
  double pixel;     /* the side of a device pixel, or 0 for a vector surface */
  gboolean live;    /* on screen, where one figure follows another and the frame must hold still */
  gboolean bare;    /* no text at all, as in a thumbnail */
  gboolean captioned;
} FasStyle;

/* For paper and for a projector, in points, on a picture of this size with so many plots. */
FasStyle fas_style_print (double width, double height, guint plots);
FasStyle fas_style_slide (double width, double height, guint plots, guint rows_of_figures);

/* For a widget of this size. `family` and `em` are the desktop's font, and `scale` its pixels to the unit. */
FasStyle fas_style_screen (FasMedium medium, FasTheme theme, const char *family, double em, double scale,
                           double width, double height, guint plots);

/* A pen's colour: one of the palette, FAS_COLOUR_INK or FAS_COLOUR_GREY. */
FasColour fas_style_colour (const FasStyle *style, int colour);
FasColour fas_style_ink (const FasStyle *style);
FasColour fas_style_paper (const FasStyle *style);
FasColour fas_style_grid (const FasStyle *style, gboolean major);

FasColour fas_colour_fade (FasColour colour, double opacity);
FasColour fas_colour_mix (FasColour from, FasColour to, double share);

/* The colour at `share` of the way along a colour scale, and the ink that reads on a colour. */
FasColour fas_colour_ramp (double share, gboolean diverging);
FasColour fas_colour_against (FasColour background);
