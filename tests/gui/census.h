/* Counts live objects by their type. This finds the leaks that LeakSanitizer cannot: of objects that some
 * table in a library still points to. */
#pragma once

#include <glib-object.h>

/* Before any other class is made, since each copies its parent's methods. */
void fas_census_start (void);

/* A line "NAME COUNT" for each type whose name has this prefix, and which has more than `most` objects. */
char *fas_census (const char *prefix, int most);
