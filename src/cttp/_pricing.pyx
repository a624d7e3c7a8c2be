"""The cheapest week of each teacher under given prices. csrc/pricing/pricing.h has the details."""

from libc.stdint cimport int32_t, int64_t


cdef extern from "pricing/pricing.h" nogil:
    const int64_t PRICING_NEVER

    ctypedef struct PricingTables:
        int32_t times, days, periods, most_doubles, blocks
        const int64_t *day_start
        const int64_t *joined
        const int64_t *first_item
        const int64_t *first_pool
        const int64_t *hours
        const int64_t *pool
        const int64_t *nth_hour
        const int64_t *wanted
        const int64_t *shortfall
        const int64_t *gap_price
        const int64_t *gap_extra
        const int64_t *day_count
        const int64_t *day_load
        const int64_t *nth_in_row

    ctypedef struct PricingRound:
        const int64_t *price
        int64_t unit, tolerance, effort
        int64_t *week
        int64_t *own_cost
        int64_t *lower

    ctypedef struct CPricer "Pricer":
        pass

    CPricer *pricer_new(const PricingTables *tables)
    void pricer_free(CPricer *pricer)
    int32_t pricer_run(CPricer *pricer, const PricingRound *round, int32_t first, int64_t steps)


NEVER = PRICING_NEVER


cdef class Pricer:
    """Prices the blocks of a `bounds.cost_tables.CostTables`, which must not change afterwards."""

    cdef CPricer *pricer
    cdef list kept

    def __cinit__(self, tables):
        cdef PricingTables c
        self.kept = []
        c.blocks, c.days = tables.day_load.shape[:2]
        c.times = len(tables.joined)
        c.periods = tables.nth_hour.shape[1] - 1
        c.most_doubles = tables.shortfall.shape[1] - 1
        c.day_start = self.keep(tables.day_start)
        c.joined = self.keep(tables.joined)
        c.first_item = self.keep(tables.first_item)
        c.first_pool = self.keep(tables.first_pool)
        c.hours = self.keep(tables.hours)
        c.pool = self.keep(tables.pool)
        c.nth_hour = self.keep(tables.nth_hour)
        c.wanted = self.keep(tables.wanted)
        c.shortfall = self.keep(tables.shortfall)
        c.gap_price = self.keep(tables.gap_price)
        c.gap_extra = self.keep(tables.gap_extra)
        c.day_count = self.keep(tables.day_count)
        c.day_load = self.keep(tables.day_load)
        c.nth_in_row = self.keep(tables.nth_in_row)
        self.pricer = pricer_new(&c)
        if self.pricer == NULL:
            raise MemoryError

    def __dealloc__(self):
        pricer_free(self.pricer)

    cdef const int64_t *keep(self, array) except? NULL:
        flat = array.ravel()
        cdef const int64_t[::1] view = flat
        self.kept.append(flat)
        return &view[0] if view.shape[0] else NULL

    def run(
        self,
        const int64_t[:, ::1] price,
        int64_t[:, ::1] week,
        int64_t[::1] own_cost,
        int64_t[::1] lower,
        *,
        int32_t first,
        int64_t steps,
        int64_t unit,
        int64_t tolerance,
        int64_t effort,
    ):
        """Price blocks from `first` for about `steps`, and return the next block."""
        cdef PricingRound round = PricingRound(
            &price[0, 0], unit, tolerance, effort, &week[0, 0], &own_cost[0], &lower[0]
        )
        with nogil:
            first = pricer_run(self.pricer, &round, first, steps)
        return first
