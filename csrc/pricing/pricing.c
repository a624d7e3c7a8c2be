/* Alternates between tightening a block's relaxation and searching, with ever more steps. */
#include <stdlib.h>

#include "block.h"

#define FIRST_STEPS 4000
/* Tuning the multipliers helps most at first. Past this many steps its share is small. */
#define AMPLE_TUNING 150000

static size_t largest(size_t a, int64_t b) { return (size_t)b > a ? (size_t)b : a; }

static int64_t hours_of(const PricingTables *s, int block) {
    int64_t hours = 0;
    for (int64_t i = s->first_item[block]; i < s->first_item[block + 1]; i++) hours += s->hours[i];
    return hours;
}

/* Hands out the arrays from `memory`, or only adds up their size if that is NULL. */
static size_t lay_out(Pricer *p, char *memory) {
    const PricingTables *s = &p->tables;
    size_t items = 0, pools = 0, hours = 0, used = 0;
    for (int b = 0; b < s->blocks; b++) {
        items = largest(items, s->first_item[b + 1] - s->first_item[b]);
        pools = largest(pools, s->first_pool[b + 1] - s->first_pool[b]);
        hours = largest(hours, hours_of(s, b));
    }
    size_t times = (size_t)s->times + 2, days = (size_t)s->days + 1, width = (size_t)s->periods + 1;
    size_t multipliers = multiplier_count((int64_t)items, (int64_t)pools, s->days);
    Relaxation *r = &p->relaxation;
    Search *search = &p->search;
#define TAKE(array, count)                                                                         \
    ((array) = memory ? (void *)(memory + used) : NULL,                                            \
     used += (sizeof *(array) * (count) + 7) / 8 * 8)
    TAKE(p->multipliers,
         multiplier_count(s->first_item[s->blocks], s->first_pool[s->blocks], s->days));
    TAKE(p->block.cap, items), TAKE(p->block.room, items * days);
    TAKE(p->block.mean_price, items);
    TAKE(r->rounded, multipliers), TAKE(r->best, multipliers);
    TAKE(r->slope, multipliers), TAKE(r->direction, multipliers);
    TAKE(r->single, times), TAKE(r->single_item, times);
    TAKE(r->pair, times), TAKE(r->pair_item, times);
    TAKE(r->begun, times * width), TAKE(r->fresh, times * width);
    TAKE(r->load, days * width), TAKE(r->rest, days * days * (hours + 1));
    TAKE(search->left, items), TAKE(search->left_key, items), TAKE(search->today_key, items);
    TAKE(search->missing, pools), TAKE(search->missing_key, pools);
    TAKE(search->taught, days * items), TAKE(search->week, times);
    TAKE(search->branches, (times + days) * (2 * items + 2));
    TAKE(search->memo, (size_t)1 << MEMO_BITS);
#undef TAKE
    return used;
}

Pricer *pricer_new(const PricingTables *tables) {
    Pricer *p = calloc(1, sizeof *p);
    if (!p) return NULL;
    p->tables = *tables;
    if (!(p->memory = calloc(1, lay_out(p, NULL)))) {
        free(p);
        return NULL;
    }
    lay_out(p, p->memory);
    return p;
}

void pricer_free(Pricer *p) {
    if (p) free(p->memory);
    free(p);
}

/* Finds how many of an item's hours each day can take. Returns whether they all fit. */
static int measure_item(Pricer *p, int item) {
    const PricingTables *s = &p->tables;
    Block *b = &p->block;
    const int64_t *nth_hour = b->nth_hour + (size_t)item * (s->periods + 1);
    int hours = (int)b->item_hours[item], cap = 0, *room = b->room + item * (s->days + 1);
    while (cap < least(hours, s->periods) && !is_never(nth_hour[cap + 1])) cap++;
    b->cap[item] = cap;
    const int64_t *price = b->price + (size_t)item * s->times;
    int64_t sum = 0, count = 0;
    room[s->days] = 0;
    for (int day = s->days - 1; day >= 0; day--) {
        int open = 0;
        for (int64_t t = s->day_start[day]; t < s->day_start[day + 1]; t++)
            if (!is_never(price[t])) open++, sum += price[t];
        count += open;
        room[day] = room[day + 1] + (int)least(open, cap);
    }
    if (room[0] < hours) return 0;
    b->mean_price[item] = sum / count;
    if (b->fewest_days * cap < hours) b->fewest_days = (hours + cap - 1) / cap;
    return 1;
}

/* Returns whether the block may have a week at all. */
static int open_block(Pricer *p, const PricingRound *round, int block) {
    const PricingTables *s = &p->tables;
    Block *b = &p->block;
    int64_t item = s->first_item[block], pool = s->first_pool[block], width = s->periods + 1;
    b->items = (int)(s->first_item[block + 1] - item);
    b->pools = (int)(s->first_pool[block + 1] - pool);
    b->hours = (int)hours_of(s, block);
    b->item_hours = s->hours + item;
    b->pool = s->pool + item;
    b->nth_hour = s->nth_hour + item * width;
    b->price = round->price + item * s->times;
    b->wanted = s->wanted + pool;
    b->shortfall = s->shortfall + pool * (s->most_doubles + 1);
    b->gap_price = s->gap_price[block];
    b->gap_extra = s->gap_extra + (int64_t)block * (s->times + 1);
    b->day_count = s->day_count + (int64_t)block * (s->days + 1);
    b->day_load = s->day_load + (int64_t)block * s->days * width;
    b->nth_in_row = s->nth_in_row + block * width;
    b->multipliers = p->multipliers + multiplier_count(item, pool, s->days);
    b->fewest_days = 0;
    p->steps += b->items * s->times;
    for (int i = 0; i < b->items; i++)
        if (!measure_item(p, i)) return 0;
    return b->hours <= s->times;
}

static int64_t prices_of(const Pricer *p, const int64_t *week) {
    int64_t sum = 0;
    for (int t = 0; t < p->tables.times; t++)
        if (week[t] >= 0) sum += p->block.price[week[t] * p->tables.times + t];
    return sum;
}

static int64_t price_block(Pricer *p, const PricingRound *round, int block) {
    Search *s = &p->search;
    int64_t last_step = p->steps + round->effort, own_cost = round->own_cost[block];
    if (!open_block(p, round, block)) return NEVER;
    int64_t lower = relax(p);
    if (is_never(lower)) return NEVER;
    prepare_search(p);
    s->tolerance = round->tolerance;
    s->best_week = round->week + (size_t)block * p->tables.times;
    s->best = is_never(own_cost) ? NEVER : own_cost + prices_of(p, s->best_week);
    for (int64_t steps = FIRST_STEPS; lower + s->tolerance < s->best; steps *= 3) {
        int64_t proven = search_weeks(p, least(p->steps + steps, last_step));
        if (proven > -NEVER || p->steps >= last_step) {
            lower = proven > lower ? proven : lower;
            break;
        }
        int64_t tuning = least(3 * steps, AMPLE_TUNING + steps / 8);
        lower = tighten(p, lower, round->unit, least(p->steps + tuning, last_step));
    }
    if (!is_never(s->best)) round->own_cost[block] = s->best - prices_of(p, s->best_week);
    return lower;
}

int32_t pricer_run(Pricer *p, const PricingRound *round, int32_t first, int64_t steps) {
    for (p->steps = 0; first < p->tables.blocks && p->steps < steps; first++)
        round->lower[first] = price_block(p, round, first);
    return first;
}
