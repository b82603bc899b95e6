/* Finds a code's diversity by a depth-first search of the trellis, with iterative deepening. The codeword on
 * the fewest ports is a single error event. So we follow every path that leaves state 0 for as long as its
 * ones stay on `limit` ports, and raise the limit until one returns to state 0 within the word. */
#include "bounds/distance/erasure-search.h"

#include "bounds/distance/cycle.h"
#include "bounds/distance/key-table.h"

/* Repeated states are looked for only every so many steps. That is enough to end loops, and most paths are
 * shorter. */
#define STEPS_BETWEEN_VISITS 8
#define BRANCHES_BETWEEN_POLLS 16384
#define BRANCHES_FOR_WIDER 400000

typedef struct {
  guint size;
  guint ones; /* how many ones the path has put on it */
  guint64 key;
} Block;

typedef struct {
  guint step, phase, state;
  guint ports; /* in the blocks that it has touched */
  guint64 key; /* of those blocks */
} Path;

typedef struct {
  const FasCode *code;
  const FasCycle *cycle;
  guint word_steps, starts;
  Block **block_of_port;
  FasEventVisitor *visit; /* NULL if the first event ends the search */
  gpointer data;
  gboolean visited;
  guint start;
  guint16 *ones; /* [ports] */
  guint limit, next_limit;
  /* For each state, phase and set of blocks: the most steps of the word that were left when a path reached
   * it. */
  FasKeyTable *steps_left;
  guint64 branches;
  GCancellable *cancellable;
} PathSearch;

/* Whether an earlier path reached the same state on the same blocks, with at least as many steps left. This
 * one can then find nothing new. */
static gboolean was_here_sooner (PathSearch *search, Path path) {
  guint64 node = fas_key_of ((guint64)(path.phase + 1) << 32 | path.state);
  guint *most = fas_key_table_slot (search->steps_left, path.key + node);
  guint left = search->word_steps - path.step;

  if (*most >= left)
    return TRUE;
  *most = left;
  return FALSE;
}

static gboolean comes_back (PathSearch *search, const Path *from, guint input);

/* TRUE if the search is over. */
static gboolean report (PathSearch *search, const Path *path) {
  search->visited = TRUE;
  return search->visit == NULL ||
         !search->visit (search->start, path->step - search->start, search->ones, search->data);
}

/* Whether the search ends on some continuation of this path. */
static gboolean continues_back (PathSearch *search, const Path *path) {
  if (path->ports > search->limit) {
    search->next_limit = MIN (search->next_limit, path->ports);
    return FALSE;
  }
  if (path->state == 0)
    return report (search, path);
  if (path->step == search->word_steps)
    return FALSE;
  if (path->step % STEPS_BETWEEN_VISITS == 0 && was_here_sooner (search, *path))
    return FALSE;
  return comes_back (search, path, 0) || comes_back (search, path, 1);
}

/* The same for the continuations that begin with this input bit. */
static gboolean comes_back (PathSearch *search, const Path *from, guint input) {
  if (search->branches % BRANCHES_BETWEEN_POLLS == 0 && g_cancellable_is_cancelled (search->cancellable))
    search->branches = 0;
  if (search->branches == 0)
    return FALSE;
  search->branches--;

  guint branch = fas_trellis_branch (search->code, from->state, input);
  FasOnes ones = fas_cycle_ones (search->cycle, from->phase, branch);
  Path path = {from->step + 1, fas_cycle_next (search->cycle, from->phase), fas_trellis_next_state (branch),
               from->ports, from->key};

  for (guint i = 0; i < ones.count; i++) {
    Block *block = search->block_of_port[ones.ports[i]];

    search->ones[ones.ports[i]]++;
    if (block->ones++ == 0) {
      path.ports += block->size;
      path.key += block->key;
    }
  }
  gboolean found = continues_back (search, &path);
  for (guint i = 0; i < ones.count; i++) {
    search->ones[ones.ports[i]]--;
    search->block_of_port[ones.ports[i]]->ones--;
  }
  return found;
}

static gboolean any_comes_back (PathSearch *search) {
  g_autoptr (FasKeyTable) steps_left = fas_key_table_new ();
  guint starts = MIN (search->starts, search->word_steps - search->code->memory);
  gboolean found = FALSE;

  search->steps_left = steps_left;
  search->next_limit = search->cycle->ports;
  for (search->start = 0; search->start < starts && !found; search->start++)
    found = comes_back (search, &(Path){.step = search->start, .phase = search->start}, 1);
  search->steps_left = NULL;
  return found;
}

/* Raises the limit until an event is found, and then by `wider` more ports. */
static FasFewestPorts raise_limit (PathSearch *search, guint enough, guint wider) {
  guint ports = search->cycle->ports;

  for (search->limit = 1; search->limit < enough; search->limit = search->next_limit) {
    FasFewestPorts fewest = {search->limit, TRUE};
    gboolean over = search->limit == ports || any_comes_back (search);

    if (!over && search->visited && wider > 0 && search->limit + wider < ports) {
      search->limit += wider;
      search->branches = MIN (search->branches, BRANCHES_FOR_WIDER);
      any_comes_back (search);
    }
    if (over || search->visited)
      return fewest;
    if (search->branches == 0)
      break;
  }
  return (FasFewestPorts){search->limit, FALSE};
}

/* Completes `search`, which has the fields that its callers choose, and runs it. */
static FasFewestPorts run (const FasScheme *scheme, PathSearch search, guint enough, guint wider) {
  g_autoptr (FasCycle) cycle = fas_cycle_new (&scheme->code, scheme->ports);
  g_autofree Block *blocks = g_new (Block, scheme->ports);
  g_autofree Block **block_of_port = g_new (Block *, scheme->ports);
  g_autofree guint16 *ones = g_new0 (guint16, scheme->ports);

  search.code = &scheme->code;
  search.cycle = cycle;
  search.word_steps = fas_scheme_steps (scheme);
  search.block_of_port = block_of_port;
  search.ones = ones;
  for (guint port = 0; port < scheme->ports; port++) {
    guint block = fas_scheme_block_of_port (scheme, port);

    blocks[block] = (Block){fas_scheme_block_size (scheme, block), 0, fas_key_of (block)};
    block_of_port[port] = &blocks[block];
  }
  return raise_limit (&search, enough, wider);
}

/* Only events that start in the first cycle are tried. A later one lies on the same ports as one of those,
 * and has less room in the word. */
FasFewestPorts fas_erasure_search (const FasScheme *scheme, guint enough, guint64 branches,
                                   GCancellable *cancellable) {
  guint starts = fas_cycle_steps (&scheme->code, scheme->ports);

  return run (scheme, (PathSearch){.starts = starts, .branches = branches, .cancellable = cancellable},
              enough, 0);
}

/* With no rotation the first period of the puncturing is enough, since a later start only shifts the
 * ports. */
FasFewestPorts fas_erasure_list (const FasScheme *scheme, guint wider, guint64 branches,
                                 FasEventVisitor *visit, gpointer data, GCancellable *cancellable) {
  guint starts =
      scheme->rotation.count > 0 ? fas_cycle_steps (&scheme->code, scheme->ports) : scheme->code.period;
  PathSearch search = {
      .starts = starts, .visit = visit, .data = data, .branches = branches, .cancellable = cancellable};

  return run (scheme, search, G_MAXUINT, wider);
}
