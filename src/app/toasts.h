/* Passing messages, in plain text, at the foot of a window. */
#pragma once

#include <adwaita.h>

/* Each replaces the last, so that none queue up. An error (a complaint) stays longer, and a mere notice does
 * not replace it. */
void fas_toasts_notify (AdwToastOverlay *toasts, const char *message);
void fas_toasts_complain (AdwToastOverlay *toasts, const char *message);

/* With a button that opens the file. */
void fas_toasts_offer_file (AdwToastOverlay *toasts, const char *message, const char *path);

/* One that stays until it is dismissed. The overlay owns it. */
AdwToast *fas_toasts_add_lasting (AdwToastOverlay *toasts, const char *message);
void fas_toast_dismiss (AdwToast *toast);
