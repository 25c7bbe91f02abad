"""Formats the maximum antenna gains: their three bounds, the working, and the manual's figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.evaluation.gain_working import GainWorking, gain_workings, is_below_its_bound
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
from rfreport.render.notation import format_maximum, typeset
from rfreport.result import Assessment, GainLimit, Row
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


class HostStatement(NamedTuple):
    """The statement for a module's integration manual."""

    allowed: list[GainStatement]
    conditions: list[str]  # that the host must meet for those gains


class Gains(NamedTuple):
    """What the section on maximum antenna gain prints."""

    limits: Sequence[GainLimit]
    grid: PrintedTable | None
    working: PrintedTable | None
    services: list[tuple[str, str, str | None, list[str]]]  # limit, dBm, clause and modes
    unlimited: list[str]  # what has no service limit, where something else has one
    over: list[LineLabel]  # what is evaluated above its service limit
    found_for: list[str]  # the radios that are evaluated at their highest gain
    allowed: list[GainStatement]  # this and the next are those of the HostStatement
    conditions: list[str]


def _limited_by(limit: GainLimit) -> str:
    """Name what sets the maximum gain."""
    if limit.decided_by is None:
        return "Tested antenna"
    return "Evaluated gain" if is_below_its_bound(limit) else _BOUNDS[limit.decided_by]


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
            format_maximum(limit.alone_dbi) if several_bounds else "",
            format_maximum(limit.together_dbi),
            format_maximum(limit.service_dbi),
            format_maximum(limit.max_gain_dbi) or ("any" if limit.attainable else "none"),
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


def _working_cells(rules: RuleSet, working: GainWorking) -> Iterator[list[str]]:
    """Yield a line's cells for the standalone bound, and for the simultaneous one."""
    if (row := working.standalone) and (method := rules.method(row.method)):
        where = labels.joined("Standalone", row.position)
        yield [where, printing.plain(row.frequency_mhz), method.title, *sums.figures(row), "", ""]
    if working.simultaneous:
        group, own, other_radios, others_ratio = working.simultaneous
        yield [
            labels.joined("With " + printing.listed(other_radios), group.position),
            printing.plain(own.frequency_mhz or 0),
            typeset(own.basis or ""),
            *sums.figures(own),
            printing.significant(own.ratio or 0),
            printing.significant(others_ratio),
        ]


def _working_table(
    spec: Spec, rules: RuleSet, limits: Sequence[GainLimit], rows: Sequence[Row]
) -> PrintedTable | None:
    """Build the table of the worst case at each bound, which lets a reviewer check the bound."""
    by_mode: dict[LineLabel, list[tuple[LineLabel, list[list[str]]]]] = defaultdict(list)
    for found in gain_workings(limits, rows):
        limit, working = found.limit, list(_working_cells(rules, found))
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
        ranges_by_gain[format_maximum(gain_dbi)].append(printing.span(low_mhz, high_mhz))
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


def host_statement(spec: Spec, limits: Sequence[GainLimit]) -> HostStatement:
    """Word the gains that a host may use. A product that is no module has none."""
    allowed = allowed_gains(spec, limits) if spec.is_module else ()
    return HostStatement([_statement(spec, gain) for gain in allowed], conditions_for_host(spec))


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
    statement = host_statement(spec, limits)
    return Gains(
        limits=limits,
        grid=_limits_table(spec, limits),
        working=_working_table(spec, rules, limits, assessment.rows),
        services=_service_limits(limits),
        unlimited=_without_service_limit(limits),
        over=[labels.label_of(limit) for limit in limits if exceeds_service_limit(limit)],
        found_for=[radio.name for radio in spec.radios if asks_for_maximum_gain(radio)],
        allowed=statement.allowed,
        conditions=statement.conditions,
    )
