"""The highest antenna gain by band: its three bounds, their working, and the manual's figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport import printing
from rfreport.inputs import Spec
from rfreport.render import labels, sums
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.render.notation import typeset
from rfreport.result import Assessment, GainLimit, Row
from rfreport.rules.base import RuleSet
from rfreport.units import MOBILE_FROM_MM

_DECIDED_BY = {"alone": "Alone", "together": "Together", "service": "Service", None: ""}


class Allowed(NamedTuple):
    """A sentence of the integration manual."""

    radio: str
    antenna: str | None
    bands: list[tuple[str, str]]  # a gain in dBi, and the frequencies in MHz that it holds for
    cable_loss_db: float | None  # None where the modes differ
    distance_mm: float | None
    directional: bool


class Gains(NamedTuple):
    limits: Sequence[GainLimit]
    grid: Grid | None
    working: Grid | None
    services: list[tuple[str, str, str | None, list[str]]]  # limit, dBm, clause and modes
    unlimited: list[str]  # what has no service limit, where something else has one
    allowed: list[Allowed]
    found_for: list[str]  # the radios that are evaluated at their highest gain


def _chosen(spec: Spec, assessment: Assessment) -> list[GainLimit]:
    """Those of the radios whose antenna someone else may choose."""
    free, wanted = set(), "headroom" not in spec.report.omit
    for radio in spec.evaluated:
        mobile = all(m.separation_mm >= MOBILE_FROM_MM and not m.aperture for m in radio.modes)
        if any(m.highest_gain for m in radio.modes) or (wanted and (mobile or radio.antennas)):
            free.add(radio.name)
    for each in assessment.gains:
        if each.service_dbi is not None and (wanted or (each.gain_dbi or 0) > each.service_dbi):
            free.add(each.radio)
    return [each for each in assessment.gains if each.radio in free]


def _merged(limits: Sequence[GainLimit]) -> list[GainLimit]:
    """A table gives a mode for each channel. The one that allows least stands for them all."""
    alike = defaultdict(list)
    for each in limits:
        alike[each.radio, each.mode, each.antenna, each.bands, each.service_limit].append(each)
    merged = []
    for same in alike.values():
        runs: list[list[GainLimit]] = []
        for each in sorted(same, key=lambda each: each.frequencies_mhz):
            if runs and each.frequencies_mhz[0] <= runs[-1][-1].frequencies_mhz[1] * 1.05:
                runs[-1].append(each)
            else:
                runs.append([each])
        for run in runs:
            least = min(run, key=lambda e: (e.attainable, e.max_gain_dbi is None, e.max_gain_dbi))
            span = run[0].frequencies_mhz[0], max(each.frequencies_mhz[1] for each in run)
            merged.append(least.model_copy(update={"frequencies_mhz": span}))
    return merged


def _dbi(gain_dbi: float | None) -> str:
    return "" if gain_dbi is None else printing.down(gain_dbi, 2)


def _table(spec: Spec, limits: Sequence[GainLimit]) -> Grid | None:
    serviced = any(each.service_dbi is not None for each in limits)
    lossy = serviced and any(each.cable_loss_db for each in limits)
    several = serviced or any(each.together_dbi is not None for each in limits)
    headings = [
        labels.FREQUENCY,
        Heading("Burst power", "dBm"),
        Heading("Cable loss", "dB"),
        *(Heading(text, "dBi") for text in ("Evaluated", "Alone", "Together", "Service")),
        Heading("Highest gain", "dBi"),
        Heading("Decided by", words=True),
    ]
    lines = []
    for each in limits:
        most = _dbi(each.max_gain_dbi) or ("any" if each.attainable else "none")
        cells = [
            printing.span(*each.frequencies_mhz),
            printing.fixed(each.burst_dbm, 2) if serviced else "",
            printing.plain(each.cable_loss_db, 3) if lossy else "",
            "" if each.gain_dbi is None else printing.fixed(each.gain_dbi, 2),
            *(_dbi(each.alone_dbi if several else None), _dbi(each.together_dbi)),
            *(_dbi(each.service_dbi), most, _DECIDED_BY[each.decided_by if several else None]),
        ]
        over = each.max_gain_dbi is not None and (each.gain_dbi or 0) > each.max_gain_dbi + 0.01
        lines.append(Line(cells, labels.label_of(each), stressed=over or not each.attainable))
    return labels.mode_grid(spec, headings, lines)


def _working(rules: RuleSet, limit: GainLimit, judged: set[object]) -> Iterator[list[str]]:
    row, group = limit.alone_row, limit.together_group
    # Where the result table has this very test, the bound follows from its ratio.
    if row and (method := rules.method(row.method)) and _test_of(row) not in judged:
        where = ", ".join(filter(None, ["Alone", row.position]))
        yield [where, printing.plain(row.frequency_mhz), method.title, *sums.figures(row), "", ""]
    own = group and next((each for each in group.terms if each.radio == limit.radio), None)
    if group and own and own.ratio is not None and own.frequency_mhz is not None:
        others = [each for each in group.terms if each is not own]
        where = "With " + printing.listed(each.radio for each in others)
        yield [
            ", ".join(filter(None, [where, group.position])),
            printing.plain(own.frequency_mhz),
            typeset(own.basis or ""),
            *sums.figures(own),
            printing.ratio(own.ratio),
            printing.ratio(sum(each.ratio or 0 for each in others)),
        ]


def _test_of(row: Row) -> object:
    return row.radio, row.mode, row.antenna, row.position, row.frequency_mhz, row.method


def _working_table(
    spec: Spec, rules: RuleSet, limits: Sequence[GainLimit], rows: Sequence[Row]
) -> Grid | None:
    judged = {_test_of(row) for row in rows if row.distance_mm >= MOBILE_FROM_MM}
    judged -= {_test_of(row) for row in rows if (m := rules.method(row.method)) and m.conducted}
    lines = [
        Line(cells, labels.label_of(each))
        for each in limits
        for cells in _working(rules, each, judged)
    ]
    headings = [
        *(Heading("Bound", words=True), labels.FREQUENCY, Heading("Basis", words=True)),
        *(*sums.FIGURES, Heading("Own term"), Heading("Other terms")),
    ]
    return labels.mode_grid(spec, headings, lines)


def _allowed(spec: Spec, limits: Sequence[GainLimit]) -> Allowed | None:
    """For one radio and antenna. A band is left out where a wider one allows no more."""
    first = limits[0]
    bounds = {(e.frequencies_mhz, e.max_gain_dbi) for e in limits if e.max_gain_dbi is not None}
    if not bounds or not all(each.attainable for each in limits):
        return None
    spans = defaultdict(list)
    for (low, high), gain in sorted(bounds):
        rivals = bounds - {((low, high), gain)}
        if not any(start <= low and high <= end and most <= gain for (start, end), most in rivals):
            spans[_dbi(gain)].append(printing.span(low, high))
    radio = next(each for each in spec.radios if each.name == first.radio)
    modes = [mode for mode in radio.modes if mode.antenna == first.antenna]
    losses = {mode.cable_loss_db for mode in modes}
    distances = {mode.separation_mm for mode in modes}
    return Allowed(
        first.radio,
        first.antenna,
        [(gain, printing.listed(found)) for gain, found in spans.items()],
        cable_loss_db=losses.pop() if len(losses) == 1 else None,
        distance_mm=distances.pop() if len(distances) == 1 else None,
        directional=any(len(mode.gains_dbi) > 1 for mode in modes),
    )


def gains_of(spec: Spec, rules: RuleSet, assessment: Assessment) -> Gains | None:
    limits = _merged(_chosen(spec, assessment))
    if all(each.max_gain_dbi is None for each in limits):
        return None
    by_antenna, services = defaultdict(list), defaultdict(dict[str, None])
    for each in limits:
        by_antenna[each.radio, each.antenna].append(each)
        if each.service_limit and each.service_eirp_dbm is not None:
            key = each.service_limit, printing.fixed(each.service_eirp_dbm, 2), each.service_clause
            services[key][each.mode] = None
    limited = {each.radio for each in limits if each.service_dbi is not None}
    unlimited = (e.mode if e.radio in limited else e.radio for e in limits if e.service_dbi is None)
    return Gains(
        limits=limits,
        grid=_table(spec, limits),
        working=_working_table(spec, rules, limits, assessment.rows),
        services=[(*key, list(modes)) for key, modes in services.items()],
        unlimited=list(dict.fromkeys(unlimited)) if limited else [],
        allowed=[each for same in by_antenna.values() if (each := _allowed(spec, same))],
        found_for=[r.name for r in spec.radios if any(mode.highest_gain for mode in r.modes)],
    )


def safe_gains(assessment: Assessment) -> dict[Label, float | None]:
    """The gain that each mode may have with all else on; None where no antenna would do."""
    found: dict[Label, float | None] = {}
    for each in assessment.gains:
        label = labels.label_of(each)
        if not each.attainable:
            found[label] = None
        elif (most := each.max_gain_dbi) is not None and (
            old := found.get(label, most)
        ) is not None:
            found[label] = min(old, most)
    return found
