"""Tabucol (Hertz and de Werra, 1987), and the paper's Modified Tabucol."""

import numpy as np

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy

from cttp._tally cimport Core, cttp_rng, cttp_rng_below, cttp_rng_next, cttp_scale, shift_price


cdef enum:
    # A drawn move that is tabu is drawn again. This limits the draws for each neighbour wanted.
    DRAWS_PER_NEIGHBOR = 8
    # Galinier and Hao's tenure: a random 0 to 9, and 6 tenths of the conflicting vertices.
    TENURE_SPREAD = 10
    TENURE_TENTHS = 6
    # The long-term memories act after so many iterations with no new best.
    DIVERSIFY_EVERY = 500
    DIVERSIFY_FOR = 20
    INTENSIFY_EVERY = 3000


cdef struct Move:
    int32_t vertex
    int32_t color
    int64_t change


@cython.final
cdef class Tabucol(Core):
    """A search for a colouring of `graph` with `k` colours, from the colouring `colors`.

    The graph's fixed vertices never move. With a `form`, colours are hours and the objective is
    the paper's; without, it is the number of edges within a colour. `max_neighbors` 0 scans the
    whole neighbourhood (without a form only), and `tabu_size` -1 is the dynamic tenure.
    """

    cdef Py_ssize_t k, vertices, movable
    cdef int64_t max_neighbors, min_neighbors, tabu_size
    cdef bint grouped, aspiration, diversify, intensify, diversifying
    cdef int64_t *offsets
    cdef int32_t *neighbors
    cdef int32_t *lesson_of
    cdef int32_t *color
    cdef int32_t *best_color
    cdef int32_t *adjacent      # vertex x colour: the vertex's neighbours of that colour
    cdef int64_t *tabu_until    # vertex x colour: the last iteration that may not go back there
    cdef int32_t *everyone      # the movable vertices
    cdef int32_t *clashing      # those of them with a neighbour of their own colour
    cdef int32_t *place         # by vertex: where it is in `clashing`, or -1
    cdef Py_ssize_t clashing_count
    cdef Move *listed
    cdef Py_ssize_t most_listed
    cdef int64_t *times_moved   # by vertex
    cdef int64_t most_moved
    cdef int64_t least_objective
    cdef int64_t conflicts

    def __init__(
        self, graph, Py_ssize_t k, colors, form, *, seed, max_neighbors, min_neighbors, tabu_size,
        aspiration=True, diversify=False, intensify=False,
    ):
        Core.__init__(self, seed)
        self.k, self.vertices, self.movable = k, graph.vertices, graph.vertices - graph.fixed
        self.max_neighbors, self.min_neighbors = max_neighbors, min_neighbors
        self.tabu_size, self.aspiration = tabu_size, aspiration
        self.diversify, self.intensify = diversify, intensify
        self.offsets = <int64_t *>self.copy(graph.offsets, np.int64)
        self.neighbors = <int32_t *>self.copy(graph.neighbors, np.int32)
        self.color = <int32_t *>self.copy(colors, np.int32)
        self.best_color = <int32_t *>self.copy(colors, np.int32)
        self.adjacent = <int32_t *>self.zeros(self.vertices * k, np.int32)
        self.tabu_until = <int64_t *>self.zeros(self.movable * k, np.int64)
        self.everyone = <int32_t *>self.copy(np.arange(self.movable), np.int32)
        self.clashing = <int32_t *>self.zeros(self.movable, np.int32)
        self.place = <int32_t *>self.copy(np.full(self.movable, -1), np.int32)
        self.times_moved = <int64_t *>self.zeros(self.movable, np.int64)
        self.most_listed = min(self.max_neighbors, self.movable * k)
        self.listed = <Move *>self.zeros(self.most_listed + 1, np.dtype((np.void, sizeof(Move))))
        self.grouped = form is not None
        if self.grouped:
            self.load_form(form)
            self.lesson_of = <int32_t *>self.copy(form.lesson_of, np.int32)
        self.fill_tables()
        self.least_objective = INT64_MAX
        self.remember()

    def advance(self, int64_t iterations, int64_t target):
        """Do that many iterations, or stop at a feasible best that costs `target` or less."""
        with nogil:
            while iterations > 0 and (self.best_infeasibility or self.best_cost > target):
                iterations -= 1
                self.iterate()

    def colors(self, bint best=True):
        """The colours of the movable vertices: the best so far, or the current ones."""
        cdef const int32_t *colors = self.best_color if best else self.color
        return [colors[vertex] for vertex in range(self.movable)]

    def terms(self):
        """The current colouring's f1, f2 and pi * f3."""
        return self.conflicts, self.tally.excess, self.tally.cost

    def price(self, Py_ssize_t vertex, Py_ssize_t color):
        """What giving a vertex another colour would add to the objective."""
        if not (0 <= vertex < self.movable and 0 <= color < self.k) or color == self.color[vertex]:
            raise ValueError("there is no such move")
        return self.change(vertex, color)

    cdef void fill_tables(self) noexcept nogil:
        cdef Py_ssize_t vertex, edge
        for vertex in range(self.vertices):
            for edge in range(self.offsets[vertex], self.offsets[vertex + 1]):
                self.adjacent[vertex * self.k + self.color[self.neighbors[edge]]] += 1
            self.conflicts += self.adjacent[vertex * self.k + self.color[vertex]]
        self.conflicts //= 2
        for vertex in range(self.movable):
            self.file_vertex(vertex)
            if self.grouped:
                self.count(self.lesson_of[vertex], self.color[vertex], 1)

    cdef inline int64_t infeasibility(self) noexcept nogil:
        return self.omega * self.conflicts + self.delta * self.tally.excess

    cdef inline void remember(self) noexcept nogil:
        self.least_objective = min(self.least_objective, self.infeasibility() + self.tally.cost)
        if self.note_best(self.infeasibility()):
            memcpy(self.best_color, self.color, self.movable * sizeof(int32_t))

    cdef inline void iterate(self) noexcept nogil:
        cdef int64_t stalled = self.iterations - self.best_iteration
        self.iterations += 1
        if self.k < 2 or self.movable == 0:
            return
        if self.intensify and stalled and stalled % INTENSIFY_EVERY == 0:
            self.return_to_best()
        self.diversifying = (
            self.diversify
            and stalled >= DIVERSIFY_EVERY
            and stalled % DIVERSIFY_EVERY < DIVERSIFY_FOR
        )
        cdef Move move = self.choose()
        cdef int64_t tenure = self.tabu_size
        if tenure < 0:
            tenure = cttp_rng_below(&self.rng, TENURE_SPREAD)
            tenure += self.clashing_count * TENURE_TENTHS // 10
        self.tabu_until[move.vertex * self.k + self.color[move.vertex]] = self.iterations + tenure
        self.times_moved[move.vertex] += 1
        self.most_moved = max(self.most_moved, self.times_moved[move.vertex])
        self.recolor(move.vertex, move.color)
        self.remember()

    cdef inline Move choose(self) noexcept nogil:
        cdef const int32_t *pool = self.clashing if self.clashing_count else self.everyone
        cdef Py_ssize_t size = self.clashing_count if self.clashing_count else self.movable
        # A tabu move is allowed if it changes the objective by less than this.
        cdef int64_t aspired = -INT64_MAX
        if self.aspiration:
            aspired = self.least_objective - self.infeasibility() - self.tally.cost
        cdef Move move
        if self.max_neighbors == 0:
            move = self.best_of_all(pool, size, aspired)
        elif size * (self.k - 1) <= self.most_listed:
            move = self.best_drawn_from_list(pool, size, aspired)
        else:
            move = self.best_drawn(pool, size, aspired)
        # If every move is tabu, any one will do.
        return move if move.vertex >= 0 else self.draw(&self.rng, pool, size)

    cdef inline Move draw(self, cttp_rng *rng, const int32_t *pool, Py_ssize_t size) noexcept nogil:
        cdef uint64_t bits = cttp_rng_next(rng)
        cdef int32_t vertex = pool[cttp_scale(<uint32_t>(bits >> 32), <uint32_t>size)]
        cdef int32_t color = cttp_scale(<uint32_t>bits, <uint32_t>(self.k - 1))
        return Move(vertex, color + (color >= self.color[vertex]), 0)

    cdef inline int64_t change(self, Py_ssize_t vertex, Py_ssize_t new) noexcept nogil:
        cdef Py_ssize_t old = self.color[vertex]
        cdef const int32_t *adjacent = self.adjacent + vertex * self.k
        cdef int64_t change = self.omega * (adjacent[new] - adjacent[old])
        if self.grouped:
            change += shift_price(&self.tally, self.delta, self.lesson_of[vertex], old, new)
        return change

    cdef inline int64_t penalty(self, Py_ssize_t vertex) noexcept nogil:
        """A charge for having moved often, while diversifying. It is at most two conflicts."""
        if not self.diversifying:
            return 0
        return <int64_t>(2.0 * self.omega * self.times_moved[vertex] / self.most_moved)

    cdef Move best_drawn(
        self, const int32_t *pool, Py_ssize_t size, int64_t aspired
    ) noexcept nogil:
        """The best of `max_neighbors` random moves, or of `min_neighbors` once one improves."""
        cdef Move best = Move(-1, 0, INT64_MAX), move
        cdef cttp_rng rng = self.rng
        cdef int64_t drawn = 0, wanted = self.max_neighbors, draws = wanted * DRAWS_PER_NEIGHBOR
        while drawn < wanted and draws:
            draws -= 1
            move = self.draw(&rng, pool, size)
            move.change = self.change(move.vertex, move.color)
            if self.tabu_until[move.vertex * self.k + move.color] >= self.iterations:
                if move.change >= aspired:
                    continue
            drawn += 1
            move.change += self.penalty(move.vertex)
            if move.change < best.change:
                best = move
                if move.change < 0:
                    wanted = self.min_neighbors
        self.rng = rng
        return best

    cdef Move best_drawn_from_list(
        self, const int32_t *pool, Py_ssize_t size, int64_t aspired
    ) noexcept nogil:
        """A faster `best_drawn`, with the same odds, for when there are fewer moves than draws.

        Every move is priced once. Drawing stops at the cheapest, since no later draw could beat it.
        """
        cdef Move *listed = self.listed
        cdef Py_ssize_t position, vertex, color, count = 0
        cdef int64_t change, penalty, cheapest = INT64_MAX
        for position in range(size):
            vertex = pool[position]
            penalty = self.penalty(vertex)
            for color in range(self.k):
                if color == self.color[vertex]:
                    continue
                change = self.change(vertex, color)
                if self.tabu_until[vertex * self.k + color] < self.iterations or change < aspired:
                    listed[count] = Move(<int32_t>vertex, <int32_t>color, change + penalty)
                    cheapest = min(cheapest, change + penalty)
                    count += 1
        cdef Move best = Move(-1, 0, INT64_MAX)
        cdef cttp_rng rng = self.rng
        cdef int64_t drawn = 0, wanted = self.max_neighbors
        while drawn < wanted and best.change > cheapest:
            drawn += 1
            position = cttp_rng_below(&rng, <uint32_t>count)
            if listed[position].change < best.change:
                best = listed[position]
                if best.change < 0:
                    wanted = self.min_neighbors
        self.rng = rng
        return best

    cdef Move best_of_all(
        self, const int32_t *pool, Py_ssize_t size, int64_t aspired
    ) noexcept nogil:
        """The move that leaves the fewest conflicts, with ties broken at random."""
        cdef Move best = Move(-1, 0, INT32_MAX)
        cdef Py_ssize_t position, vertex, color, k = self.k
        cdef const int32_t *adjacent
        cdef int64_t own, change
        cdef uint32_t ties = 0
        for position in range(size):
            vertex = pool[position]
            adjacent = self.adjacent + vertex * k
            own = adjacent[self.color[vertex]]
            for color in range(k):
                change = adjacent[color] - own
                if change > best.change or color == self.color[vertex]:
                    continue
                if self.tabu_until[vertex * k + color] >= self.iterations and change >= aspired:
                    continue
                ties = ties + 1 if change == best.change else 1
                if ties == 1 or cttp_rng_below(&self.rng, ties) == 0:
                    best = Move(<int32_t>vertex, <int32_t>color, change)
        return best

    cdef void recolor(self, Py_ssize_t vertex, int32_t new) noexcept nogil:
        cdef Py_ssize_t k = self.k, edge, other
        cdef int32_t *adjacent = self.adjacent
        cdef int32_t *color = self.color
        cdef int32_t old = color[vertex]
        self.conflicts += adjacent[vertex * k + new] - adjacent[vertex * k + old]
        color[vertex] = new
        for edge in range(self.offsets[vertex], self.offsets[vertex + 1]):
            other = self.neighbors[edge]
            adjacent[other * k + old] -= 1
            adjacent[other * k + new] += 1
            if (color[other] == old or color[other] == new) and other < self.movable:
                self.file_vertex(other)
        self.file_vertex(vertex)
        if self.grouped:
            self.count(self.lesson_of[vertex], old, -1)
            self.count(self.lesson_of[vertex], new, 1)

    cdef inline void file_vertex(self, Py_ssize_t vertex) noexcept nogil:
        """Add the vertex to `clashing` if it has a conflict, and remove it if it has none."""
        cdef bint clashes = self.adjacent[vertex * self.k + self.color[vertex]] > 0
        cdef int32_t last
        if clashes and self.place[vertex] < 0:
            self.place[vertex] = <int32_t>self.clashing_count
            self.clashing[self.clashing_count] = <int32_t>vertex
            self.clashing_count += 1
        elif not clashes and self.place[vertex] >= 0:
            self.clashing_count -= 1
            last = self.clashing[self.clashing_count]
            self.clashing[self.place[vertex]] = last
            self.place[last] = self.place[vertex]
            self.place[vertex] = -1

    cdef void return_to_best(self) noexcept nogil:
        cdef Py_ssize_t vertex
        for vertex in range(self.movable):
            if self.color[vertex] != self.best_color[vertex]:
                self.recolor(vertex, self.best_color[vertex])
