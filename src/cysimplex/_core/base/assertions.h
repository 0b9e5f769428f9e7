/* Assertions. Without CYSIMPLEX_ASSERTIONS they compile to nothing, and the core never prints or aborts. */
#ifndef CYSIMPLEX_ASSERTIONS_H
#define CYSIMPLEX_ASSERTIONS_H

#ifdef CYSIMPLEX_ASSERTIONS
#include <stdio.h>
#include <stdlib.h>

static inline void assertion_failed(const char *claim, const char *function) {
    fprintf(stderr, "cysimplex: assertion failed in %s: %s\n", function, claim);
    abort();
}

#define HAS_ASSERTIONS 1
#define assert_that(condition, claim) ((condition) ? (void)0 : assertion_failed(claim, __func__))
#else
#define HAS_ASSERTIONS 0
#define assert_that(condition, claim) ((void)sizeof(condition), (void)sizeof(claim))
#endif

#endif
