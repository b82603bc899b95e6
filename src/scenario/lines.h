/* The lines of a scenario file, as people type them. What they mean is in sections.h. */
#pragma once

#include <glib.h>

typedef enum {
  FAS_LINE_SETTING, /* key = value */
  FAS_LINE_HEADER,  /* [key value] */
  FAS_LINE_PROSE,   /* anything else; the key is its first word */
} FasLineKind;

typedef struct {
  FasLineKind kind;
  guint number;
  char *text;  /* the whole line, trimmed */
  char *key;   /* as by fas_text_fold() */
  char *value; /* without quotes or a comment */
  char separator;
} FasLine;

/* An array of FasLine, without blank lines and comments. `text` comes from fas_text_decode(). */
GArray *fas_lines_split (const char *text, const char *name, GError **error);

/* Appends "key = value", quoted if it would not read back otherwise. */
void fas_lines_append (GString *text, const char *key, const char *value);
