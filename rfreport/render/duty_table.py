"""How a rule set averages each duty cycle, and the power that follows."""

from collections import defaultdict
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.result import Assessment
from rfreport.rules.base import POWER, RuleSet
from rfreport.rules.sources import Source, maximum_mw, source_of


class Averaging(NamedTuple):
    bursts: Grid | None  # the modes whose on-time and period are known
    windows: dict[str, list[str]]  # for the others: the window, and the radios that it holds for
    clauses: list[str]


def averaged(spec: Spec, rules: RuleSet, mode: Mode, frequency_mhz: float) -> Source:
    return rules.averaged(source_of(mode, spec.exposure).at(frequency_mhz))


def _cells(mode: Mode, source: Source, window_s: float) -> tuple[str, ...]:
    assert mode.burst
    return (
        printing.plain(mode.burst.on_s),
        printing.plain(mode.burst.period_s),
        printing.plain(window_s, 2),
        printing.duty(source.duty),
        printing.fixed(to_db(maximum_mw(mode)), 2),
        printing.power(source.power_mw),
        "" if source.known_eirp_mw is None else printing.power(source.eirp_mw),
    )


def _time(seconds: float) -> str:
    """Rounded down, since a duty cycle that holds over a shorter time is the stronger claim."""
    if seconds % 60:
        return f"{printing.down(seconds, 0)}\xa0seconds"
    return f"{printing.plain(seconds / 60)}\xa0minutes"


def averaging_of(spec: Spec, rules: RuleSet, assessment: Assessment) -> Averaging | None:
    pulsed = [
        (r.name, m) for r in spec.radios for m in r.modes if m.duty_cycle < 1 and not m.fields
    ]
    if not pulsed:
        return None
    evaluated_mhz = defaultdict(set)
    for row in assessment.rows:
        evaluated_mhz[row.radio, row.mode].add(row.frequency_mhz)
    bursts: dict[tuple[Label, tuple[str, ...]], list[float]] = defaultdict(list)
    shortest_s: dict[str, float] = {}
    clauses: dict[str, None] = {}
    for radio, mode in pulsed:
        for mhz in sorted(evaluated_mhz[radio, mode.name]):
            if not any(low <= mhz <= high for low, high in mode.frequencies_mhz):
                continue
            source = averaged(spec, rules, mode, mhz)
            seconds, citation = rules.window(source)
            clauses[citation.clause] = None
            if mode.burst:
                label = labels.label(radio, mode.name, mode.antenna)
                bursts[label, _cells(mode, source, seconds)].append(mhz)
            else:
                shortest_s[radio] = min(shortest_s.get(radio, seconds), seconds)
    windows = defaultdict(list)
    for radio, seconds in shortest_s.items():
        windows[_time(seconds)].append(radio)
    headings = [
        labels.FREQUENCY,
        *(Heading(text, "s") for text in ("On-time\xa0t", "Period\xa0T", "Window\xa0W")),
        Heading("Duty cycle", "%"),
        Heading("Maximum", "dBm"),
        Heading(POWER.heading, "mW"),
        Heading("EIRP", "mW"),
    ]
    lines = [Line([labels.reach(mhz), *cells], label) for (label, cells), mhz in bursts.items()]
    return Averaging(labels.mode_grid(spec, headings, lines), dict(windows), list(clauses))
