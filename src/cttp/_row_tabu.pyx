"""Tabu search on the paper's matrix Q, where a move swaps two hours of a teacher's row."""

import numpy as np

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memcpy, memset

from cttp._tally cimport (
    Core, Tally, cttp_rng_below, doubles_change, excess_change, shift_price, wish_change
)


cdef enum:
    FREE = -1
    # While no new best is found, the search diversifies for a few iterations at regular intervals.
    DIVERSIFY_EVERY = 500
    DIVERSIFY_FOR = 10

# The construction draws among the lessons in this top share of the range of urgencies.
cdef double GREEDINESS = 0.1
# The price of a swap that must not be made. It leaves room to add the price of clashes.
cdef int64_t NO_MOVE = INT64_MAX // 2


cdef struct Swap:
    Py_ssize_t teacher
    Py_ssize_t first
    Py_ssize_t second
    int64_t change


@cython.final
cdef class RowTabu(Core):
    """TS on a `PaperForm`, or GTS if `patience` is positive.

    GTS builds a new timetable after `patience` iterations that don't improve on the best since
    it last built one.

    `usable` says, by teacher and hour, which cells of Q may hold a lesson. Hours that don't
    fit in their teacher's row stay unplaced. `initial` lists each lesson's hours in the first
    timetable, and the construction places those that are missing or don't fit there.
    """

    cdef Py_ssize_t teachers, lessons, classes, hours
    cdef int64_t min_tenure, max_tenure, patience
    cdef bint diversify
    cdef int32_t *class_of      # by lesson
    cdef int32_t *required      # by lesson: R
    cdef int32_t *barred        # lesson x hour: the rules on unavailability that it would break
    cdef uint8_t *usable        # teacher x hour
    cdef int32_t *cell          # teacher x hour: the lesson, or FREE
    cdef int32_t *best_cell
    cdef int32_t *present       # class x hour: its lessons then
    cdef int64_t *entry_price   # class x hour: the price of one more clash; the last row is 0
    cdef int64_t *row_price     # teacher x hour x later hour: a swap's price without clashes
    cdef int64_t *tabu_until    # the same shape: the last iteration that may not make the swap
    cdef int64_t *times_moved   # by lesson, since the last new best
    cdef int64_t most_moved
    cdef int64_t *exit_price    # by hour of the row being scanned: the price of emptying it
    cdef int64_t **entry_row    # by hour of that row: its lesson's row of `entry_price`
    cdef int32_t *waiting       # by lesson, in a construction: hours still to place
    cdef int32_t *room          # by lesson: hours at which its teacher and class are both free
    cdef int32_t *supply        # by hour: teachers who are free
    cdef int64_t f1, least_objective, improved_at

    def __init__(self, form, usable, initial, *, seed, min_tenure, max_tenure, patience, diversify):
        Core.__init__(self, seed)
        self.load_form(form)
        self.teachers, self.hours = usable.shape
        self.lessons, self.classes = len(form.class_of), form.classes
        self.min_tenure, self.max_tenure = min_tenure, max_tenure
        self.patience, self.diversify = patience, diversify
        self.class_of = <int32_t *>self.copy(form.class_of, np.int32)
        self.required = <int32_t *>self.copy(form.hours, np.int32)
        self.barred = <int32_t *>self.copy(form.barred, np.int32)
        self.usable = <uint8_t *>self.copy(usable, np.uint8)
        self.cell = <int32_t *>self.copy(np.full(usable.size, FREE), np.int32)
        self.best_cell = <int32_t *>self.zeros(usable.size, np.int32)
        self.present = <int32_t *>self.zeros(self.classes * self.hours, np.int32)
        self.entry_price = <int64_t *>self.zeros((self.classes + 1) * self.hours, np.int64)
        self.row_price = <int64_t *>self.zeros(usable.size * self.hours, np.int64)
        self.tabu_until = <int64_t *>self.zeros(usable.size * self.hours, np.int64)
        self.times_moved = <int64_t *>self.zeros(self.lessons, np.int64)
        self.exit_price = <int64_t *>self.zeros(self.hours, np.int64)
        self.entry_row = <int64_t **>self.zeros(self.hours, np.intp)
        self.waiting = <int32_t *>self.zeros(self.lessons, np.int32)
        self.room = <int32_t *>self.zeros(self.lessons, np.int32)
        self.supply = <int32_t *>self.zeros(self.hours, np.int32)
        self.f1 = form.hours.sum()
        self.clear()
        for lesson, hours in enumerate(initial):
            for hour in hours:
                if self.teacher_free(lesson, hour):
                    self.waiting[<Py_ssize_t>lesson] -= 1
                    self.take_hour(lesson, hour)
        with nogil:
            self.construct()

    def advance(self, int64_t iterations, int64_t target):
        """Do that many iterations, or stop at a feasible best that costs `target` or less."""
        with nogil:
            while iterations > 0 and (self.best_infeasibility or self.best_cost > target):
                iterations -= 1
                self.iterate()

    def cells(self, bint best=True):
        """The lesson, or -1, in each cell of Q, row by row: the best so far, or the current."""
        cdef const int32_t *cell = self.best_cell if best else self.cell
        return [cell[index] for index in range(self.teachers * self.hours)]

    def terms(self):
        """The current timetable's f1, f2 and pi * f3."""
        return self.f1, self.tally.excess, self.tally.cost

    cdef inline int64_t infeasibility(self) noexcept nogil:
        return self.omega * self.f1 + self.delta * self.tally.excess

    cdef void remember(self) noexcept nogil:
        if self.infeasibility() + self.tally.cost < self.least_objective:
            self.least_objective = self.infeasibility() + self.tally.cost
            self.improved_at = self.iterations
            memset(self.times_moved, 0, self.lessons * sizeof(int64_t))
            self.most_moved = 1
        if self.note_best(self.infeasibility()):
            memcpy(self.best_cell, self.cell, self.teachers * self.hours * sizeof(int32_t))

    cdef void put(self, Py_ssize_t lesson, Py_ssize_t hour, int step) noexcept nogil:
        """Write a lesson into its teacher's row (`step` 1), or rub it out (-1)."""
        if lesson == FREE:
            return
        cdef Py_ssize_t slot = self.class_of[lesson] * self.hours + hour
        cdef bint clash = max(self.present[slot], self.present[slot] + step) > 1
        # An unplaced hour counts 1 in f1.
        self.f1 += step * (clash + self.barred[lesson * self.hours + hour] - 1)
        self.present[slot] += step
        self.entry_price[slot] = self.omega if self.present[slot] else 0
        self.cell[self.tally.teacher_of[lesson] * self.hours + hour] = (
            <int32_t>lesson if step > 0 else FREE
        )
        self.count(lesson, hour, step)

    # The search

    cdef void iterate(self) noexcept nogil:
        cdef int64_t stalled = self.iterations - self.improved_at
        self.iterations += 1
        if self.patience and stalled >= self.patience:
            self.clear()
            self.construct()
            return
        cdef Swap swap = self.best_swap(
            self.diversify
            and stalled >= DIVERSIFY_EVERY
            and stalled % DIVERSIFY_EVERY < DIVERSIFY_FOR
        )
        # If every swap is tabu, this iteration does nothing, and a later one finds a swap free.
        if swap.teacher < 0:
            return
        cdef Py_ssize_t row = swap.teacher * self.hours
        cdef Py_ssize_t one = self.cell[row + swap.first], other = self.cell[row + swap.second]
        self.put(one, swap.first, -1)
        self.put(other, swap.second, -1)
        self.shift(one, swap.second)
        self.shift(other, swap.first)
        self.price_row(swap.teacher)
        self.tabu_until[(row + swap.first) * self.hours + swap.second] = (
            self.iterations
            + self.min_tenure
            + cttp_rng_below(&self.rng, <uint32_t>(self.max_tenure - self.min_tenure + 1))
        )
        self.remember()

    cdef inline void shift(self, Py_ssize_t lesson, Py_ssize_t hour) noexcept nogil:
        if lesson != FREE:
            self.put(lesson, hour, 1)
            self.times_moved[lesson] += 1
            self.most_moved = max(self.most_moved, self.times_moved[lesson])

    cdef Swap best_swap(self, bint diversifying) noexcept nogil:
        """The cheapest swap that is not tabu or beats the best, with ties broken at random."""
        cdef Swap best = Swap(-1, 0, 0, NO_MOVE // 2)
        cdef int64_t aspired = self.least_objective - self.infeasibility() - self.tally.cost
        cdef Py_ssize_t hours = self.hours, teacher, first, second, row
        cdef int64_t *exit_price = self.exit_price
        cdef int64_t **entry_row = self.entry_row
        cdef const int64_t *prices
        cdef const int64_t *entry
        cdef int64_t change, leaving
        cdef uint32_t ties = 0
        for teacher in range(self.teachers):
            self.look_up_classes(teacher, diversifying)
            for first in range(hours - 1):
                row = teacher * hours + first
                if not self.usable[row]:
                    continue
                prices, entry = self.row_price + row * hours, entry_row[first]
                leaving = exit_price[first]
                for second in range(first + 1, hours):
                    change = prices[second]
                    # Two lessons of one class, or two free hours, leave the clashes as they are.
                    if entry_row[second] != entry:
                        change += leaving + exit_price[second]
                        change += entry[second] + entry_row[second][first]
                    if change > best.change:
                        continue
                    if self.tabu_until[row * hours + second] >= self.iterations:
                        if change >= aspired:
                            continue
                    ties = ties + 1 if change == best.change else 1
                    if ties == 1 or cttp_rng_below(&self.rng, ties) == 0:
                        best = Swap(teacher, first, second, change)
        return best

    cdef inline void look_up_classes(self, Py_ssize_t teacher, bint diversifying) noexcept nogil:
        """Fill `exit_price` and `entry_row`. Diversifying charges lessons that have often moved."""
        cdef Py_ssize_t hour, lesson, row
        for hour in range(self.hours):
            lesson = self.cell[teacher * self.hours + hour]
            row = (self.classes if lesson == FREE else self.class_of[lesson]) * self.hours
            self.entry_row[hour] = self.entry_price + row
            self.exit_price[hour] = 0
            if lesson == FREE:
                continue
            if self.present[row + hour] > 1:
                self.exit_price[hour] = -self.omega
            if diversifying:
                self.exit_price[hour] += <int64_t>(
                    2.0 * self.omega * self.times_moved[lesson] / self.most_moved
                )

    cdef void price_row(self, Py_ssize_t teacher) noexcept nogil:
        cdef Py_ssize_t hours = self.hours, row = teacher * hours, first, second
        cdef const int32_t *cell = self.cell + row
        for first in range(hours - 1):
            if self.usable[row + first]:
                for second in range(first + 1, hours):
                    self.row_price[(row + first) * hours + second] = (
                        self.swap_price(cell[first], first, cell[second], second)
                        if self.usable[row + second] else NO_MOVE
                    )

    cdef inline int64_t swap_price(
        self, Py_ssize_t one, Py_ssize_t here, Py_ssize_t other, Py_ssize_t there
    ) noexcept nogil:
        """The price of swapping lesson `one` at `here` with `other`, not counting clashes."""
        cdef const Tally *t = &self.tally
        if one == other:
            return NO_MOVE
        if one == FREE:
            one, here, other, there = other, there, one, here
        cdef const int32_t *barred = self.barred + one * self.hours
        cdef int64_t price = self.omega * (barred[there] - barred[here])
        if other == FREE:
            return price + shift_price(t, self.delta, one, here, there)
        barred = self.barred + other * self.hours
        price += self.omega * (barred[here] - barred[there])
        price += self.delta * excess_change(t, one, here, there)
        price += self.delta * excess_change(t, other, there, here)
        cdef int mine = doubles_change(t, one, here, there)
        cdef int theirs = doubles_change(t, other, there, here)
        if t.wish_of[one] == t.wish_of[other]:
            return price + wish_change(t, t.wish_of[one], mine + theirs)
        price += wish_change(t, t.wish_of[one], mine)
        return price + wish_change(t, t.wish_of[other], theirs)

    # The construction

    cdef void clear(self) noexcept nogil:
        """Empty the timetable and the tabu list, so that every hour waits to be placed."""
        cdef Py_ssize_t hours = self.hours, index, lesson, hour
        memset(self.supply, 0, hours * sizeof(int32_t))
        memset(self.tabu_until, 0, self.teachers * hours * hours * sizeof(int64_t))
        for index in range(self.teachers * hours):
            self.put(self.cell[index], index % hours, -1)
            self.supply[index % hours] += self.usable[index]
        for lesson in range(self.lessons):
            self.waiting[lesson], self.room[lesson] = self.required[lesson], 0
            for hour in range(hours):
                self.room[lesson] += self.fits(lesson, hour)

    cdef void construct(self) noexcept nogil:
        """Place the waiting hours greedily and partly at random, the urgent lessons first."""
        cdef Py_ssize_t index, lesson, hour
        lesson = self.urgent_lesson()
        while lesson != FREE:
            self.waiting[lesson] -= 1
            hour = self.critical_hour(lesson)
            if hour >= 0:
                self.take_hour(lesson, hour)
            lesson = self.urgent_lesson()
        for index in range(self.teachers):
            self.price_row(index)
        self.least_objective = INT64_MAX
        self.remember()

    cdef inline bint teacher_free(self, Py_ssize_t lesson, Py_ssize_t hour) noexcept nogil:
        cdef Py_ssize_t index = self.tally.teacher_of[lesson] * self.hours + hour
        return self.usable[index] and self.cell[index] == FREE

    cdef inline bint fits(self, Py_ssize_t lesson, Py_ssize_t hour) noexcept nogil:
        return (
            self.teacher_free(lesson, hour)
            and not self.present[self.class_of[lesson] * self.hours + hour]
            and not self.barred[lesson * self.hours + hour]
        )

    cdef inline double urgency(self, Py_ssize_t lesson) noexcept nogil:
        return self.waiting[lesson] / (self.room[lesson] + 1.0)

    cdef Py_ssize_t urgent_lesson(self) noexcept nogil:
        cdef double most = 0, least = self.hours + 1.0
        cdef Py_ssize_t lesson, chosen = FREE
        cdef uint32_t candidates = 0
        for lesson in range(self.lessons):
            if self.waiting[lesson]:
                most, least = max(most, self.urgency(lesson)), min(least, self.urgency(lesson))
        least = most - GREEDINESS * max(most - least, 0.0)
        for lesson in range(self.lessons):
            if self.waiting[lesson] and self.urgency(lesson) >= least:
                candidates += 1
                if cttp_rng_below(&self.rng, candidates) == 0:
                    chosen = lesson
        return chosen

    cdef Py_ssize_t critical_hour(self, Py_ssize_t lesson) noexcept nogil:
        """The teacher's free hour that breaks least. Ties go to the fewest teachers free."""
        cdef const Tally *t = &self.tally
        cdef Py_ssize_t hour, chosen = -1
        cdef int64_t rank, least = INT64_MAX
        cdef uint32_t ties = 0
        for hour in range(self.hours):
            if not self.teacher_free(lesson, hour):
                continue
            rank = 0 if self.fits(lesson, hour) else 2
            rank += t.lesson_load[lesson * t.days + t.day_of[hour]] >= t.daily_limit[lesson]
            rank = rank * (self.teachers + 1) + self.supply[hour]
            if rank <= least:
                ties = ties + 1 if rank == least else 1
                least = rank
                if cttp_rng_below(&self.rng, ties) == 0:
                    chosen = hour
        return chosen

    cdef void take_hour(self, Py_ssize_t lesson, Py_ssize_t hour) noexcept nogil:
        cdef const int32_t *teacher_of = self.tally.teacher_of
        cdef Py_ssize_t other
        for other in range(self.lessons):
            if teacher_of[other] == teacher_of[lesson] or (
                self.class_of[other] == self.class_of[lesson]
            ):
                self.room[other] -= self.fits(other, hour)
        self.supply[hour] -= 1
        self.put(lesson, hour, 1)
