"""Each layer that must know every type of rule has one table, and none may miss a type."""

import pytest

from cttp.bounds.rule_costs import RULE_COSTS
from cttp.model.rules import RULE_TYPES
from cttp.obstacles.hard_rules import RULE_FACTS
from cttp.paper.paper_rules import PAPER_RULES

TABLES = {
    "bounds/rule_costs.py": RULE_COSTS,
    "obstacles/hard_rules.py": RULE_FACTS,
    "paper/paper_rules.py": PAPER_RULES,
}


@pytest.mark.parametrize("file", TABLES)
def test_the_table_has_an_entry_for_each_type_of_rule(file):
    assert set(TABLES[file]) == set(RULE_TYPES)
