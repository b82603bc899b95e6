/* The figures of the paper, as thumbnails to choose from. It hides when closed, and keeps its pictures. */
#pragma once

#include "app/model/workspace.h"

#include <adwaita.h>

#define FAS_TYPE_GALLERY (fas_gallery_get_type ())
G_DECLARE_FINAL_TYPE (FasGallery, fas_gallery, FAS, GALLERY, AdwWindow)

GtkWindow *fas_gallery_new (GtkWindow *parent, FasWorkspace *workspace);
