/* Drawing a move, and making it if it is cheap enough. */
#ifndef CTTP_MOVES_H
#define CTTP_MOVES_H

#include "compound.h"
#include "draws.h"

/* The mix of moves, as chances in 256. */
enum {
    ON_BROKEN = 120, /* the item is drawn from a track that breaks a hard rule */
    AS_RELAY = 160,  /* a chain that only its last item spoils is tried as a relay */
    MAY_CLASH = 32,  /* a simple item tries a shift, which can make or mend clashes */
};

CTTP_INLINE int32_t draw_from(const Index *index, int32_t key, uint32_t random_bits) {
    int32_t count = index->first[key + 1] - index->first[key];
    return index->values[index->first[key] + cttp_scale(random_bits, (uint32_t)count)];
}

CTTP_INLINE int try_shift(Search *search, int32_t item, int32_t to, double threshold,
                          int whole_chain) {
    Shift shift;
    return begin_shift(search, &shift, item, to, whole_chain) &&
           complete_steps(search, &shift, threshold + search->problem->slack) &&
           try_steps(search, threshold);
}

/* One iteration. Returns whether the timetable changed. */
CTTP_INLINE int try_move(Search *search) {
    const Problem *problem = search->problem;
    const Prices *prices = &search->prices;
    uint64_t where = cttp_rng_next(&search->rng), how = cttp_rng_next(&search->rng);
    int32_t index;
    const Region *region = &search->region;
    if (region->time_count) {
        index = region->items[cttp_scale((uint32_t)where, (uint32_t)region->item_count)];
    } else if (prices->broken_count && chance(how, 0, ON_BROKEN)) {
        uint32_t k = cttp_scale((uint32_t)where, (uint32_t)prices->broken_count);
        index = draw_from(&problem->track_items, prices->broken[k], (uint32_t)where << 16);
    } else {
        index = problem->movable[cttp_scale((uint32_t)where, (uint32_t)problem->movable_count)];
    }
    const Item *item = problem->items + index;
    int32_t to = draw_start(problem, item, (uint32_t)(where >> 32));
    if (region->time_count)
        to = region->times[cttp_scale((uint32_t)(where >> 32), (uint32_t)region->time_count)];
    if (to == search->starts[index] && !item->has_choices) return 0;
    /* Drawn before the move, so that a dear move can be dropped half way. */
    double threshold = search->schedule.temperature * exponential((uint32_t)(how >> 40));
    int may_clash = !problem->all_simple || search->clashes;
    if (!item->simple || (may_clash && chance(how, 1, MAY_CLASH))) {
        if (is_handover(item, how)) return try_handovers(search, index, threshold);
        return to != search->starts[index] && try_shift(search, index, to, threshold, 0);
    }
    if (item->paired && chance(how, 2, AS_DOUBLE)) {
        int beside = busy_beside(search, item->own, problem->slots[search->starts[index]]);
        int step = beside == 2 || (beside == 3 && how >> 24 & 1) ? 1 : -1;
        if (beside) return try_double(search, index, to, step, threshold);
    }
    Chain chains[LONGEST_RELAY + 1];
    ChainOutcome outcome = walk_chain(search, chains, index, to, threshold + problem->slack);
    if (outcome == CHAIN_NOT_SIMPLE) return try_shift(search, index, to, threshold, 1);
    if (outcome == CHAIN_DEAR_END && chance(how, 4, AS_RELAY))
        return try_relay(search, chains, threshold);
    if (outcome != CHAIN_WALKED || chains->delta > threshold) return 0;
    make_chain(search, chains);
    return 1;
}

#endif
