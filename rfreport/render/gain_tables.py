"""Formats the maximum antenna gains: their three bounds, the working, and the manual's figures."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.evaluation.stated_gains import (
    AllowedGain,
    allowed_gains,
    asks_for_maximum_gain,
    exceeds_service_limit,
    stated_limits,
)
from rfreport.inputs import Spec
from rfreport.render import labels, specification, sums
from rfreport.render.conditions import conditions_for_host
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.render.notation import typeset
from rfreport.result import Assessment, GainLimit, GroupTerm, Row
from rfreport.rules.base import RuleSet

_BOUNDS = {"alone": "Standalone", "together": "Simultaneous", "service": "Service"}


class GainStatement(NamedTuple):
    """The figures of one sentence of the integration manual."""

    radio: str
    antenna: str | None
    bands: list[tuple[str, list[str]]]  # a gain in dBi, and the ranges in MHz that it applies to
    cable_loss_db: float | None
    distance_mm: float | None
    directional: bool
    held: bool  # kept at its evaluated gain
    separations: str  # in words, for use where no single `distance_mm` applies


class Gains(NamedTuple):
    """What the section on maximum antenna gain prints."""

    limits: Sequence[GainLimit]
    grid: PrintedTable | None
    working: PrintedTable | None
    services: list[tuple[str, str, str | None, list[str]]]  # limit, dBm, clause and modes
    unlimited: list[str]  # what has no service limit, where something else has one
    over: list[LineLabel]  # what is evaluated above its service limit
    allowed: list[GainStatement]
    found_for: list[str]  # the radios that are evaluated at their highest gain
    conditions: list[str]  # that the host must meet for the `allowed` gains


def _dbi(gain_dbi: float | None) -> str:
    return "" if gain_dbi is None else printing.down(gain_dbi, 2)


def _limited_by(limit: GainLimit) -> str:
    """Name what sets the maximum gain."""
    if limit.decided_by is None:
        return "Tested antenna"
    bound_dbi = getattr(limit, f"{limit.decided_by}_dbi")
    # `gain: highest` is rounded down to 0.1 dB. If it is lower still, this bound did not set it.
    is_lower = bound_dbi - limit.max_gain_dbi > 0.1
    return "Evaluated gain" if is_lower else _BOUNDS[limit.decided_by]


def _limits_table(spec: Spec, limits: Sequence[GainLimit]) -> PrintedTable | None:
    """Build the table of maximum gains. A column that adds nothing stays empty, and is dropped."""
    show_service = any(limit.service_dbi is not None for limit in limits)
    show_loss = show_service and any(limit.cable_loss_db for limit in limits)
    several_bounds = show_service or any(
        limit.together_dbi is not None or limit.alone_dbi != limit.max_gain_dbi for limit in limits
    )

    def line(limit: GainLimit) -> TableLine:
        has_maximum = limit.max_gain_dbi is not None
        cells = [
            printing.span(*limit.frequencies_mhz),
            printing.fixed(limit.burst_dbm, 2) if show_service else "",
            printing.plain(limit.cable_loss_db, 3) if show_loss else "",
            "" if limit.gain_dbi is None else printing.fixed(limit.gain_dbi, 2),
            _dbi(limit.alone_dbi) if several_bounds else "",
            _dbi(limit.together_dbi),
            _dbi(limit.service_dbi),
            _dbi(limit.max_gain_dbi) or ("any" if limit.attainable else "none"),
            _limited_by(limit) if several_bounds and has_maximum else "",
        ]
        stressed = exceeds_service_limit(limit) or not limit.attainable
        return TableLine(cells, labels.label_of(limit), stressed)

    headings = [
        labels.FREQUENCY,
        ColumnHeading("Burst power", "dBm"),
        ColumnHeading("Cable loss", "dB"),
        *(ColumnHeading(text, "dBi") for text in ("Evaluated gain", *_BOUNDS.values())),
        ColumnHeading("Maximum gain", "dBi"),
        ColumnHeading("Limited by", words=True),
    ]
    return labels.mode_grid(spec, headings, [line(limit) for limit in limits])


def _standalone_working(
    rules: RuleSet, limit: GainLimit, results: Mapping[object, Row]
) -> Iterator[list[str]]:
    """Yield the cells of the worst row at the standalone bound, unless the results imply them."""
    row = limit.alone_row
    if row is None or _bound_follows_from_results(limit, row, results.get(_row_identity(row))):
        return
    if method := rules.method(row.method):
        where = ", ".join(filter(None, ["Standalone", row.position]))
        yield [where, printing.plain(row.frequency_mhz), method.title, *sums.figures(row), "", ""]


def _simultaneous_working(limit: GainLimit, results: Mapping[object, Row]) -> Iterator[list[str]]:
    """Yield the cells of the worst sum at the simultaneous bound, unless the results imply them."""
    if (group := limit.together_group) is None:
        return
    own = next((term for term in group.terms if term.radio == limit.radio), None)
    if (
        own
        and own.ratio
        and own.frequency_mhz
        and not _ratio_follows_from_results(limit, own, results)
    ):
        others = [term for term in group.terms if term is not own]
        where = "With " + printing.listed(term.radio for term in others)
        yield [
            ", ".join(filter(None, [where, group.position])),
            printing.plain(own.frequency_mhz),
            typeset(own.basis or ""),
            *sums.figures(own),
            printing.significant(own.ratio),
            printing.significant(sum(term.ratio or 0 for term in others)),
        ]


def _bound_follows_from_results(limit: GainLimit, bound: Row, result_row: Row | None) -> bool:
    """Return whether the bound is just the evaluated gain less the ratio of a printed row."""
    if not (result_row and result_row.ratio and bound.ratio) or limit.gain_dbi is None:
        return False
    return isclose(limit.gain_dbi - to_db(result_row.ratio), limit.alone_dbi or 0, abs_tol=0.011)


def _ratio_follows_from_results(
    limit: GainLimit, term: GroupTerm, results: Mapping[object, Row]
) -> bool:
    """Return whether the exposure ratio is just that of a printed row, raised with the gain."""
    row = results.get(_row_identity(term))
    if not (row and row.ratio and term.ratio) or limit.gain_dbi is None:
        return False
    rise_db = (limit.together_dbi or 0) - limit.gain_dbi
    return isclose(to_db(term.ratio / row.ratio), rise_db, abs_tol=0.002)


def _row_identity(row: Row | GroupTerm) -> object:
    """Return what identifies the same evaluation at another gain."""
    return row.radio, row.mode, row.antenna, row.position, row.frequency_mhz, row.method


def _working_table(
    spec: Spec, rules: RuleSet, limits: Sequence[GainLimit], rows: Sequence[Row]
) -> PrintedTable | None:
    """Build the table of the worst case at each bound, which lets a reviewer check the bound."""
    results = {_row_identity(row): row for row in rows}
    by_mode: dict[LineLabel, list[tuple[LineLabel, list[list[str]]]]] = defaultdict(list)
    for limit in limits:
        working = [
            *_standalone_working(rules, limit, results),
            *_simultaneous_working(limit, results),
        ]
        by_mode[LineLabel(limit.radio, limit.mode)].append((labels.label_of(limit), working))
    lines = []
    for mode, antennas in by_mode.items():
        # Antennas that differ only in their cables reach the same figures.
        if len(antennas) > 1 and all(working == antennas[0][1] for _, working in antennas):
            antennas = [(mode, antennas[0][1])]
        lines += [TableLine(cells, label) for label, working in antennas for cells in working]
    headings = [
        *(ColumnHeading("Bound", words=True), labels.FREQUENCY, ColumnHeading("Basis", words=True)),
        *(*sums.FIGURES, ColumnHeading("Exposure ratio"), ColumnHeading("Ratios of other radios")),
    ]
    return labels.mode_grid(spec, headings, lines)


def _statement(spec: Spec, allowed: AllowedGain) -> GainStatement:
    """Format an allowed gain. Ranges whose gains print alike are listed under one figure."""
    ranges_by_gain = defaultdict(list)
    for low_mhz, high_mhz, gain_dbi in allowed.ranges:
        ranges_by_gain[_dbi(gain_dbi)].append(printing.span(low_mhz, high_mhz))
    radio = next(radio for radio in spec.radios if radio.name == allowed.radio)
    modes = tuple(mode for mode in radio.modes if mode.antenna == allowed.antenna)
    return GainStatement(
        radio=allowed.radio,
        antenna=allowed.antenna,
        bands=list(ranges_by_gain.items()),
        cable_loss_db=allowed.cable_loss_db,
        distance_mm=allowed.distance_mm,
        directional=allowed.directional,
        held=allowed.kept_at_evaluated_gain,
        separations=specification.separations(radio.model_copy(update={"modes": modes})),
    )


def _service_limits(limits: Sequence[GainLimit]) -> list[tuple[str, str, str | None, list[str]]]:
    """List each service limit once: as written, in dBm, its clause, and the modes under it."""
    modes: dict[tuple[str, str, str | None], dict[str, None]] = defaultdict(dict)
    for limit in limits:
        if limit.service_limit and limit.service_eirp_dbm is not None:
            eirp_dbm = printing.fixed(limit.service_eirp_dbm, 2)
            modes[limit.service_limit, eirp_dbm, limit.service_clause][limit.mode] = None
    return [(*service, list(names)) for service, names in modes.items()]


def _without_service_limit(limits: Sequence[GainLimit]) -> list[str]:
    """Name the modes, or whole radios, that have no service limit although others have one."""
    limited_radios = {limit.radio for limit in limits if limit.service_dbi is not None}
    names = (
        limit.mode if limit.radio in limited_radios else limit.radio
        for limit in limits
        if limit.service_dbi is None
    )
    return list(dict.fromkeys(names)) if limited_radios else []


def gains_of(spec: Spec, rules: RuleSet, assessment: Assessment) -> Gains | None:
    """Build the section on maximum antenna gain, or return None if no gain is to be stated."""
    limits = stated_limits(spec, assessment)
    if not limits:
        return None
    return Gains(
        limits=limits,
        grid=_limits_table(spec, limits),
        working=_working_table(spec, rules, limits, assessment.rows),
        services=_service_limits(limits),
        unlimited=_without_service_limit(limits),
        over=[labels.label_of(limit) for limit in limits if exceeds_service_limit(limit)],
        allowed=[
            _statement(spec, allowed) for allowed in allowed_gains(spec, limits) if spec.is_module
        ],
        found_for=[radio.name for radio in spec.radios if asks_for_maximum_gain(radio)],
        conditions=conditions_for_host(spec),
    )
