/* Shares one runner among all that show results. A feed is one slot of it, with its own listener. */
#pragma once

#include "study/live/runner.h"

typedef struct FasEngine FasEngine;
typedef struct FasFeed FasFeed;

FasEngine *fas_engine_new (void);

/* Its threads end with the last of its feeds. */
void fas_engine_release (FasEngine *engine);

/* Called for each result. It may free the feed. */
typedef void (*FasFeedFunc) (gpointer data);

FasFeed *fas_feed_new (FasEngine *engine, FasFeedFunc delivered, gpointer data);
void fas_feed_free (FasFeed *feed);

void fas_feed_request (FasFeed *feed, const FasRequest *request, FasUrgency urgency);

/* The last result, which may be for an earlier request; or NULL. */
FasResult *fas_feed_latest (const FasFeed *feed);

/* Whether the last result is for the last request, and has come this far. */
gboolean fas_feed_reached (const FasFeed *feed, FasStage stage);
