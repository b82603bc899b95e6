/* Shapes markup with Pango, and caches the result by its text, size and room. */
#include "plot/layout/typesetter.h"

#include <math.h>

enum {
  MOST_TEXTS = 1500,
  LONGEST_MARKUP = 8000
};

struct FasTypesetter {
  PangoContext *contexts[2]; /* by whether glyphs are fitted to the screen's pixels */
  GHashTable *texts;
  GString *key;
};

static PangoContext *context_new (gboolean fitted) {
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style (options, fitted ? CAIRO_HINT_STYLE_SLIGHT : CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, fitted ? CAIRO_HINT_METRICS_ON : CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, fitted);
  return context;
}

static void text_free (gpointer data) {
  g_object_unref (((FasText *)data)->layout);
  g_free (data);
}

FasTypesetter *fas_typesetter_new (void) {
  FasTypesetter *typesetter = g_new0 (FasTypesetter, 1);
  typesetter->contexts[FALSE] = context_new (FALSE);
  typesetter->contexts[TRUE] = context_new (TRUE);
  typesetter->texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, text_free);
  typesetter->key = g_string_new (NULL);
  return typesetter;
}

void fas_typesetter_free (FasTypesetter *typesetter) {
  g_hash_table_unref (typesetter->texts);
  g_object_unref (typesetter->contexts[FALSE]);
  g_object_unref (typesetter->contexts[TRUE]);
  g_string_free (typesetter->key, TRUE);
  g_free (typesetter);
}

void fas_typesetter_trim (FasTypesetter *typesetter) {
  if (g_hash_table_size (typesetter->texts) > MOST_TEXTS)
    g_hash_table_remove_all (typesetter->texts);
}

static void restyle_tag (GString *markup, const char *tag, double rise) {
  g_autofree char *open = g_strdup_printf ("<%s>", tag);
  g_autofree char *close = g_strdup_printf ("</%s>", tag);
  g_autofree char *span = g_strdup_printf ("<span size='76%%' rise='%d'>", pango_units_from_double (rise));
  g_string_replace (markup, open, span, 0);
  g_string_replace (markup, close, "</span>", 0);
}

char *fas_markup_set_scripts (const char *markup, double size) {
  GString *styled = g_string_new (markup);
  restyle_tag (styled, "sup", 0.38 * size);
  restyle_tag (styled, "sub", -0.18 * size);
  return g_string_free (styled, FALSE);
}

static void set_markup (PangoLayout *layout, const char *markup, double size) {
  g_autofree char *valid = g_utf8_make_valid (markup, (gssize)strnlen (markup, LONGEST_MARKUP));
  g_autoptr (GString) unbroken = g_string_new (valid);
  /* An equation is not broken across lines. */
  g_string_replace (unbroken, " = ", "\u00a0=\u00a0", 0);
  g_autofree char *styled = fas_markup_set_scripts (unbroken->str, size);

  g_autofree char *plain = NULL;
  PangoAttrList *attributes = NULL;
  gboolean parsed = pango_parse_markup (styled, -1, 0, &attributes, &plain, NULL, NULL);
  pango_layout_set_text (layout, parsed ? plain : valid, -1);
  pango_layout_set_attributes (layout, attributes);
  pango_attr_list_unref (attributes);
}

static FasText *text_new (PangoContext *context, const char *family, const char *markup, double size,
                          FasTextRoom room) {
  PangoLayout *layout = pango_layout_new (context);
  PangoFontDescription *font = pango_font_description_new ();
  pango_font_description_set_family (font, family);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  set_markup (layout, markup, size);
  pango_layout_set_alignment (layout, room.centred ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
  pango_layout_set_single_paragraph_mode (layout, room.lines <= 1);
  if (room.width > 0) {
    pango_layout_set_width (layout, pango_units_from_double (room.width));
    pango_layout_set_height (layout, -(int)MAX (room.lines, 1));
    pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  }

  PangoRectangle extent;
  pango_layout_get_extents (layout, NULL, &extent);
  FasText *text = g_new (FasText, 1);
  text->layout = layout;
  text->width = pango_units_to_double (extent.width);
  text->height = pango_units_to_double (extent.height);
  text->cut = pango_layout_is_ellipsized (layout);
  text->middle = pango_layout_get_line_count (layout) > 1
                     ? text->height / 2
                     : pango_units_to_double (pango_layout_get_baseline (layout)) - 0.34 * size;
  return text;
}

const FasText *fas_typeset (FasTypesetter *typesetter, const FasStyle *style, const char *markup, double size,
                            FasTextRoom room) {
  /* Each new size loads a font, so sizes come in quarters. */
  int quarters = (int)CLAMP (round (4 * size * style->em), 4, 4000);
  room.width = room.width > 0 ? CLAMP (floor (room.width), 1, 1e5) : 0;
  markup = markup ? markup : "";
  g_string_printf (typesetter->key, "%d %d %d %u %d %s\n%s", style->live, quarters, (int)room.width,
                   room.lines, room.centred, style->family, markup);
  FasText *text = g_hash_table_lookup (typesetter->texts, typesetter->key->str);
  if (!text) {
    text = text_new (typesetter->contexts[!!style->live], style->family, markup, quarters / 4.0, room);
    g_hash_table_insert (typesetter->texts, g_strdup (typesetter->key->str), text);
  }
  return text;
}
