"""Renders the design summary: one screen page for the engineer, which is never filed."""

from typing import NamedTuple

from rfreport.evaluation.mode_bounds import mode_bounds
from rfreport.evaluation.stated_gains import stated_limits
from rfreport.render import design_tables
from rfreport.render.design_glance import Glance, glance_of
from rfreport.render.design_inputs import inputs_table
from rfreport.render.design_tables import DesignBar, DesignTable
from rfreport.render.filters import FILTERS
from rfreport.render.gain_tables import HostStatement, host_statement
from rfreport.render.stations import RadioChart, density_charts
from rfreport.render.template_engine import TemplateEngine
from rfreport.render.template_files import TemplateFiles
from rfreport.result import Assessment, Result
from rfreport.rules import RULE_SETS
from rfreport.rules.base import RuleSet


class RuleSetSummary(NamedTuple):
    """All that the page shows about one rule set."""

    rules: RuleSet
    assessment: Assessment
    glance: Glance
    bars: list[DesignBar]
    modes: DesignTable
    combinations: DesignTable
    gains: DesignTable
    stated_gains: HostStatement | None  # for the integration manual of a module that does not fail
    distances: DesignTable
    tried_first: DesignTable
    density_charts: list[RadioChart]  # even if the spec leaves charts out of its exhibit


def _summarise(result: Result, assessment: Assessment) -> RuleSetSummary:
    spec, rules = result.inputs, RULE_SETS[assessment.rules]
    bounds = design_tables.worst_first(mode_bounds(assessment))
    has_statement = spec.is_module and assessment.verdict != "fail"
    return RuleSetSummary(
        rules=rules,
        assessment=assessment,
        glance=glance_of(spec, rules, assessment, bounds),
        bars=design_tables.bars(rules, assessment),
        modes=design_tables.modes_table(rules, bounds),
        combinations=design_tables.combinations_table(assessment),
        gains=design_tables.gains_table(assessment),
        stated_gains=host_statement(spec, stated_limits(spec, assessment))
        if has_statement
        else None,
        distances=design_tables.distances_table(assessment),
        tried_first=design_tables.tried_first_table(rules, bounds),
        density_charts=density_charts(spec, assessment.reaches),
    )


def render_design(result: Result) -> str:
    """Render the page from the package's own templates, so that no house style can break it."""
    findings = result.findings
    values = {
        "result": result,
        "product": result.inputs.product,
        "summaries": [_summarise(result, assessment) for assessment in result.assessments],
        "questions": [finding for finding in findings if finding.open],
        "answered": [finding for finding in findings if finding.answer],
        "findings": [finding for finding in findings if not (finding.open or finding.answer)],
        "inputs": inputs_table(result.inputs),
    }
    return TemplateEngine(TemplateFiles(None), FILTERS).page("design.html", values)
