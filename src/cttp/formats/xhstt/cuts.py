"""How lessons are cut into pieces for XHSTT, which sees doubles and blocks only as pieces."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from cttp.model import rules as r
from cttp.model.packing import pack_blocks
from cttp.model.timetable import Piece, Timetable

# A cut is a way to divide a lesson's hours into pieces. It is given as the lengths of the long
# pieces to look for. The hours that are left over become pieces of one hour.
Cut = tuple[int, ...]
SINGLES: Cut = ()
DOUBLES: Cut = (2,)
# No new cut: the lesson keeps the pieces that it has in the timetable.
AS_GIVEN: Cut = (0,)


def cut_for(blocks: r.WholeBlocks) -> Cut:
    """The cut that shows a lesson's blocks as pieces."""
    return DOUBLES if max(blocks.lengths) == 2 else tuple(sorted(blocks.lengths))


def pieces_under(cut: Cut, timetable: Timetable, lesson: int, event: int) -> Sequence[Piece]:
    """A lesson's hours, cut up as the pieces of `event`."""
    if cut == AS_GIVEN:
        return timetable.pieces_of[lesson]
    # A piece has one resource in each role. Only the lesson's own event has roles.
    times_with: defaultdict[tuple[tuple[str, int], ...], list[int]] = defaultdict(list)
    unplaced = []
    for piece in timetable.pieces_of[lesson]:
        assigned = piece.assigned if event == lesson else ()
        times_with[assigned] += piece.times
        unplaced += [Piece(event, None, 1, assigned)] * (piece.length - len(piece.times))
    week = timetable.instance.week
    runs = [run for times in times_with.values() for run in week.runs(times)]
    if cut == DOUBLES:
        blocks = [run[first : first + 2] for run in runs for first in range(0, len(run) - 1, 2)]
    else:
        blocks = pack_blocks(cut, runs)
    pieces, singles = [], {assigned: Counter(times) for assigned, times in times_with.items()}
    for block in blocks:
        assigned = next(key for key, left in singles.items() if all(left[time] for time in block))
        singles[assigned] -= Counter(block)
        pieces.append(Piece(event, block.start, len(block), assigned))
    pieces += [Piece(event, t, 1, key) for key, left in singles.items() for t in left.elements()]
    return pieces + unplaced
