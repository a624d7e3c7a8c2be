/* Moves made of several Kempe chains, which get past barriers that one chain would meet. */
#ifndef CTTP_COMPOUND_H
#define CTTP_COMPOUND_H

#include "kempe.h"

enum { LONGEST_RELAY = 5, RELAY_TIMES = 32 };

/* The simple item of the same lesson at `time`, found through one of its resources, or -1. */
CTTP_INLINE int32_t simple_sibling_at(const Search *search, int32_t item, int32_t time) {
    const Item *items = search->problem->items;
    const Cell *cell = cells_of(search, items[item].ends[0]) + time;
    return cell->count == 1 && items[cell->items].simple &&
                   items[cell->items].own == items[item].own
               ? cell->items
               : -1;
}

/* The periods next to a time in which a lesson's own track is busy: 1 for before, 2 for after. */
CTTP_INLINE int busy_beside(const Search *search, int32_t own, Slot slot) {
    uint64_t mask = days_of(search, own)[slot.day].mask;
    return ((mask & slot.bit >> 1) != 0) | ((mask & slot.bit << 1) != 0) << 1;
}

/* Moves a double as a whole: the chain of one half, then the chain of the other half. */
CTTP_INLINE int try_double(Search *search, int32_t item, int32_t to, int step, double threshold) {
    const Problem *problem = search->problem;
    int32_t from = search->starts[item], other = simple_sibling_at(search, item, from + step);
    int32_t other_to = to + step;
    if (other < 0 || other_to < 0 || other_to >= problem->in.times || other_to == from ||
        to == from + step || problem->slots[other_to].day != problem->slots[to].day)
        return 0;
    /* Most such moves fail at once, on a resource that is free at both new times. */
    Slot left = problem->slots[from], entered = problem->slots[to];
    left.bit |= problem->slots[from + step].bit;
    entered.bit |= problem->slots[other_to].bit;
    double limit = threshold + problem->slack;
    for (int side = 0; side < 2; side++) {
        int32_t end = problem->items[item].ends[side];
        if (!(days_of(search, end)[entered.day].mask & entered.bit) &&
            flip_price(search, left, entered, end) > limit)
            return 0;
    }
    Chain first, second;
    double half_way = threshold + 4 * search->schedule.hot;
    if (walk_chain(search, &first, item, to, half_way) != CHAIN_WALKED) return 0;
    flip_masks(search, &first, 1);
    if (walk_chain(search, &second, other, other_to, limit - first.delta) == CHAIN_WALKED &&
        first.delta + second.delta <= threshold) {
        make_chain(search, &second);
    } else if (first.delta > threshold) {
        flip_masks(search, &first, -1);
        return 0;
    }
    swap_items(search, &first);
    book_chain(search, &first);
    return 1;
}

/* Looks for a time to which a chain's last item could go on, where the chain's far end is free.
 * Leaves in `next` a chain that is cheap enough, or failing that, one with a dear end. */
CTTP_INLINE ChainOutcome find_onward(Search *search, const Chain *last, Chain *next,
                                     double threshold) {
    const Problem *problem = search->problem;
    int32_t index = last->items[last->length - 1], fallback = -1;
    const Item *item = problem->items + index;
    const Cell *cells = cells_of(search, last->far_end);
    const int32_t *starts = problem->starts.values + item->first_start;
    uint32_t at = cttp_rng_below(&search->rng, item->starts);
    double limit = threshold + problem->slack;
    for (int32_t left = item->starts < RELAY_TIMES ? item->starts : RELAY_TIMES; left; left--) {
        at = at + 1 == item->starts ? 0 : at + 1;
        int32_t to = starts[at];
        if (cells[to].count || to == last->a || to == last->b) continue;
        if (search->region.time_count && !search->region.has_day[problem->slots[to].day]) continue;
        ChainOutcome outcome = walk_chain(search, next, index, to, limit);
        if (outcome == CHAIN_WALKED && next->delta <= threshold) return CHAIN_WALKED;
        if (outcome == CHAIN_DEAR_END) fallback = to;
    }
    return fallback < 0 ? CHAIN_TOO_DEAR : walk_chain(search, next, index, fallback, limit);
}

/* A relay. The first of `chains` would be cheap enough, but its last item lands at a bad time. So
 * the chain is made, and a second chain takes that item on to a third time. That is repeated until
 * all the chains together are cheap enough, or else they are all undone. */
CTTP_INLINE int try_relay(Search *search, Chain *chains, double threshold) {
    int made = 0;
    ChainOutcome outcome = CHAIN_DEAR_END;
    for (; outcome == CHAIN_DEAR_END && made < LONGEST_RELAY; made++) {
        flip_masks(search, chains + made, 1);
        swap_items(search, chains + made);
        threshold -= chains[made].delta;
        outcome = find_onward(search, chains + made, chains + made + 1, threshold);
    }
    if (outcome == CHAIN_WALKED) make_chain(search, chains + made);
    while (made--) {
        if (outcome == CHAIN_WALKED) {
            book_chain(search, chains + made);
        } else {
            flip_masks(search, chains + made, -1);
            swap_items(search, chains + made);
        }
    }
    return outcome == CHAIN_WALKED;
}

#endif
