/* Branch and bound over a teacher's week, period by period, on the relaxation's estimates. */
#include <string.h>

#include "block.h"

enum { REST = -1, GO_HOME = -2 };

/* A week that is decided up to `time`. */
typedef struct {
    int time, day, busy_days, left, today, gaps, row;
    int resting;    /* the last period was free, so another lesson must follow today */
    int64_t cost;   /* the true cost so far */
    int64_t charge; /* what the multipliers put on the hours and doubles still owed */
    uint64_t key;
} Node;

/* A state's key is a number with a digit for each count. Returns the next digit's place value. */
static uint64_t next_digit(Search *s, uint64_t *place, int64_t largest) {
    uint64_t value = *place, base = (uint64_t)largest + 1;
    if (value > UINT64_MAX / base) s->has_keys = 0;
    *place *= base;
    return largest ? value : 0;
}

static int any_cost(const int64_t *costs, int64_t last) {
    for (int k = 0; k <= last; k++)
        if (costs[k]) return 1;
    return 0;
}

void prepare_search(Pricer *p) {
    const Block *b = &p->block;
    Search *s = &p->search;
    int periods = p->tables.periods, times = p->tables.times;
    uint64_t place = 1;
    s->has_keys = 1;
    for (int i = 0; i < b->items; i++) {
        const int64_t *nth_hour = b->nth_hour + (size_t)i * (periods + 1);
        int limited = any_cost(nth_hour, least(b->item_hours[i], periods));
        s->left_key[i] = next_digit(s, &place, b->item_hours[i]);
        s->today_key[i] = next_digit(s, &place, limited ? b->cap[i] : 0);
    }
    for (int k = 0; k < b->pools; k++) s->missing_key[k] = next_digit(s, &place, b->wanted[k]);
    s->gap_key = next_digit(s, &place, any_cost(b->gap_extra, times) ? times : 0);
    s->counts_rows = any_cost(b->nth_in_row, periods);
}

/* Whether the same state was reached before at no greater cost. */
static int seen_cheaper(Search *s, const Node *n) {
    if (!s->has_keys) return 0;
    uint32_t place = (uint32_t)n->time << 16 | (uint32_t)n->today << 9;
    place |= (uint32_t)n->busy_days << 1 | (uint32_t)n->resting;
    /* `place` has only four bits left for the number of hours in a row. */
    if (n->row > 15) return 0;
    place |= (uint32_t)n->row << 28;
    uint64_t hash = (n->key * 0x9E3779B97F4A7C15u + place) * 0xD6E8FEB86659FD93u;
    Memo *memo = s->memo + (hash >> (64 - MEMO_BITS));
    int same = memo->stamp == s->stamp && memo->key == n->key && memo->place == place;
    if (same && memo->cost <= n->cost) return 1;
    *memo = (Memo){n->key, n->cost, s->stamp, place};
    return 0;
}

/* The relaxed cost of the rest of the week, once `length` hours or a rest follow the node. */
static int64_t relaxed_rest(const Pricer *p, const Node *n, int length) {
    const Relaxation *r = &p->relaxation;
    int time = n->time + (length ? length : 1), width = p->tables.periods + 1;
    int today = n->today + length, left = n->left - length;
    int most = (int)least(left, p->tables.day_start[n->day + 1] - time);
    if (most < 0) return NEVER;
    const int64_t *more = (today ? r->begun : r->fresh) + time * width;
    const int64_t *load = r->load + n->day * width + today;
    const int64_t *after = rest_of_week(p, n->day + 1, n->busy_days + 1) + left;
    int64_t best = length ? least(NEVER, load[0] + after[0]) : NEVER;
    for (int m = 1; m <= most; m++) best = least(best, more[m] + load[m] + after[-m]);
    return best;
}

/* Adds an hour of an item to the node. `taught` is the item's hours today before it. */
static inline void add_hour(const Pricer *p, Node *n, int item, int taught) {
    const Block *b = &p->block;
    const Search *s = &p->search;
    n->cost += b->price[(size_t)item * p->tables.times + n->time] + b->nth_in_row[n->row + 1];
    n->cost += b->nth_hour[(size_t)item * (p->tables.periods + 1) + taught + 1];
    n->charge += p->relaxation.per_day[item * p->tables.days + n->day];
    n->charge -= p->relaxation.per_hour[item];
    n->key += s->left_key[item] + s->today_key[item];
    n->row = s->counts_rows && p->tables.joined[n->time] ? n->row + 1 : 0;
    n->time++, n->today++, n->left--, n->resting = 0;
}

static inline Node after_teaching(const Pricer *p, Node n, int item, int length) {
    int taught = p->search.taught[n.day * p->block.items + item];
    add_hour(p, &n, item, taught);
    if (length == 2) {
        add_hour(p, &n, item, taught + 1);
        n.charge -= p->relaxation.per_double[p->block.pool[item]];
        n.key += p->search.missing_key[p->block.pool[item]];
    }
    return n;
}

static Node after_resting(const Pricer *p, Node n) {
    if (n.today) n.cost += p->block.gap_price, n.gaps++, n.key += p->search.gap_key;
    n.time++, n.row = 0, n.resting = 1;
    return n;
}

static Node after_going_home(const Pricer *p, Node n) {
    const Block *b = &p->block;
    const Search *s = &p->search;
    int days = p->tables.days;
    for (int i = 0; i < b->items; i++) {
        int taught = s->taught[n.day * b->items + i];
        n.charge -= taught * p->relaxation.per_day[i * days + n.day];
        n.key -= (uint64_t)taught * s->today_key[i];
        if (s->left[i] > b->room[i * (days + 1) + n.day + 1]) n.cost = NEVER;
    }
    n.cost += b->day_load[n.day * (p->tables.periods + 1) + n.today];
    n.busy_days += n.today > 0;
    n.time = (int)p->tables.day_start[++n.day];
    n.today = n.row = 0;
    return n;
}

static int is_cut(Search *s, int64_t estimate) {
    if (is_never(estimate)) return 1;
    if (estimate + s->tolerance < s->best) return 0;
    s->lowest_cut = least(s->lowest_cut, estimate);
    return 1;
}

/* Keeps the branches in the order of their estimates. */
static inline void offer(Search *s, Branch *list, int *count, Branch branch) {
    if (is_cut(s, branch.estimate)) return;
    int k = (*count)++;
    for (; k && list[k - 1].estimate > branch.estimate; k--) list[k] = list[k - 1];
    list[k] = branch;
}

static int list_branches(Pricer *p, const Node *n, Branch *list) {
    const Block *b = &p->block;
    Search *s = &p->search;
    int count = 0;
    for (int length = 2; length; length--) {
        int64_t rest = n->left < length ? NEVER : relaxed_rest(p, n, length);
        if (is_never(rest) || (length == 2 && !p->tables.joined[n->time])) continue;
        for (int i = 0; i < b->items; i++) {
            if (s->left[i] < length || s->taught[n->day * b->items + i] + length > b->cap[i])
                continue;
            if (length == 2 && (b->pool[i] < 0 || !s->missing[b->pool[i]])) continue;
            Node next = after_teaching(p, *n, i, length);
            offer(s, list, &count, (Branch){next.cost + next.charge + rest, i, length});
        }
    }
    Node next = after_resting(p, *n);
    offer(s, list, &count, (Branch){next.cost + next.charge + relaxed_rest(p, n, 0), REST, 0});
    if (!n->resting) {
        next = after_going_home(p, *n);
        int64_t rest = rest_of_week(p, next.day, next.busy_days)[next.left];
        offer(s, list, &count, (Branch){next.cost + next.charge + rest, GO_HOME, 0});
    }
    return count;
}

static void finish_week(Pricer *p, const Node *n) {
    const Block *b = &p->block;
    Search *s = &p->search;
    int64_t cost = n->cost + b->day_count[n->busy_days] + b->gap_extra[n->gaps];
    for (int k = 0; k < b->pools && !is_never(cost); k++)
        cost += b->shortfall[(size_t)k * (p->tables.most_doubles + 1) + s->missing[k]];
    if (is_never(cost) || cost >= s->best) return;
    s->best = cost;
    memcpy(s->best_week, s->week, sizeof *s->week * (size_t)p->tables.times);
}

/* Books a branch's hours with `sign` 1, and takes them back with -1. */
static void book(Pricer *p, const Node *n, const Branch *branch, int sign) {
    Search *s = &p->search;
    s->left[branch->item] -= sign * branch->length;
    s->taught[n->day * p->block.items + branch->item] += sign * branch->length;
    if (branch->length == 2) s->missing[p->block.pool[branch->item]] -= sign;
    for (int k = 0; k < branch->length; k++) s->week[n->time + k] = sign > 0 ? branch->item : -1;
}

static void explore(Pricer *p, const Node *n, Branch *list) {
    Search *s = &p->search;
    p->steps += 8;
    if (n->day == p->tables.days) {
        finish_week(p, n);
        return;
    }
    if (seen_cheaper(s, n)) return;
    p->steps += 3 * p->block.items + p->tables.periods;
    int count = list_branches(p, n, list);
    for (const Branch *branch = list; branch < list + count; branch++) {
        if (p->steps > s->last_step || is_cut(s, branch->estimate)) return;
        Node next = branch->item == REST      ? after_resting(p, *n)
                    : branch->item == GO_HOME ? after_going_home(p, *n)
                                              : after_teaching(p, *n, branch->item, branch->length);
        if (branch->length) book(p, n, branch, 1);
        explore(p, &next, list + count);
        if (branch->length) book(p, n, branch, -1);
    }
}

int64_t search_weeks(Pricer *p, int64_t last_step) {
    const Block *b = &p->block;
    Search *s = &p->search;
    for (int i = 0; i < b->items; i++) s->left[i] = (int)b->item_hours[i];
    for (int k = 0; k < b->pools; k++) s->missing[k] = (int)b->wanted[k];
    for (int t = 0; t < p->tables.times; t++) s->week[t] = -1;
    if (!++s->stamp) {
        memset(s->memo, 0, sizeof *s->memo << MEMO_BITS);
        s->stamp = 1;
    }
    s->lowest_cut = NEVER;
    s->last_step = last_step;
    Node root = {.left = b->hours, .charge = p->relaxation.constant};
    explore(p, &root, s->branches);
    return p->steps > last_step ? -NEVER : least(s->best, s->lowest_cut);
}
