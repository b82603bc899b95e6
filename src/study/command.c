/* Parses the arguments of fas into parameters and options, and writes the command that repeats a request. */
#include "study/command.h"

#include "numeric/error.h"
#include "params/conversion.h"
#include "params/layout.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <string.h>

#define LAST_FIGURE 10
#define MOST_THREADS 1024
#define MOST_SHARDS 1000000

static const FasOptionInfo options[FAS_OPTION_COUNT] = {
    [FAS_OPTION_CURVES] = {"curves", 0, "A,B", N_ ("The curves to compute, by column name.")},
    [FAS_OPTION_AGAINST] = {"against", 0, "NAME=RANGE",
                            N_ ("Sweep this parameter instead of the SNR, as in ports=1:1:30.")},
    [FAS_OPTION_THREADS] = {"threads", 0, "T", N_ ("The threads to use, 1 to 1024. They change no result.")},
    [FAS_OPTION_SHARD] = {"shard", 0, "I/K", N_ ("Run share I of K of the trials, for fas merge.")},
    [FAS_OPTION_SCENARIO] = {"scenario", 0, "FILE",
                             N_ ("Read the parameters from a scenario or an export. Options override it.")},
    [FAS_OPTION_SAVE] = {"save", 0, "FILE", N_ ("Write the parameters as a scenario.")},
    [FAS_OPTION_OUTPUT] = {"output", 'o', "FILE", N_ ("Write a .csv, .svg, .png or .pdf file.")},
    [FAS_OPTION_WIDTH] = {"width", 0, "MM", N_ ("The width of a picture in millimetres.")},
    [FAS_OPTION_HEIGHT] = {"height", 0, "MM", N_ ("The height of a picture in millimetres.")},
    [FAS_OPTION_DPI] = {"dpi", 0, "DPI", N_ ("The resolution of a PNG file.")},
    [FAS_OPTION_TRANSPARENT] = {"transparent", 0, NULL, N_ ("Leave out a picture's white background.")},
    [FAS_OPTION_HELP] = {"help", 'h', NULL, N_ ("Show this help.")},
    [FAS_OPTION_VERSION] = {"version", 0, NULL, N_ ("Show the version.")},
};

const FasOptionInfo *fas_option_info (FasOption option) {
  return &options[option];
}

/* Where an option's text goes, and what it is when no value follows (NULL if one must). */
typedef struct {
  char **text;
  const char *implied;
} Place;

static Place find_place (FasCommand *command, const char *dashed) {
  FasParam param;

  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    if (dashed[1] == '-' ? g_str_equal (dashed + 2, options[option].name)
                         : dashed[1] == options[option].letter && dashed[2] == '\0')
      return (Place){&command->options[option], options[option].argument == NULL ? "" : NULL};
  if (dashed[1] == '-' && fas_param_find (dashed + 2, &param, NULL))
    return (Place){&command->params[param], fas_param_info (param)->kind == FAS_KIND_FLAG ? "on" : NULL};
  return (Place){0};
}

static gboolean refuse_unknown (const char *dashed, GError **error) {
  const char *names[FAS_PARAM_COUNT + FAS_OPTION_COUNT + 1] = {NULL};
  g_autofree char *shown = fas_text_excerpt (dashed);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    names[param] = fas_param_info (param)->name;
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    names[FAS_PARAM_COUNT + option] = options[option].name;
  const char *nearest = fas_nearest_name (dashed + strspn (dashed, "-"), names);
  if (nearest != NULL)
    return fas_refuse (error, _ ("%s: no such option; did you mean --%s?"), shown, nearest);
  return fas_refuse (error, _ ("%s: no such option; --help lists them"), shown);
}

static gboolean is_flag_value (const char *word) {
  static const char *const values[] = {"on", "off", "true", "false", "yes", "no", NULL};

  return word != NULL && g_strv_contains (values, word);
}

/* Reads the option at arguments[0]. Returns how many arguments it took, or 0. */
static guint read_option (FasCommand *command, const char *const *arguments, GError **error) {
  const char *equals = strchr (arguments[0], '=');
  g_autofree char *dashed = g_strndup (arguments[0], strcspn (arguments[0], "="));
  Place place = dashed[1] != '\0' ? find_place (command, dashed) : (Place){0};

  if (place.text == NULL)
    return refuse_unknown (dashed, error);

  gboolean takes_next =
      equals == NULL && (place.implied == NULL || (*place.implied && is_flag_value (arguments[1])));
  const char *value = equals != NULL ? equals + 1 : takes_next ? arguments[1] : place.implied;
  if (value == NULL || (takes_next && g_str_has_prefix (value, "--")))
    return fas_refuse (error, _ ("%s: a value must follow"), dashed);
  g_free (*place.text);
  *place.text = g_strdup (value);
  return takes_next ? 2 : 1;
}

/* GOptionContext would convert values to the locale's encoding, and cannot suggest a name. */
FasCommand *fas_command_parse (const char *const *arguments, GError **error) {
  g_autoptr (FasCommand) command = g_new0 (FasCommand, 1);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();
  gboolean options_ended = FALSE;

  while (*arguments != NULL) {
    guint taken = 1;
    if (options_ended || (*arguments)[0] != '-' || (*arguments)[1] == '\0')
      g_strv_builder_add (words, *arguments);
    else if (g_str_equal (*arguments, "--"))
      options_ended = TRUE;
    else if ((taken = read_option (command, arguments, error)) == 0)
      return NULL;
    arguments += taken;
  }
  command->words = g_strv_builder_end (words);
  return g_steal_pointer (&command);
}

FasCommand *fas_command_parse_line (const char *line, GError **error) {
  g_auto (GStrv) arguments = NULL;

  if (!g_shell_parse_argv (line, NULL, &arguments, NULL) || !g_str_equal (arguments[0], "fas")) {
    g_autofree char *shown = fas_text_excerpt (line);
    fas_refuse (error, _ ("%s: not a fas command"), shown);
    return NULL;
  }
  return fas_command_parse ((const char *const *)arguments + 1, error);
}

void fas_command_free (FasCommand *command) {
  g_strfreev (command->words);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    g_free (command->params[param]);
  for (FasOption option = 0; option < FAS_OPTION_COUNT; option++)
    g_free (command->options[option]);
  g_free (command);
}

static const FasStudy *find_figure (const char *number, GError **error) {
  g_autofree char *name = g_strconcat ("figure-", number, NULL);
  const FasStudy *study = fas_study_find (name);

  if (study == NULL) {
    fas_refuse (error, _ ("must be a whole number from 1 to %d"), LAST_FIGURE);
    fas_blame (error, "figure", number != NULL ? number : "");
  }
  return study;
}

static const FasStudy *find_command (const char *name, GError **error) {
  const FasStudy *study = fas_study_find (name);

  if (study != NULL)
    return study;

  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  for (guint i = 0; (study = fas_study (i)) != NULL; i++)
    if (study->figure == 0)
      g_strv_builder_add (builder, study->name);
  g_strv_builder_add_many (builder, "figure", "merge", NULL);
  g_auto (GStrv) names = g_strv_builder_end (builder);
  g_autofree char *all = g_strjoinv (", ", names);
  g_autofree char *shown = fas_text_excerpt (name);
  fas_refuse (error, _ ("%s: no such command; there are %s"), shown, all);
  return NULL;
}

const FasStudy *fas_command_study (const FasCommand *command, GError **error) {
  const char *name = command->words[0] != NULL ? command->words[0] : "";
  gboolean is_figure = g_str_equal (name, "figure");
  const FasStudy *study = is_figure ? find_figure (command->words[1], error) : find_command (name, error);
  const char *extra = study != NULL ? command->words[is_figure ? 2 : 1] : NULL;

  if (extra == NULL)
    return study;
  g_autofree char *shown = fas_text_excerpt (extra);
  fas_refuse (error, _ ("%s: this word belongs to no option"), shown);
  return NULL;
}

gboolean fas_command_apply (const FasCommand *command, FasParams *params, GError **error) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (command->params[param] != NULL && !fas_params_set (params, param, command->params[param], error)) {
      g_prefix_error (error, "--");
      return FALSE;
    }
  return TRUE;
}

gboolean fas_command_apply_typed (const FasCommand *command, FasParams *params, GError **error) {
  FasCommand rest = *command;
  const char *layout = g_steal_pointer (&rest.params[FAS_PARAM_LAYOUT]);

  return (layout == NULL || fas_layout_set (params, layout, ".", error)) &&
         fas_command_apply (&rest, params, error);
}

gboolean fas_option_blame (const FasCommand *command, FasOption option, GError **error) {
  g_autofree char *dashed = g_strconcat ("--", options[option].name, NULL);

  return fas_blame (error, dashed, command->options[option]);
}

static gboolean read_count (const char *text, guint most, guint *count) {
  guint64 value;

  if (!g_ascii_string_to_unsigned (text, 10, 1, most, &value, NULL))
    return FALSE;
  *count = (guint)value;
  return TRUE;
}

gboolean fas_command_fill_request (const FasCommand *command, FasRequest *request, GError **error) {
  const char *threads = command->options[FAS_OPTION_THREADS], *shard = command->options[FAS_OPTION_SHARD];
  g_auto (GStrv) parts = shard != NULL ? g_strsplit (shard, "/", -1) : NULL;

  request->curves = command->options[FAS_OPTION_CURVES];
  request->against = command->options[FAS_OPTION_AGAINST];
  if (threads != NULL && !read_count (threads, MOST_THREADS, &request->threads)) {
    fas_refuse (error, _ ("must be a whole number from 1 to %d"), MOST_THREADS);
    return fas_option_blame (command, FAS_OPTION_THREADS, error);
  }
  if (parts != NULL && (g_strv_length (parts) != 2 || !read_count (parts[1], MOST_SHARDS, &request->shards) ||
                        !read_count (parts[0], request->shards, &request->shard))) {
    fas_refuse (error, _ ("must be I/K, with I from 1 to K and K at most %d"), MOST_SHARDS);
    return fas_option_blame (command, FAS_OPTION_SHARD, error);
  }
  return TRUE;
}

static void append_option (GString *line, const char *name, const char *value) {
  gboolean plain =
      *value != '\0' && strspn (value, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+.,:=/") == strlen (value);
  g_autofree char *quoted = plain ? g_strdup (value) : g_shell_quote (value);

  g_string_append_printf (line, " --%s %s", name, quoted);
}

char *fas_command_format (const FasRequest *request, FasParamSet uses, const char *curves) {
  GString *line = g_string_new ("fas ");

  if (request->study->figure > 0)
    g_string_append_printf (line, "figure %u", request->study->figure);
  else
    g_string_append (line, request->study->name);
  uses &= ~fas_params_unwritten (request->params);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (uses & FAS_PARAM_BIT (param))
      append_option (line, fas_param_info (param)->name, fas_params_text (request->params, param));
  if (curves != NULL)
    append_option (line, "curves", curves);
  if (request->against != NULL)
    append_option (line, "against", request->against);
  if (request->shards > 0)
    g_string_append_printf (line, " --shard %u/%u", request->shard, request->shards);
  return g_string_free (line, FALSE);
}
