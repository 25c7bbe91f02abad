"""Asks the chosen rule sets what they need of a mode, and whether they use its SAR."""

from collections.abc import Sequence

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.evaluation.method_choice import candidates
from rfreport.evaluation.ranges import trial_frequencies_mhz
from rfreport.evaluation.simultaneous import run_rule_set
from rfreport.inputs import Exposure, Mode, Spec
from rfreport.rules import RULE_SETS
from rfreport.rules.base import RuleSet
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.rules.sources import Source, source_of


def _probes(mode: Mode, rules: RuleSet, exposure: Exposure) -> list[Source]:
    """Make a source at each frequency of the mode at which the rule set must be tested."""
    source = source_of(mode, exposure)
    return [
        source.at(mhz)
        for span in mode.frequencies_mhz
        for mhz in trial_frequencies_mhz(rules, source, *span)
    ]


def why_method_does_not_cover(mode: Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    """Explain why the method that "method:" names does not cover the mode. None if it does."""
    for rules in rule_sets if mode.method and not mode.fields else ():
        for probe in _probes(mode, rules, "general"):
            for method in candidates(rules, probe):
                if method.is_pinned(probe) and (reason := method.excludes(probe)):
                    row = f"{mode.name} at {printing.plain(probe.frequency_mhz)} MHz"
                    return f"{method.name} does not cover {row}: in {rules.name} it {reason}"
    return None


def uncovered_sar_frequency_mhz(mode: Mode, rule_sets: Sequence[RuleSet]) -> float | None:
    """Give a frequency of the mode, at or below 6 GHz, to which no method applies."""
    for rules in rule_sets:
        for probe in _probes(mode, rules, "general"):
            is_covered = any(not method.excludes(probe) for method in candidates(rules, probe))
            if probe.frequency_mhz <= HIGHEST_MHZ and not is_covered:
                return probe.frequency_mhz
    return None


def method_needing_gain(mode: Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    """Name a method that could apply to this mode but needs its missing gain, if there is one."""
    for rules in rule_sets if not mode.fields else ():
        for probe in _probes(mode, rules, "general"):
            for method in candidates(rules, probe):
                lacking = probe.known_eirp_mw is None or method.replaces
                if method.radiated and lacking and not method.excludes(probe):
                    return method.name
    return None


def _uses_sar(spec: Spec, rules: RuleSet) -> bool:
    """Tell whether a rule set uses a given SAR. A last resort counts if needed or too high."""
    sar = next((method for method in rules.methods if method.kind == "sar"), None)
    if sar is None or not sar.last_resort:
        return sar is not None
    run = run_rule_set(spec, rules)
    sources = (row.evaluation.source for row in run.rows)
    return (
        any(row.evaluation.method is sar for row in run.rows)
        or any(
            part.exposure_ratio and part.exposure_ratio.method is sar
            for total in run.sums
            for part in total.contributions
        )
        or any(sar.offered(source) and not sar.evaluate(source).passes for source in sources)
    )


def without_unused_sar(spec: Spec) -> Spec:
    """Remove the SAR values from a spec if none of its rule sets uses them."""
    if (
        not any(mode.sar_w_kg for mode in spec.modes)
        or any(mode.sar_10g_w_kg for mode in spec.modes)
        or any(_uses_sar(spec, RULE_SETS[name]) for name in spec.rules)
    ):
        return spec
    return spec.with_modes(lambda radio, mode: mode.model_copy(update={"sar_w_kg": None}))


def window_raises_duty(mode: Mode, rule_sets: Sequence[RuleSet], exposure: Exposure) -> bool:
    """Tell whether a rule's averaging time gives a higher duty cycle than the whole period."""
    return any(
        not at_most(rules.averaged(probe).duty, mode.duty_cycle)
        for rules in rule_sets
        for probe in _probes(mode, rules, exposure)
    )
