/* The search loop. search.c compiles it for a baseline processor, and search_avx2.c for AVX2. */
#ifndef CTTP_LOOP_H
#define CTTP_LOOP_H

#include "cpu.h"
#include "moves.h"

CTTP_INLINE int has_reached(const Search *search, int64_t target) {
    return !search->best.hard && search->best.soft <= target && target >= 0;
}

CTTP_INLINE void try_moves_until(Search *search, int64_t end, int64_t target) {
    Schedule *schedule = &search->schedule;
    while (search->iterations < end) {
        search->iterations++;
        if (!try_move(search) || !is_better(search->cost, schedule->round_best)) continue;
        schedule->round_best = search->cost;
        schedule->last_gain_temperature = schedule->temperature;
        if (!keep_if_best(search)) continue;
        if (has_reached(search, target)) return;
    }
}

#ifdef CTTP_X86_64
CTTP_FOR_AVX2 void search_avx2_loop(Search *search, int64_t end, int64_t target);
#endif

#endif
