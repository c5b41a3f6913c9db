// Uses the static library beside the system's libm and another Rust archive.

#include "calls.h"
#include <errno.h>
#include <math.h>
#include <stdbool.h>

bool realcyclo_neighbour_catches_a_panic(void);

int main(void) {
    // Rust's versions of these leave errno alone.
    errno = 0;
    CHECK(isnan(sqrt(-1)) && errno == EDOM);
    errno = 0;
    CHECK(isnan(fmod(1, 0)) && errno == EDOM);

    CHECK(realcyclo_neighbour_catches_a_panic());
    for (s = SETS; s < SETS + SET_COUNT; s++)
        for (int which = 0; which < CALLS; which++) OK(call(which));
    puts("each library keeps its own functions");
}
