"""Rule set `uk`: Great Britain, with the methods and figures of `eu`. Not for Northern Ireland."""

from dataclasses import replace

from rfreport.rules import eu

RULES = replace(
    eu.RULES,
    name="uk",
    regime="Great Britain",
    title=f"SI 2017/1206, with {eu.RULES.title}",
    templates=("uk", "en"),
    tables={**eu.RULES.tables, "workers_law": "SI 2016/588"},
)
