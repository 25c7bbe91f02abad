"""The example beside each rule for power columns has to be true."""

import pytest

from rfreport.tables.columns.power_roles import POWER_RULES
from rfreport.tables.header_words import parse_header


@pytest.mark.parametrize("rule", POWER_RULES, ids=lambda rule: rule.example)
def test_example_is_decided_by_its_own_rule(rule):
    header = parse_header(f"{rule.example} (dBm)")
    assert next(other for other in POWER_RULES if other.matches(header)) is rule
