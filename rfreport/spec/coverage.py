"""What the chosen rule sets need of a mode, and whether they have a use for its SAR."""

from collections.abc import Sequence

from rfreport import printing
from rfreport.evaluation.choice import candidates, outcomes
from rfreport.evaluation.ranges import judge_range, probes_mhz
from rfreport.inputs import Exposure, Mode
from rfreport.rules.base import RuleSet
from rfreport.sources import Source, source_of
from rfreport.units import at_most


def _probes(mode: Mode, rules: RuleSet, exposure: Exposure) -> list[Source]:
    source = source_of(mode, exposure)
    return [
        source.at(mhz) for span in mode.frequencies_mhz for mhz in probes_mhz(rules, source, *span)
    ]


def uncovered_by_pin(mode: Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    for rules in rule_sets if mode.method and not mode.fields else ():
        for probe in _probes(mode, rules, "general"):
            for method in candidates(rules, probe):
                if method.is_pinned(probe) and (reason := method.excludes(probe)):
                    row = f"{mode.name} at {printing.plain(probe.frequency_mhz)} MHz"
                    return f"{method.name} does not cover {row}: in {rules.name} it {reason}"
    return None


def method_needing_gain(mode: Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    """One that could apply to a mode that has no gain."""
    for rules in rule_sets if not mode.fields else ():
        for probe in _probes(mode, rules, "general"):
            for method in candidates(rules, probe):
                lacking = probe.known_eirp_mw is None or method.replaces
                if method.radiated and lacking and not method.excludes(probe):
                    return method.name
    return None


def sar_matters(mode: Mode, rule_sets: Sequence[RuleSet], exposure: Exposure) -> bool:
    """A SAR that is only a last resort is no input, unless a row needs it or it is too high."""
    for rules in rule_sets:
        for method in (each for each in rules.methods if each.kind == "sar"):
            if not method.last_resort or mode.highest_gain or mode.sar_10g_w_kg:
                return True
            for span in mode.frequencies_mhz:
                for row in judge_range(rules, source_of(mode, exposure), *span, summed=False):
                    sar = outcomes(rules, row.source).get(method)
                    if sar and (row.method is method or not sar.passes):
                        return True
    return False


def window_raises_duty(mode: Mode, rule_sets: Sequence[RuleSet], exposure: Exposure) -> bool:
    return any(
        not at_most(rules.averaged(probe).duty, mode.duty_cycle)
        for rules in rule_sets
        for probe in _probes(mode, rules, exposure)
    )
