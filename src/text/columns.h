/* Text on a terminal, where a Chinese character takes two columns and a combining accent none. */
#pragma once

#include <glib.h>

/* Of the first `length` bytes, or of all if that is -1. */
guint fas_text_columns (const char *text, gssize length);
