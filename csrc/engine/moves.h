/* Drawing a move, and making it if it is cheap enough. */
#ifndef CTTP_MOVES_H
#define CTTP_MOVES_H

#include <string.h>

#include "compound.h"
#include "shift.h"

enum { LONGEST_SHIFT = 14 };

/* The mix of moves, as chances in 256. Results change little over a wide range of each. */
enum {
    ON_BROKEN = 120,    /* the item is drawn from a track that breaks a hard rule */
    AS_DOUBLE = 110,    /* an hour of a double takes the other hour along */
    AS_RELAY = 160,     /* a chain that only its last item spoils is tried as a relay */
    MAY_CLASH = 32,     /* a simple item tries a shift, which can make or mend clashes */
    MAY_GO_COSTLY = 32, /* displaced items may go where a hard rule forbids them */
    FOLLOW_ALL = 80,    /* a general move follows every resource ... */
    FOLLOW_KINDS = 150, /* ... or some kinds of resource, or else a single one */
};

/* Whether the `byte`-th byte of a random number comes up, with a chance in 256. */
CTTP_INLINE int chance(uint64_t random, int byte, uint32_t in_256) {
    return (random >> 8 * byte & 255) < in_256;
}

/* An exponential variate with mean 1. A float's bits are its logarithm, near enough. */
CTTP_INLINE double exponential(uint32_t random_24_bits) {
    float uniform = (float)(int32_t)(random_24_bits + 1);
    int32_t bits;
    memcpy(&bits, &uniform, sizeof bits);
    return (double)((127 + 24) * (1 << 23) - bits) * (0.6931471805599453 / (1 << 23));
}

CTTP_INLINE int32_t draw_from(const Index *index, int32_t key, uint32_t random_bits) {
    int32_t count = index->first[key + 1] - index->first[key];
    return index->values[index->first[key] + cttp_scale(random_bits, (uint32_t)count)];
}

/* The item of the same lesson that starts at `time`, or -1. */
CTTP_INLINE int32_t sibling_at(const Search *search, int32_t item, int32_t time) {
    const EngineInput *in = &search->problem->in;
    int64_t lesson = in->items[item].lesson;
    for (int32_t other = item + 1; other < in->item_count && in->items[other].lesson == lesson;
         other++)
        if (search->starts[other] == time) return other;
    for (int32_t other = item - 1; other >= 0 && in->items[other].lesson == lesson; other--)
        if (search->starts[other] == time) return other;
    return -1;
}

CTTP_INLINE void follow_fewer(const Search *search, const ItemRow *row, uint64_t random,
                              Shift *shift) {
    shift->kinds = chance(random, 2, FOLLOW_ALL + FOLLOW_KINDS) ? random >> 24 & ALL_KINDS : 0;
    if (shift->kinds || !row->tracks) return;
    uint32_t k = cttp_scale((uint32_t)(random >> 32), (uint32_t)row->tracks);
    int32_t track = (int32_t)search->problem->in.item_tracks[row->first_track + k];
    if (search->tracks[track].followed_as) shift->only_track = track;
}

CTTP_INLINE int try_shift(Search *search, int32_t item, int32_t to, double threshold,
                          int whole_chain) {
    const Problem *problem = search->problem;
    const ItemRow *row = problem->in.items + item;
    uint64_t random = cttp_rng_next(&search->rng);
    int32_t from = search->starts[item], length = (int32_t)row->length, other = -1;
    if (row->paired && chance(random, 0, AS_DOUBLE)) {
        other = sibling_at(search, item, from + (random & 1 ? 1 : -1));
        if (other < 0) other = sibling_at(search, item, from + (random & 1 ? -1 : 1));
        length += other >= 0;
    }
    Shift shift = {{to - from, from - to}, ALL_KINDS, -1, LONGEST_SHIFT, START_FREE};
    /* A block that overlaps its old place trades places with what lies next to it. */
    if (shift.by[0] < length && shift.by[0] > -length) shift.by[1] = to > from ? -length : length;
    if (chance(random, 1, MAY_GO_COSTLY)) shift.least_start = START_COSTLY;
    if (!whole_chain && !chance(random, 2, FOLLOW_ALL)) follow_fewer(search, row, random, &shift);
    search->step_count = 0;
    return add_step(search, &shift, item, 0) && (other < 0 || add_step(search, &shift, other, 0)) &&
           complete_steps(search, &shift, threshold + problem->slack) &&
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
    int32_t to = problem->starts
                     .values[item->first_start + cttp_scale((uint32_t)(where >> 32), item->starts)];
    if (region->time_count)
        to = region->times[cttp_scale((uint32_t)(where >> 32), (uint32_t)region->time_count)];
    if (to == search->starts[index]) return 0;
    /* Drawn before the move, so that a dear move can be dropped half way. */
    double threshold = search->schedule.temperature * exponential((uint32_t)(how >> 40));
    int may_clash = !problem->all_simple || search->clashes;
    if (!item->simple || (may_clash && chance(how, 1, MAY_CLASH)))
        return try_shift(search, index, to, threshold, 0);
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
