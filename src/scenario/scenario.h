/* A scenario: all that the window shows and a .fas file holds. Plain data, to be changed in place.
 * Every pointer is owned, and every array frees its items. A string that is absent is NULL. */
#pragma once

#include "plot/model/view.h"
#include "scenario/overlay.h"
#include "study/study.h"

#define FAS_USUAL_PANELS 4 /* the first studies, which a window shows unless it is told otherwise */
#define FAS_MOST_PANELS 12
#define FAS_MOST_PINS 32
#define FAS_MOST_SCENES 200
#define FAS_MOST_OVERLAYS 32

typedef struct {
  const FasStudy *study;
  char *curves;  /* as in FasRequest */
  char *against; /* as in FasRequest */
  FasView *view; /* hidden curves and axis limits; never NULL */
} FasPanelView;

typedef struct {
  GPtrArray *panels;   /* of FasPanelView, row by row; empty for the window's usual four */
  int maximised;       /* the index of the panel that fills the window, or -1 */
  FasParamSet sliders; /* shown in presentation mode; 0 for the usual ones */
} FasArrangement;

typedef struct {
  char *label; /* plain text; NULL to describe it by its parameters */
  FasParams *params;
} FasPin;

typedef struct {
  char *title; /* plain text */
  char *note;  /* plain text, perhaps of several lines */
  FasParams *params;
  FasArrangement view;
  GPtrArray *pins; /* of FasPin */
} FasScene;

typedef struct {
  FasScene *current;   /* what is on screen; its title is the scenario's */
  GPtrArray *overlays; /* of FasOverlay */
  GPtrArray *scenes;   /* of FasScene: the steps of a lecture */
} FasScenario;

FasPanelView *fas_panel_view_new (const FasStudy *study);
FasPanelView *fas_panel_view_copy (const FasPanelView *panel);
void fas_panel_view_free (FasPanelView *panel);

/* These check their text against the panel's study. NULL or an empty text brings back the default. */
gboolean fas_panel_view_set_curves (FasPanelView *panel, const char *text, GError **error);
gboolean fas_panel_view_set_against (FasPanelView *panel, const char *text, GError **error);

/* Makes `grid` a copy of `source`. */
void fas_arrangement_assign (FasArrangement *grid, const FasArrangement *source);

/* Gives a grid that has no panels the usual four. */
void fas_arrangement_fill (FasArrangement *grid);

/* The index of the first panel of this study, from the index `start` on; or -1. */
int fas_arrangement_find (const FasArrangement *grid, const FasStudy *study, int start);

/* Appends a panel, unless the grid is full. */
FasPanelView *fas_arrangement_add (FasArrangement *grid, const FasStudy *study, GError **error);

/* The constructors copy their arguments. */
FasPin *fas_pin_new (const char *label, const FasParams *params);

FasScene *fas_scene_new (const FasParams *params);
FasScene *fas_scene_copy (const FasScene *scene);
gboolean fas_scene_equal (const FasScene *a, const FasScene *b);
void fas_scene_free (FasScene *scene);

FasScenario *fas_scenario_new (const FasParams *params);
FasScenario *fas_scenario_copy (const FasScenario *scenario); /* cheap: overlays are shared */
gboolean fas_scenario_equal (const FasScenario *a, const FasScenario *b);
void fas_scenario_free (FasScenario *scenario);

/* Puts the titles, notes and labels of one of our own lessons into the user's language. */
void fas_scenario_translate (FasScenario *scenario);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasPanelView, fas_panel_view_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasScene, fas_scene_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasScenario, fas_scenario_free)
