/* The decoders and the whole link against their peers, and the time that importance sampling takes. */
#include "bench/bench.h"
#include "bench/link-peers.h"
#include "coding/fixtures.h"
#include "coding/link/iterative-decoder.h"
#include "coding/link/words.h"

#define DEEP_PRECISION 0.1
#define DEEP_SECONDS 10

typedef struct {
  FasLinkPlan *plan;
  FasWordGroup words;
  FasIterativeDecoder decoder;
} Decoders;

typedef struct {
  FasExperiment *experiment;
  void *scratch;
  guint64 next_word;
} Stream;

static void run_viterbi (gpointer data) {
  Decoders *decoders = data;

  fas_decoder_decide (decoders->plan, &decoders->decoder, NULL);
}

static void run_bcjr (gpointer data) {
  Decoders *decoders = data;
  FasIterativeDecoder *decoder = &decoders->decoder;

  decoders->plan->kernels->bcjr (&decoders->plan->trellis, decoder->soft, decoder->work, decoder->priors,
                                 fas_halt_on (NULL));
}

static void run_batch (gpointer data) {
  Stream *stream = data;
  FasTally tally = {0};

  stream->experiment->run (stream->experiment, stream->next_word, stream->experiment->batch,
                           &(gboolean){TRUE}, stream->scratch, &tally, NULL);
  stream->next_word += tally.trials;
}

/* One call of ours does `words` words, and one of the peer's does one. */
static void compare (FasBench *bench, FasBenchRow row, FasBenchWork ours, gpointer data, guint words,
                     FasBenchWork peer, FasLinkPeers *peers) {
  fas_bench_time_pair (ours, data, peer, peers, &row.ours, &row.peer);
  row.ours /= words;
  fas_bench_report (bench, &row);
}

static void allot_decoders (Decoders *decoders, FasArena *arena) {
  decoders->words = fas_words_allot (decoders->plan, arena);
  decoders->decoder = fas_decoder_allot (decoders->plan, arena);
}

static void compare_decoders (FasBench *bench, FasLinkPeers *peers) {
  FasScheme scheme = fas_test_scheme (&(FasTestLink){0});
  g_autoptr (FasLinkPlan) plan = fas_link_plan_new (&scheme, fas_cpu_chosen ());
  Decoders decoders = {.plan = plan};
  FasArena arena = {0};

  allot_decoders (&decoders, &arena);
  arena = (FasArena){.base = g_aligned_alloc (1, arena.used, FAS_GROUP_ALIGNMENT)};
  allot_decoders (&decoders, &arena);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    decoders.words.amplitudes->word[lane] = 2;
  fas_words_draw (plan, fas_random_kernels (fas_cpu_chosen ()), 1, 0, &decoders.words);
  fas_words_transmit (plan, &decoders.words);
  fas_decoder_start (plan, &decoders.decoder, decoders.words.samples, decoders.words.amplitudes, NULL);

  compare (bench, (FasBenchRow){"Viterbi on (133,171), L = 1024, a word", .peer_name = "VOLK", .target = 3},
           run_viterbi, &decoders, FAS_GROUP_WORDS, fas_peer_volk_viterbi, peers);
  compare (bench, (FasBenchRow){"The same", .peer_name = "libfec"}, run_viterbi, &decoders, FAS_GROUP_WORDS,
           fas_peer_libfec_viterbi, peers);
  fas_bench_report (bench, &(FasBenchRow){"One pass of max-log BCJR",
                                          fas_bench_time (run_bcjr, &decoders) / FAS_GROUP_WORDS,
                                          .goal = FAS_BENCH_WITHIN});
  g_aligned_free (arena.base);
}

static void compare_link (FasBench *bench, FasLinkPeers *peers, const char *work, FasTestLink link,
                          double target) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&link);
  Stream stream = {.experiment = fas_link_experiment_new (&spec)};

  stream.experiment->prepare (stream.experiment, NULL);
  stream.scratch = g_aligned_alloc (1, stream.experiment->scratch_size, FAS_GROUP_ALIGNMENT);
  compare (bench, (FasBenchRow){work, .peer_name = "IT++", .target = target}, run_batch, &stream,
           stream.experiment->batch, fas_peer_itpp_link, peers);
  g_aligned_free (stream.scratch);
  stream.experiment->free (stream.experiment);
}

static void run_to_precision (gpointer spec) {
  fas_test_run (fas_link_experiment_new (spec), (FasStopRule){.precision = DEEP_PRECISION}, 1);
}

static void time_deep_rows (FasBench *bench) {
  g_autofree char *text = NULL;
  g_autoptr (FasReference) table = NULL;

  g_assert_true (g_file_get_contents (FAS_BENCH_DIR "/../reference/wer-deep.csv", &text, NULL, NULL));
  table = fas_reference_parse (text);
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasTestLink link = fas_test_link_of_row (table, row);
    g_auto (FasLinkSpec) spec = fas_test_spec (&link);
    g_autofree char *work = g_strdup_printf ("WER of %.0e to +-10%%, rotation %s",
                                             fas_reference_number (table, row, "wer"), link.rotation);

    spec.sampling = FAS_SAMPLING_AUTO;
    fas_bench_report (bench, &(FasBenchRow){work, fas_bench_time (run_to_precision, &spec),
                                            .goal = FAS_BENCH_WITHIN, .target = DEEP_SECONDS});
  }
}

void fas_bench_link (FasBench *bench) {
  FasLinkPeers *peers = fas_link_peers_new ();

  compare_decoders (bench, peers);
  compare_link (bench, peers, "Whole link, QPSK, N = 4, a word", (FasTestLink){.ports = 4, .snr_db = 8}, 60);
  compare_link (bench, peers, "With rotation 2x2 and 4 iterations (peer unrotated)",
                (FasTestLink){.ports = 4, .rotation = "2x2", .iterations = 4, .snr_db = 8}, 10);
  fas_link_peers_free (peers);
  time_deep_rows (bench);
}
