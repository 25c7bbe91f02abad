"""The highest antenna gain by band: its three bounds, their working, and the manual's figures."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.inputs import Spec
from rfreport.render import labels, sums
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.render.integration import Allowed, allowed_gains
from rfreport.render.notation import typeset
from rfreport.result import Assessment, GainLimit, GroupTerm, Row
from rfreport.rules.base import RuleSet

_DECIDED_BY = {"alone": "Alone", "together": "Together", "service": "Service", None: "SAR test"}


class Gains(NamedTuple):
    limits: Sequence[GainLimit]
    grid: Grid | None
    working: Grid | None
    services: list[tuple[str, str, str | None, list[str]]]  # limit, dBm, clause and modes
    unlimited: list[str]  # what has no service limit, where something else has one
    over: list[Label]  # what is evaluated above its service limit
    allowed: list[Allowed]
    found_for: list[str]  # the radios that are evaluated at their highest gain


def _is_module(spec: Spec) -> bool:
    """Whether a host may bring the antenna: the report lists none, and nothing is near a body."""
    return not spec.report.antennas and all(
        mode.separation_mm >= MOBILE_FROM_MM and not (mode.aperture or mode.fields)
        for mode in spec.modes
    )


def _chosen(spec: Spec, assessment: Assessment) -> list[GainLimit]:
    """Those of the radios whose antenna someone else may choose."""
    wanted, module = "headroom" not in spec.report.omit, _is_module(spec)
    free = {
        radio.name
        for radio in spec.evaluated
        if any(mode.highest_gain for mode in radio.modes) or (wanted and (module or radio.antennas))
    }
    for each in assessment.gains:
        if each.service_dbi is not None and (wanted or _is_over(each)):
            free.add(each.radio)
    return [each for each in _as_tested(assessment) if each.radio in free]


def _is_over(limit: GainLimit) -> bool:
    """The bound is rounded down to 0.01 dB."""
    return limit.service_dbi is not None and (limit.gain_dbi or 0) >= limit.service_dbi + 0.01


def _as_tested(assessment: Assessment) -> Iterator[GainLimit]:
    """A reported SAR holds only for the antenna that it was measured with."""
    tested = {labels.label_of(row) for row in assessment.rows if row.method == "measured-sar"}
    for each in assessment.gains:
        gain, most = each.gain_dbi, each.max_gain_dbi
        higher = gain is not None and each.attainable and (most is None or most > gain)
        if higher and labels.label_of(each) in tested:
            each = each.model_copy(update={"max_gain_dbi": gain, "decided_by": None})
        yield each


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
            *(
                _dbi(each.service_dbi),
                most,
                _DECIDED_BY[each.decided_by] if several and each.max_gain_dbi is not None else "",
            ),
        ]
        lines.append(
            Line(cells, labels.label_of(each), stressed=_is_over(each) or not each.attainable)
        )
    return labels.mode_grid(spec, headings, lines)


def _working(rules: RuleSet, limit: GainLimit, judged: Mapping[object, Row]) -> Iterator[list[str]]:
    row, group = limit.alone_row, limit.together_group
    if (
        row
        and (method := rules.method(row.method))
        and not _follows(limit, row, judged.get(_test_of(row)))
    ):
        where = ", ".join(filter(None, ["Alone", row.position]))
        yield [where, printing.plain(row.frequency_mhz), method.title, *sums.figures(row), "", ""]
    own = group and next((each for each in group.terms if each.radio == limit.radio), None)
    if group and own and own.ratio and own.frequency_mhz and not _is_ratio(limit, own, judged):
        others = [each for each in group.terms if each is not own]
        where = "With " + printing.listed(each.radio for each in others)
        yield [
            ", ".join(filter(None, [where, group.position])),
            printing.plain(own.frequency_mhz),
            typeset(own.basis or ""),
            *sums.figures(own),
            printing.significant(own.ratio),
            printing.significant(sum(each.ratio or 0 for each in others)),
        ]


def _follows(limit: GainLimit, bound: Row, judged: Row | None) -> bool:
    """Whether the bound is just the evaluated gain less the ratio of a row in the results."""
    if not (judged and judged.ratio and bound.ratio) or limit.gain_dbi is None:
        return False
    return isclose(limit.gain_dbi - to_db(judged.ratio), limit.alone_dbi or 0, abs_tol=0.011)


def _is_ratio(limit: GainLimit, term: GroupTerm, judged: Mapping[object, Row]) -> bool:
    """Whether the term is just the ratio of a row in the results, raised with the gain."""
    row = judged.get(_test_of(term))
    if not (row and row.ratio and term.ratio) or limit.gain_dbi is None:
        return False
    rise_db = (limit.together_dbi or 0) - limit.gain_dbi
    return isclose(to_db(term.ratio / row.ratio), rise_db, abs_tol=0.002)


def _test_of(row: Row | GroupTerm) -> object:
    return row.radio, row.mode, row.antenna, row.position, row.frequency_mhz, row.method


def _working_table(
    spec: Spec, rules: RuleSet, limits: Sequence[GainLimit], rows: Sequence[Row]
) -> Grid | None:
    judged = {_test_of(row): row for row in rows}
    by_mode: dict[Label, list[tuple[Label, list[list[str]]]]] = defaultdict(list)
    for each in limits:
        found = labels.label_of(each), list(_working(rules, each, judged))
        by_mode[Label(each.radio, each.mode)].append(found)
    lines = []
    for mode, same in by_mode.items():
        # Antennas that differ only in their cables reach the same figures.
        if len(same) > 1 and all(working == same[0][1] for _, working in same):
            same = [(mode, same[0][1])]
        lines += [Line(cells, label) for label, working in same for cells in working]
    headings = [
        *(Heading("Bound", words=True), labels.FREQUENCY, Heading("Basis", words=True)),
        *(*sums.FIGURES, Heading("Own term"), Heading("Other terms")),
    ]
    return labels.mode_grid(spec, headings, lines)


def gains_of(spec: Spec, rules: RuleSet, assessment: Assessment) -> Gains | None:
    limits = _chosen(spec, assessment)
    if all(each.max_gain_dbi is None for each in limits):
        return None
    services: dict[tuple[str, str, str | None], dict[str, None]] = defaultdict(dict)
    for each in limits:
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
        over=[labels.label_of(each) for each in limits if _is_over(each)],
        allowed=list(allowed_gains(spec, limits)),
        found_for=[r.name for r in spec.radios if any(mode.highest_gain for mode in r.modes)],
    )


def safe_gains(assessment: Assessment) -> dict[Label, float | None]:
    """The gain that each mode may have with all else on; None where no antenna would do."""
    found: dict[Label, float | None] = {}
    for each in _as_tested(assessment):
        label = labels.label_of(each)
        if not each.attainable:
            found[label] = None
        elif (most := each.max_gain_dbi) is not None and (
            old := found.get(label, most)
        ) is not None:
            found[label] = min(old, most)
    return found
