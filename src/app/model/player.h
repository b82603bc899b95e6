/* Sweeps one slider to and fro, until it is stopped or something else moves that slider.
 *
 * Signal
 *   void changed (player)   it started or stopped
 */
#pragma once

#include "app/model/document.h"

#define FAS_TYPE_PLAYER (fas_player_get_type ())
G_DECLARE_FINAL_TYPE (FasPlayer, fas_player, FAS, PLAYER, GObject)

FasPlayer *fas_player_new (FasDocument *document);

/* FAS_PARAM_COUNT stands for none. */
void fas_player_play (FasPlayer *self, FasParam param);
FasParam fas_player_playing (FasPlayer *self);

/* Counts the selection animations in view, which depend on more parameters than the plots beneath them. */
void fas_player_count_animations (FasPlayer *self, int change);
gboolean fas_player_shows_animation (FasPlayer *self);
