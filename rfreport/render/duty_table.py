"""Shows how a rule set averages each duty cycle, and the power that results."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Spec
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.result import Assessment
from rfreport.rules.base import POWER, RuleSet
from rfreport.rules.sources import Source, maximum_mw, source_of


class Averaging(NamedTuple):
    """What the section on time averaging prints."""

    bursts: PrintedTable | None  # the modes whose on-time and period are known
    windows: dict[str, list[str]]  # for the others: the window, and the radios that it applies to
    clauses: list[str]
    with_factor: bool  # some timed mode has a duty factor of its own


def averaged(spec: Spec, rules: RuleSet, mode: Mode, frequency_mhz: float) -> Source:
    """Return the mode's source at one frequency, averaged as the rule set requires."""
    return rules.averaged(source_of(mode, spec.exposure).at(frequency_mhz))


def _cells(mode: Mode, source: Source, window_s: float, with_factor: bool) -> tuple[str, ...]:
    """Format one line of the table of bursts."""
    assert mode.burst
    return (
        printing.plain(mode.burst.on_s),
        printing.plain(mode.burst.period_s),
        printing.plain(window_s, 2),
        printing.duty(mode.burst.factor) if with_factor else "",
        printing.duty(source.duty),
        printing.fixed(to_db(maximum_mw(mode)), 2),
        printing.power(source.power_mw),
        "" if source.known_eirp_mw is None else printing.power(source.eirp_mw),
    )


def _format_window(seconds: float) -> str:
    """Format an averaging time. It is rounded down, since a shorter one is more conservative."""
    if seconds % 60:
        return f"{printing.down(seconds, 0)}\xa0seconds"
    return f"{printing.plain(seconds / 60)}\xa0minutes"


def _averaged_sources(
    spec: Spec, rules: RuleSet, assessment: Assessment
) -> Iterator[tuple[str, Mode, Source]]:
    """Yield the radio, mode and source at each evaluated frequency of a mode with a duty cycle."""
    if not any(map(_has_duty_cycle, spec.modes)):
        return
    evaluated_mhz = defaultdict(set)
    for row in assessment.rows:
        evaluated_mhz[row.radio, row.mode].add(row.frequency_mhz)
    for radio in spec.radios:
        for mode in filter(_has_duty_cycle, radio.modes):
            for mhz in sorted(evaluated_mhz[radio.name, mode.name]):
                if any(low <= mhz <= high for low, high in mode.frequencies_mhz):
                    yield radio.name, mode, averaged(spec, rules, mode, mhz)


def _has_duty_cycle(mode: Mode) -> bool:
    return mode.duty_cycle < 1 and not mode.fields


def averaging_of(spec: Spec, rules: RuleSet, assessment: Assessment) -> Averaging | None:
    """Build the section on time averaging, or return None if no mode has a duty cycle."""
    if not any(map(_has_duty_cycle, spec.modes)):
        return None
    bursts: dict[tuple[LineLabel, tuple[str, ...]], list[float]] = defaultdict(list)
    shortest_s: dict[str, float] = {}
    clauses: dict[str, None] = {}
    with_factor = any(mode.burst and mode.burst.factor < 1 for mode in spec.modes)
    for radio, mode, source in _averaged_sources(spec, rules, assessment):
        seconds, citation = rules.window(source)
        clauses[citation.clause] = None
        if mode.burst:
            label = labels.label(radio, mode.name, mode.antenna)
            bursts[label, _cells(mode, source, seconds, with_factor)].append(source.frequency_mhz)
        else:
            shortest_s[radio] = min(shortest_s.get(radio, seconds), seconds)
    windows = defaultdict(list)
    for radio, seconds in shortest_s.items():
        windows[_format_window(seconds)].append(radio)
    headings = [
        labels.FREQUENCY,
        *(
            ColumnHeading(text, "s")
            for text in ("On-time\xa0t", "Period\xa0T", "Averaging time\xa0W")
        ),
        ColumnHeading("Duty factor\xa0k", "%"),
        ColumnHeading("Duty cycle", "%"),
        ColumnHeading("Maximum", "dBm"),
        ColumnHeading(POWER.heading, "mW"),
        ColumnHeading("EIRP", "mW"),
    ]
    lines = [
        TableLine([labels.frequency_range(mhz), *cells], label)
        for (label, cells), mhz in bursts.items()
    ]
    table = labels.mode_grid(spec, headings, lines)
    return Averaging(table, dict(windows), list(clauses), with_factor)
