"""The rule sets, by the name that a spec gives in `rules`."""

from rfreport.rules import au, eu, fcc_2021, fcc_v06, ised_6
from rfreport.rules.base import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rules.name: rules
    for rules in (
        fcc_v06.RULES,
        fcc_2021.RULES,
        ised_6.RULES,
        eu.RULES,
        au.RULES,
    )
}
