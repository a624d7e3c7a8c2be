/* The fast case: a Kempe chain of simple items, swapped between two times.
 *
 * Such a chain is a path or a cycle. It changes the mask of each item's own track, and of the two
 * resources at a path's ends, and no track twice. So it is priced while it is walked.
 */
#ifndef CTTP_KEMPE_H
#define CTTP_KEMPE_H

#include "state.h"

enum { LONGEST_CHAIN = 48 };
/* A chain has a *dear end* if it is cheap enough until its last item reaches its new time. */
typedef enum { CHAIN_WALKED, CHAIN_DEAR_END, CHAIN_TOO_DEAR, CHAIN_NOT_SIMPLE } ChainOutcome;

/* A track that a chain flips, with the change of its cost and of its counters. */
typedef struct {
    int32_t track;
    Cost cost;
    uint64_t counters;
} Flip;

/* A path ends at the resources `near_end` and then `far_end`. A cycle's `near_end` is -1. */
typedef struct {
    int32_t a, b, length, flip_count, near_end, far_end;
    Slot slot_a, slot_b;
    double delta;
    int32_t items[LONGEST_CHAIN];
    Flip flips[LONGEST_CHAIN + 2];
} Chain;

CTTP_INLINE double add_flip(const Search *search, Slot a, Slot b, int32_t track, Flip *flip) {
    flip->track = track;
    Cost cost = flip->cost = flip_cost(search, a, b, track, &flip->counters);
    return priced(cost, search->tracks[track].price);
}

/* Prices the chain that takes a simple item to time `b`: away from the item on one side, and then
 * on the other unless that came back to it. A resource that is free at `b` goes first.
 *
 * It gives up once the price so far is above `limit`. That loses little: a chain whose gains come
 * late is found from another of its items, as in Lin and Kernighan's gain criterion. */
CTTP_INLINE ChainOutcome walk_chain(const Search *search, Chain *chain, int32_t first, int32_t b,
                                    double limit) {
    const Item *items = search->problem->items, *item = items + first;
    int32_t a = search->starts[first];
    Slot slot_a = search->problem->slots[a], slot_b = search->problem->slots[b];
    Flip *flip = chain->flips;
    double delta = 0;
    if (item->own >= 0) {
        /* Two hours of one lesson would only trade places. */
        if (days_of(search, item->own)[slot_b.day].mask & slot_b.bit) return CHAIN_TOO_DEAR;
        delta = add_flip(search, slot_a, slot_b, item->own, flip++);
    }
    int side = !cells_of(search, item->ends[1])[b].count;
    int32_t near_end = -1;
    int32_t resource = item->ends[side], second_side = item->ends[!side], time = b, length = 1;
    for (;;) {
        const Cell *cells = cells_of(search, resource);
        if (search->clashes && (cells[a].count | cells[b].count) > 1) return CHAIN_NOT_SIMPLE;
        if (!cells[time].count) {
            delta += add_flip(search, slot_a, slot_b, resource, flip++);
            if (near_end >= 0) break;
            near_end = resource;
            if (delta > limit) return CHAIN_TOO_DEAR;
            resource = second_side;
            time = b;
            continue;
        }
        int32_t next = cells[time].items;
        if (next == first) break;
        int32_t last_own = item->own;
        item = items + next;
        /* Neighbours that share their own track would flip it twice. */
        if (!item->simple || (item->own == last_own && last_own >= 0)) return CHAIN_NOT_SIMPLE;
        if (delta > limit || length == LONGEST_CHAIN) return CHAIN_TOO_DEAR;
        if (item->own >= 0) delta += add_flip(search, slot_a, slot_b, item->own, flip++);
        chain->items[length++] = next;
        resource ^= item->ends[0] ^ item->ends[1];
        time ^= a ^ b;
    }
    chain->a = a;
    chain->b = b;
    chain->slot_a = slot_a;
    chain->slot_b = slot_b;
    chain->items[0] = first;
    chain->length = length;
    chain->flip_count = (int32_t)(flip - chain->flips);
    chain->near_end = near_end;
    chain->far_end = resource;
    chain->delta = delta;
    return delta <= limit ? CHAIN_WALKED : near_end >= 0 ? CHAIN_DEAR_END : CHAIN_TOO_DEAR;
}

/* A chain is made in three parts, since a move that is only tried needs fewer. This one changes
 * the masks and counters that later prices depend on: forward with `sign` 1, and back with -1. */
CTTP_INLINE void flip_masks(Search *search, const Chain *chain, int sign) {
    Slot a = chain->slot_a, b = chain->slot_b;
    for (const Flip *flip = chain->flips, *end = flip + chain->flip_count; flip < end; flip++) {
        TrackDay *days = days_of(search, flip->track);
        days[a.day].mask ^= a.bit;
        days[b.day].mask ^= b.bit;
        search->tracks[flip->track].counters += (uint64_t)(int64_t)sign * flip->counters;
    }
}

/* This one moves the items, for later walks through the same times. Made again, it is undone. */
CTTP_INLINE void swap_items(Search *search, const Chain *chain) {
    int32_t a = chain->a, b = chain->b, resource = chain->far_end;
    for (int32_t k = 0, length = chain->length; k < length; k++) {
        int32_t index = chain->items[k], to = search->starts[index] ^= a ^ b;
        const Item *item = search->problem->items + index;
        Cell taken = {1, index};
        cells_of(search, item->ends[0])[to] = taken;
        cells_of(search, item->ends[1])[to] = taken;
    }
    if (chain->near_end < 0) return;
    for (int end = 0; end < 2; end++, resource = chain->near_end) {
        /* An end's one item is now in both cells, and has left one of them. */
        Cell *cells = cells_of(search, resource), empty = {0, 0};
        cells[search->starts[cells[a].items] ^ a ^ b] = empty;
    }
}

/* And this one is for a chain that stays. */
CTTP_INLINE void book_chain(Search *search, const Chain *chain) {
    Cost total = search->cost;
    for (const Flip *flip = chain->flips, *end = flip + chain->flip_count; flip < end; flip++) {
        add_cost(&search->tracks[flip->track].cost, flip->cost);
        add_cost(&total, flip->cost);
    }
    search->cost = total;
    for (int32_t k = 0; k < chain->length; k++) note_strayed(search, chain->items[k]);
}

CTTP_INLINE void make_chain(Search *search, const Chain *chain) {
    flip_masks(search, chain, 1);
    swap_items(search, chain);
    book_chain(search, chain);
}

#endif
