/* Reads codes and puncturing patterns. */
#include "coding/scheme/trellis.h"
#include "numeric/error.h"

#include <glib/gi18n.h>
#include <string.h>

static GStrv split_list (const char *text) {
  GStrv items = g_strsplit (text, ",", -1);

  for (GStrv item = items; *item != NULL; item++)
    g_strstrip (*item);
  return items;
}

static gboolean is_none (GStrv items) {
  return g_strv_length (items) == 1 && g_ascii_strcasecmp (items[0], "none") == 0;
}

static void send_every_output (FasCode *code) {
  memset (code->sent, 0, sizeof code->sent);
  code->period = 1;
  code->sent[0] = (1U << code->outputs) - 1;
}

static gboolean parse_generators (FasCode *code, GStrv items, GError **error) {
  code->outputs = g_strv_length (items);
  if (code->outputs < 2 || code->outputs > FAS_MAX_GENERATORS)
    return fas_refuse (error, _ ("must be 2 to %d octal generators, such as 133,171, or none"),
                       FAS_MAX_GENERATORS);

  for (guint i = 0; i < code->outputs; i++) {
    guint64 generator;

    if (*items[i] == '\0' || items[i][strspn (items[i], "01234567")] != '\0')
      return fas_refuse (error, _ ("generator %u is not octal: only the digits 0 to 7 are allowed"), i + 1);
    if (!g_ascii_string_to_unsigned (items[i], 8, 1, 2 * FAS_MAX_STATES - 1, &generator, NULL))
      return fas_refuse (error, _ ("generator %u must be from 1 to %o, for a constraint length of 2 to %d"),
                         i + 1, 2 * FAS_MAX_STATES - 1, FAS_MAX_MEMORY + 1);
    code->generators[i] = generator;
    code->memory = MAX (code->memory, g_bit_storage (generator) - 1);
  }
  if (code->memory == 0)
    return fas_refuse (error, _ ("the constraint length is 1, and must be 2 to %d"), FAS_MAX_MEMORY + 1);
  return TRUE;
}

gboolean fas_code_parse (FasCode *code, const char *text, GError **error) {
  g_auto (GStrv) items = split_list (text);
  FasCode parsed = {.outputs = 1, .generators = {1}};

  if (!is_none (items) && !parse_generators (&parsed, items, error))
    return FALSE;
  send_every_output (&parsed);
  if (fas_trellis_is_catastrophic (&parsed))
    return fas_refuse (error, _ ("the code is catastrophic, so a few channel errors can cause endless "
                                 "decoding errors: its generators must have no common factor"));
  *code = parsed;
  return TRUE;
}

static gboolean parse_pattern (FasCode *code, GStrv rows, GError **error) {
  gsize period;

  if (code->memory == 0)
    return fas_refuse (error, _ ("must be none for uncoded words"));
  if (g_strv_length (rows) != code->outputs)
    return fas_refuse (error,
                       _ ("must be none, or %u rows of 0 and 1 separated by commas: one for each generator"),
                       code->outputs);
  period = strlen (rows[0]);
  memset (code->sent, 0, sizeof code->sent);
  for (guint i = 0; i < code->outputs; i++) {
    if (rows[i][strspn (rows[i], "01")] != '\0')
      return fas_refuse (error, _ ("row %u must hold only the digits 0 and 1"), i + 1);
    if (strlen (rows[i]) != period || period < 1 || period > FAS_MAX_PUNCTURE_PERIOD)
      return fas_refuse (error, _ ("the rows must have the same length, from 1 to %d"),
                         FAS_MAX_PUNCTURE_PERIOD);
    for (guint phase = 0; phase < period; phase++)
      code->sent[phase] |= (rows[i][phase] == '1') << i;
  }
  code->period = period;
  return TRUE;
}

gboolean fas_code_puncture (FasCode *code, const char *text, GError **error) {
  g_auto (GStrv) rows = split_list (text);
  FasCode punctured = *code;

  if (is_none (rows))
    send_every_output (&punctured);
  else if (!parse_pattern (&punctured, rows, error))
    return FALSE;
  if (fas_trellis_sent_before (&punctured, punctured.period) < punctured.period)
    return fas_refuse (
        error, _ ("the rate would be above 1: the pattern must have at least as many ones as columns"));
  if (fas_trellis_is_catastrophic (&punctured))
    return fas_refuse (error, _ ("the pattern makes the code catastrophic, so a few channel errors can cause "
                                 "endless decoding errors: it must keep more or other bits"));
  *code = punctured;
  return TRUE;
}

double fas_code_rate (const FasCode *code) {
  return (double)code->period / fas_trellis_sent_before (code, code->period);
}
