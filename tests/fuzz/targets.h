/* What the fuzzers try. A target aborts if the input breaks one of its parser's promises. */
#pragma once

#include <glib.h>

/* `target` is the name of a folder in corpus/. */
void fas_fuzz (const char *target, const guint8 *data, gsize size);
