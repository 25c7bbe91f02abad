"""The rule sets, by the name that a spec gives in `rules`."""

from collections.abc import Iterable

from rfreport.rules import au, eu, fcc_2021, fcc_v06, ised_6, uk
from rfreport.rules.base import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rules.name: rules
    for rules in (
        fcc_v06.RULES,
        fcc_2021.RULES,
        ised_6.RULES,
        eu.RULES,
        uk.RULES,
        au.RULES,
    )
}


def foreign_identifiers(chosen: Iterable[str]) -> set[str]:
    """Return the product's identifier keys, such as `ic_id`, that no chosen rule set uses."""
    every = {key for rules in RULE_SETS.values() for key in rules.identifiers}
    return every - {key for name in chosen for key in RULE_SETS[name].identifiers}
