/* A coded modulation laid over the ports: what both the link and its bounds start from. */
#pragma once

#include <glib.h>

#define FAS_MAX_GENERATORS 8
#define FAS_MAX_MEMORY 8
#define FAS_MAX_PUNCTURE_PERIOD 32
#define FAS_MAX_ROTATION_SIZE 8

/* The demapper searches 2^(rotation size * bits on an axis) points. This admits every size with BPSK and
 * QPSK, sizes up to 6 with 8-QAM and 16-QAM, and up to 4 with 64-QAM. */
#define FAS_MAX_DEMAPPED_BITS 12

/* A feed-forward convolutional code. Uncoded words have the one generator 1, and no memory. */
typedef struct {
  guint outputs;                        /* n */
  guint memory;                         /* constraint length - 1 */
  guint generators[FAS_MAX_GENERATORS]; /* bit `memory` multiplies the current input */
  guint period;                         /* of the puncturing; 1 for none */
  guint8 sent[FAS_MAX_PUNCTURE_PERIOD]; /* bit i of sent[t % period]: output i is sent at step t */
} FasCode;

typedef enum {
  FAS_MODULATION_BPSK,
  FAS_MODULATION_QPSK,
  FAS_MODULATION_8QAM,
  FAS_MODULATION_16QAM,
  FAS_MODULATION_64QAM,
} FasModulation;

/* The first count * size ports are rotated in groups of `size`. A count of 0 is no rotation. */
typedef struct {
  guint count, size;
} FasRotation;

/* Which of the antenna's ports each of the link's ports is. */
typedef enum {
  FAS_PORT_ORDER_ALONG,  /* the same, so that neighbouring bits go to neighbouring ports */
  FAS_PORT_ORDER_SPREAD, /* they go to ports far apart */
} FasPortOrder;

/* Plain data. Sent bit j belongs to the link's port j mod `ports`. */
typedef struct {
  FasCode code;
  FasModulation modulation;
  FasRotation rotation;
  guint ports;
  guint length; /* L, the most coded bits in a word */
  FasPortOrder order;
} FasScheme;

/* Errors below give the cause and what is allowed. The caller puts the option and its value in front. */

/* Reads "133,171" or "none", unpunctured. Refuses a catastrophic code. */
gboolean fas_code_parse (FasCode *code, const char *text, GError **error);

/* Applies "110,101" or "none". Refuses a pattern that does not fit, or that makes the code catastrophic. */
gboolean fas_code_puncture (FasCode *code, const char *text, GError **error);

/* The nominal rate R_c, without the tail. */
double fas_code_rate (const FasCode *code);

/* b, and its share on the I axis (0) or the Q axis (1). */
guint fas_modulation_bits (FasModulation modulation);
guint fas_modulation_axis_bits (FasModulation modulation, guint axis);

gboolean fas_rotation_size_exists (guint size);

/* Reads "none" or "KxS". */
gboolean fas_rotation_parse (FasRotation *rotation, const char *text, GError **error);

/* Refuses a rotation that is larger than the antenna, or too costly to demap with this modulation. */
gboolean fas_rotation_check (FasRotation rotation, FasModulation modulation, guint ports, GError **error);

/* Writes S[size][size], for x = z S with z a row. Size 1 is the unrotated port. */
void fas_rotation_matrix (guint size, double *matrix);

/* T, the trellis steps of a word with its tail, and the bits that they send. */
guint fas_scheme_steps (const FasScheme *scheme);
guint fas_scheme_sent_bits (const FasScheme *scheme);

/* Refuses a word too short to hold an information bit. */
gboolean fas_scheme_check_length (const FasScheme *scheme, GError **error);

/* The link's port i is the antenna's port (stride * i) mod N. */
guint fas_scheme_port_stride (const FasScheme *scheme);

/* A block is one unrotated port, or the ports of one rotation together. */
guint fas_scheme_blocks (const FasScheme *scheme);
guint fas_scheme_block_of_port (const FasScheme *scheme, guint port);
guint fas_scheme_block_first_port (const FasScheme *scheme, guint block);
guint fas_scheme_block_size (const FasScheme *scheme, guint block);

/* The most bits that are demapped together. */
guint fas_scheme_cell_bits (const FasScheme *scheme);
