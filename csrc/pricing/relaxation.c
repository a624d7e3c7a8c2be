/* A Lagrangian relaxation of a teacher's week, solved by dynamic programming.
 *
 * It keeps the week's total hours, gaps, busy days and daily loads. Each lesson's own hours, its
 * doubles and its daily limit become multipliers. They are rounded to integers before use, and any
 * values give a valid bound, so an error in floating point can't make the bound wrong. */
#include <string.h>

#include "block.h"

#define LARGEST_MULTIPLIER 1e12

static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

/* A missing double may be charged no more than it really costs. */
static double dearest_double(const Pricer *p, int pool) {
    const int64_t *shortfall = p->block.shortfall + (size_t)pool * (p->tables.most_doubles + 1);
    int64_t price = (int64_t)LARGEST_MULTIPLIER;
    for (int missing = 1; missing <= p->block.wanted[pool]; missing++)
        price = least(price, shortfall[missing] / missing);
    return (double)price;
}

static void round_multipliers(Pricer *p) {
    const Block *b = &p->block;
    Relaxation *r = &p->relaxation;
    size_t count = multiplier_count(b->items, b->pools, p->tables.days);
    for (size_t k = 0; k < count; k++) {
        int pool = (int)k - b->items;
        double high = pool >= 0 && pool < b->pools ? dearest_double(p, pool) : LARGEST_MULTIPLIER;
        b->multipliers[k] = clamp(b->multipliers[k], pool < 0 ? -LARGEST_MULTIPLIER : 0, high);
        r->rounded[k] = (int64_t)b->multipliers[k];
    }
    r->per_hour = r->rounded;
    r->per_double = r->per_hour + b->items;
    r->per_day = r->per_double + b->pools;
    r->constant = 0;
    for (int i = 0; i < b->items; i++) r->per_hour[i] += b->mean_price[i];
    for (int i = 0; i < b->items; i++) r->constant += r->per_hour[i] * b->item_hours[i];
    for (int k = 0; k < b->pools; k++) r->constant += r->per_double[k] * b->wanted[k];
}

static void choose_items(Pricer *p, int day) {
    const PricingTables *s = &p->tables;
    const Block *b = &p->block;
    Relaxation *r = &p->relaxation;
    int first = (int)s->day_start[day], end = (int)s->day_start[day + 1];
    int64_t refund = 0;
    for (int t = first; t < end; t++) r->single[t] = r->pair[t] = NEVER;
    for (int i = 0; i < b->items; i++) {
        const int64_t *price = b->price + (size_t)i * s->times;
        int64_t per_day = r->per_day[i * s->days + day], shift = per_day - r->per_hour[i];
        refund += per_day * b->cap[i];
        for (int t = first; t < end; t++)
            if (price[t] + shift < r->single[t]) {
                r->single[t] = price[t] + shift;
                r->single_item[t] = i;
            }
        if (b->pool[i] < 0 || b->cap[i] < 2) continue;
        shift = 2 * shift - r->per_double[b->pool[i]];
        for (int t = first; t < end - 1; t++)
            if (s->joined[t] && price[t] + price[t + 1] + shift < r->pair[t]) {
                r->pair[t] = price[t] + price[t + 1] + shift;
                r->pair_item[t] = i;
            }
    }
    size_t row = (size_t)day * (s->periods + 1);
    for (int n = 0; n <= end - first; n++)
        r->load[row + n] = b->day_load[row + n] - (n ? refund : 0);
}

/* The cost of `hours` more on a day that ends at `end`, beginning at `t` with `length` of them. */
static inline int64_t starting_with(const Pricer *p, int length, int t, int hours, int end) {
    const Relaxation *r = &p->relaxation;
    int later = hours - length;
    if (later < 0 || t + length + later > end) return NEVER;
    int64_t now = length == 0 ? p->block.gap_price : length == 1 ? r->single[t] : r->pair[t];
    int next = t + (length ? length : 1);
    if (!later) return now;
    return next + later > end ? NEVER : now + r->begun[next * (p->tables.periods + 1) + later];
}

static void solve_day(Pricer *p, int day) {
    const PricingTables *s = &p->tables;
    Relaxation *r = &p->relaxation;
    int end = (int)s->day_start[day + 1], width = s->periods + 1;
    for (int t = end - 1; t >= s->day_start[day]; t--) {
        int64_t *begun = r->begun + t * width, *fresh = r->fresh + t * width;
        begun[0] = fresh[0] = 0;
        for (int n = 1; n <= end - t; n++) {
            int64_t busy = least(starting_with(p, 1, t, n, end), starting_with(p, 2, t, n, end));
            busy = least(busy, NEVER);
            begun[n] = least(busy, starting_with(p, 0, t, n, end));
            fresh[n] = n < end - t ? least(busy, fresh[width + n]) : busy;
        }
    }
}

static inline int64_t whole_day(const Pricer *p, int day, int hours) {
    int width = p->tables.periods + 1;
    return p->relaxation.fresh[p->tables.day_start[day] * width + hours] +
           p->relaxation.load[day * width + hours];
}

int64_t relax(Pricer *p) {
    const PricingTables *s = &p->tables;
    const Block *b = &p->block;
    round_multipliers(p);
    for (int busy = 0; busy <= s->days; busy++) {
        int64_t *rest = rest_of_week(p, s->days, busy);
        for (int left = 1; left <= b->hours; left++) rest[left] = NEVER;
        rest[0] = busy < b->fewest_days ? NEVER : b->day_count[busy];
    }
    for (int day = s->days - 1; day >= 0; day--) {
        int periods = (int)(s->day_start[day + 1] - s->day_start[day]);
        choose_items(p, day);
        solve_day(p, day);
        for (int busy = 0; busy <= day; busy++) {
            int64_t *rest = rest_of_week(p, day, busy);
            const int64_t *after = rest_of_week(p, day + 1, busy + 1);
            memcpy(rest, rest_of_week(p, day + 1, busy), sizeof *rest * (size_t)(b->hours + 1));
            /* Only these numbers of hours can be left, so the search asks for no others. */
            int fewest = b->hours - busy * s->periods;
            int most = (int)least(b->hours - busy, s->times - s->day_start[day]);
            for (int n = 1; n <= periods; n++) {
                int64_t cost = whole_day(p, day, n);
                if (is_never(cost)) continue;
                for (int left = fewest > n ? fewest : n; left <= most; left++)
                    rest[left] = least(rest[left], cost + after[left - n]);
            }
        }
        p->steps += periods * (b->items + periods + (day + 1) * b->hours / 8) + 16;
    }
    return rest_of_week(p, 0, 0)[b->hours] + p->relaxation.constant;
}

/* Follows one day of the relaxed week, and subtracts what it teaches from the slope. */
static void trace_day(Pricer *p, int day, int hours) {
    const PricingTables *s = &p->tables;
    const Block *b = &p->block;
    Relaxation *r = &p->relaxation;
    double *by_day = r->slope + b->items + b->pools + day;
    int t = (int)s->day_start[day], end = (int)s->day_start[day + 1];
    for (int i = 0; i < b->items; i++) by_day[i * s->days] -= b->cap[i];
    for (const int64_t *table = r->fresh; hours;) {
        int64_t cost = table[t * (s->periods + 1) + hours];
        int length = cost == starting_with(p, 2, t, hours, end)   ? 2
                     : cost == starting_with(p, 1, t, hours, end) ? 1
                                                                  : 0;
        if (!length) {
            t++;
            continue;
        }
        int item = length == 2 ? r->pair_item[t] : r->single_item[t];
        r->slope[item] -= length;
        by_day[item * s->days] += length;
        if (length == 2) r->slope[b->items + b->pool[item]]--;
        t += length;
        hours -= length;
        table = r->begun;
    }
}

/* A subgradient: by how much the relaxed week misses each of the rules that were relaxed. */
static void find_slope(Pricer *p, size_t count) {
    const Block *b = &p->block;
    double *slope = p->relaxation.slope;
    memset(slope, 0, sizeof *slope * count);
    for (int i = 0; i < b->items; i++) slope[i] = (double)b->item_hours[i];
    for (int k = 0; k < b->pools; k++) slope[b->items + k] = (double)b->wanted[k];
    for (int day = 0, busy = 0, left = b->hours; left; day++) {
        int64_t cost = rest_of_week(p, day, busy)[left];
        if (cost == rest_of_week(p, day + 1, busy)[left]) continue;
        const int64_t *after = rest_of_week(p, day + 1, ++busy);
        int hours = 1;
        while (cost != whole_day(p, day, hours) + after[left - hours]) hours++;
        trace_day(p, day, hours);
        left -= hours;
    }
}

static int is_pinned(const Pricer *p, size_t k, double direction) {
    const Block *b = &p->block;
    int pool = (int)k - b->items;
    if (pool < 0) return 0;
    if (direction < 0) return b->multipliers[k] <= 0;
    if (pool < b->pools) return b->multipliers[k] >= dearest_double(p, pool);
    int item = (pool - b->pools) / p->tables.days;
    return b->cap[item] >= b->item_hours[item];
}

/* Turns the slope away from undoing the last step (Camerini, Fratta and Maffioli), and returns the
 * new direction's squared length. */
static double deflect(Pricer *p, size_t count) {
    double *slope = p->relaxation.slope, *direction = p->relaxation.direction;
    double along = 0, before = 0, after = 0;
    for (size_t k = 0; k < count; k++) {
        if (slope[k] != 0 && is_pinned(p, k, slope[k])) slope[k] = 0;
        if (direction[k] != 0 && is_pinned(p, k, direction[k])) direction[k] = 0;
        along += slope[k] * direction[k];
        before += direction[k] * direction[k];
    }
    double kept = along < 0 ? -1.2 * along / before : 0;
    for (size_t k = 0; k < count; k++) {
        direction[k] = slope[k] + kept * direction[k];
        after += direction[k] * direction[k];
    }
    return after;
}

int64_t tighten(Pricer *p, int64_t bound, int64_t unit, int64_t last_step) {
    const Block *b = &p->block;
    Relaxation *r = &p->relaxation;
    size_t count = multiplier_count(b->items, b->pools, p->tables.days);
    size_t bytes = sizeof(double) * count;
    int64_t best = bound, upper = p->search.best;
    double pace = 1;
    memcpy(r->best, b->multipliers, bytes);
    for (int turn = 0, stalled = 0; p->steps < last_step; turn++) {
        if (best + p->search.tolerance >= upper) break;
        find_slope(p, count);
        if (!turn) memset(r->direction, 0, bytes);
        double norm = deflect(p, count);
        if (norm < 1e-9) break;
        double step = pace * (double)(is_never(upper) ? 4 * unit : upper - bound) / norm;
        for (size_t k = 0; k < count; k++) b->multipliers[k] += step * r->direction[k];
        p->steps += (int64_t)count;
        if ((bound = relax(p)) > best) {
            best = bound;
            stalled = 0;
            memcpy(r->best, b->multipliers, bytes);
        } else if (++stalled % 12 == 0) {
            pace *= 0.5;
        }
    }
    if (!memcmp(r->best, b->multipliers, bytes)) return best;
    memcpy(b->multipliers, r->best, bytes);
    return relax(p);
}
