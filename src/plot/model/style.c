/* The palettes, and the sizes of type and strokes for paper, slides and the screen. */
#include "plot/model/style.h"

#include <math.h>

enum {
  PALETTE_SIZE = 8,
  RAMP_SIZE = 9
};

typedef struct {
  guint32 paper, ink, grey;
  double major_grid, minor_grid; /* opacity of the ink */
  guint32 palette[PALETTE_SIZE];
} Theme;

/* The hues are Okabe and Ito's, which stay apart under the common kinds of colour blindness, each made dark
 * or light enough for a contrast of 3 with its paper (4.5 in high contrast). */
static const Theme themes[] = {
    [FAS_THEME_LIGHT] = {0xffffff,
                         0x1a1a1a,
                         0x787878,
                         0.17,
                         0.065,
                         {0x0072b2, 0xd55e00, 0x009e73, 0xb8589a, 0xbd8500, 0x332288, 0x3d9bd1, 0x7a3410}},
    [FAS_THEME_DARK] = {0x303030,
                        0xeeeeee,
                        0xa0a0a0,
                        0.18,
                        0.07,
                        {0x56b4e9, 0xff8a45, 0x2fcfa0, 0xe79bc6, 0xf0e442, 0xa395ff, 0xb5ecff, 0xd9b38c}},
    [FAS_THEME_CONTRAST_LIGHT] = {0xffffff,
                                  0x000000,
                                  0x505050,
                                  0.34,
                                  0.13,
                                  {0x004f8a, 0xb04300, 0x00694c, 0x96307a, 0x7d5c00, 0x24146e, 0x14709f,
                                   0x5c2408}},
    [FAS_THEME_CONTRAST_DARK] = {0x1e1e1e,
                                 0xffffff,
                                 0xc8c8c8,
                                 0.38,
                                 0.16,
                                 {0x7cc9ff, 0xffa066, 0x4ff0be, 0xffb3de, 0xfff35c, 0xbdb3ff, 0xd6f5ff,
                                  0xf0cfa8}},
};

static const guint32 viridis[RAMP_SIZE] = {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                           0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
static const guint32 red_to_blue[RAMP_SIZE] = {0xa63603, 0xdb6a1f, 0xf3a566, 0xfbd9b8, 0xf5f5f5,
                                               0xc5dcec, 0x84b7da, 0x3d87c0, 0x08519c};

static const char serif[] =
    "Liberation Serif,Times New Roman,Nimbus Roman,TeX Gyre Termes,DejaVu Serif,serif";
static const char sans[] = "Liberation Sans,Arial,Nimbus Sans,DejaVu Sans,sans-serif";

static FasStyle style_of (const char *family, double em, double stroke, double rule) {
  FasStyle style = {.em = em, .stroke = stroke * em, .rule = rule * em, .captioned = TRUE};
  g_strlcpy (style.family, family, sizeof style.family);
  return style;
}

/* The height of one plot's share of the space, were that share 3 wide by 2 high. */
static double room_for_each (double width, double height, guint plots) {
  return fmin (sqrt (width * height / (1.5 * MAX (plots, 1))), fmin (height, width / 1.3));
}

FasStyle fas_style_print (double width, double height, guint plots) {
  /* Journals ask for type of 8 to 9 points. Only a poster gets more, and only very small plots get less. */
  const double cramped = 90, page_width = 540;
  double room = room_for_each (width, height, plots);
  double scale = fmin (fmax (1, width / page_width), fmax (0.6, room / cramped));
  return style_of (serif, 8.5 * scale, 0.125, 0.06);
}

/* Each row of figures has its own titles, legends and captions, which would leave the frames no height. */
FasStyle fas_style_slide (double width, double height, guint plots, guint rows_of_figures) {
  double room = room_for_each (width, height, plots);
  return style_of (sans, fmax (5, fmin (room / 17, height / MAX (24, 21 * rows_of_figures))), 0.16, 0.065);
}

FasStyle fas_style_screen (FasMedium medium, FasTheme theme, const char *family, double em, double scale,
                           double width, double height, guint plots) {
  double room = room_for_each (width, height, plots);
  gboolean contrast = theme == FAS_THEME_CONTRAST_LIGHT || theme == FAS_THEME_CONTRAST_DARK;
  double stroke = contrast ? 0.18 : 0.15;
  if (medium == FAS_MEDIUM_PRESENTATION) {
    em = fmax (0.9 * em, fmin (room / 15, 11 + room / 38));
    stroke = 0.2;
  } else if (medium == FAS_MEDIUM_THUMBNAIL) {
    em = CLAMP (room / 14, 5, 10);
  } else {
    em *= CLAMP (0.62 + room / 1300, 0.74, 1.15);
  }
  FasStyle style = style_of (family, round (2 * em) / 2, stroke, contrast ? 0.1 : 0.07);
  style.theme = theme;
  style.pixel = 1 / scale;
  style.rule = fmax (style.rule, 1);
  style.live = TRUE;
  style.bare = medium == FAS_MEDIUM_THUMBNAIL;
  style.captioned = medium == FAS_MEDIUM_SCREEN && height > 30 * style.em;
  return style;
}

static FasColour unpack (guint32 rgb) {
  return (FasColour){(rgb >> 16) / 255.0, ((rgb >> 8) & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

FasColour fas_style_colour (const FasStyle *style, int colour) {
  const Theme *theme = &themes[style->theme];
  if (colour >= 0)
    return unpack (theme->palette[colour % PALETTE_SIZE]);
  return unpack (colour == FAS_COLOUR_GREY ? theme->grey : theme->ink);
}

FasColour fas_style_ink (const FasStyle *style) {
  return unpack (themes[style->theme].ink);
}

FasColour fas_style_paper (const FasStyle *style) {
  return unpack (themes[style->theme].paper);
}

FasColour fas_style_grid (const FasStyle *style, gboolean major) {
  const Theme *theme = &themes[style->theme];
  return fas_colour_fade (unpack (theme->ink), major ? theme->major_grid : theme->minor_grid);
}

FasColour fas_colour_fade (FasColour colour, double opacity) {
  colour.alpha *= fmin (fmax (opacity, 0), 1);
  return colour;
}

FasColour fas_colour_mix (FasColour from, FasColour to, double share) {
  return (FasColour){from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                     from.blue + share * (to.blue - from.blue), to.alpha};
}

FasColour fas_colour_ramp (double share, gboolean diverging) {
  const guint32 *ramp = diverging ? red_to_blue : viridis;
  double position = fmin (fmax (share, 0), 1) * (RAMP_SIZE - 1);
  int below = MIN ((int)position, RAMP_SIZE - 2);
  return fas_colour_mix (unpack (ramp[below]), unpack (ramp[below + 1]), position - below);
}

FasColour fas_colour_against (FasColour background) {
  double lightness = 0.299 * background.red + 0.587 * background.green + 0.114 * background.blue;
  return unpack (lightness > 0.52 ? 0x000000 : 0xffffff);
}
