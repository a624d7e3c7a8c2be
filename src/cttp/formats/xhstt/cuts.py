"""How lessons are cut into pieces for XHSTT, which sees doubles and blocks only as pieces."""

from __future__ import annotations

from collections import Counter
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
    times = timetable.times_of(lesson)
    runs = timetable.instance.week.runs(times)
    if cut == DOUBLES:
        blocks = [run[first : first + 2] for run in runs for first in range(0, len(run) - 1, 2)]
    else:
        blocks = pack_blocks(cut, runs)
    singles = Counter(times) - Counter(time for block in blocks for time in block)
    return [
        *(Piece(event, block.start, len(block)) for block in blocks),
        *(Piece(event, time) for time in singles.elements()),
        *[Piece(event, None)] * (timetable.instance.lessons[lesson].hours - len(times)),
    ]
