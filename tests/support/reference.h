/* Reads the tables in tests/reference, and compares numbers with them. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct FasReference FasReference;

/* Starts the GLib test framework and the numeric layer. */
void fas_test_init (int *argc, char ***argv);

/* Loads tests/reference/NAME, or parses CSV text. Lines that start with # are skipped. */
FasReference *fas_reference_load (const char *name);
FasReference *fas_reference_parse (const char *text);
void fas_reference_free (FasReference *table);

guint fas_reference_rows (const FasReference *table);
const char *fas_reference_text (const FasReference *table, guint row, const char *column);

/* NAN for an empty cell. */
double fas_reference_number (const FasReference *table, guint row, const char *column);

/* Fails, printing both values, unless |actual - expected| <= tolerance |expected|. */
#define fas_assert_close(actual, expected, tolerance)                                                        \
  fas_assert_close_at (__FILE__, __LINE__, #actual, (actual), (expected), (tolerance))

void fas_assert_close_at (const char *file, int line, const char *expression, double actual, double expected,
                          double tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasReference, fas_reference_free)
