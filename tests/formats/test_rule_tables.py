"""Each format that must know the types of rule has one table, with an entry for every type."""

from dataclasses import replace

import pytest

from cttp.errors import UnsupportedError
from cttp.formats.phe.writer import school_phe
from cttp.formats.sheets.rule_cells import CELL_WRITERS
from cttp.formats.xhstt.equivalents import EQUIVALENTS
from cttp.model import rules as r
from cttp.model.instance import Instance


@pytest.mark.parametrize("table", [EQUIVALENTS, CELL_WRITERS], ids=["xhstt", "sheets"])
def test_every_type_of_rule_has_an_entry(table):
    assert set(table) == set(r.RULE_TYPES)


def test_phe_refuses_a_type_of_rule_that_it_has_never_heard_of(monkeypatch):
    class Novel(r.LessonRule):
        term = "novel"

    monkeypatch.setattr(r, "RULE_TYPES", (*r.RULE_TYPES, Novel))
    school = Instance.from_matrices([[2]])
    assert school_phe(school)
    with pytest.raises(UnsupportedError, match="can't hold the rule 'novel'"):
        school_phe(replace(school, rules=[*school.rules, Novel(lessons=[0])]))
