"""Formats the compliance distances for both exposure classes, and the regions around a dish."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from rfreport.common import printing
from rfreport.common.units import LIGHT_MM_MHZ, MOBILE_FROM_MM, at_most, from_db
from rfreport.evaluation.stated_gains import mode_key
from rfreport.inputs import Mode, Spec
from rfreport.render import labels
from rfreport.render.density_chart import DensityChart, chart_of
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine, grid
from rfreport.render.notation import metres
from rfreport.result import Assessment, Reach, Region, Row
from rfreport.rules.aperture import FEED
from rfreport.rules.base import trimmed
from rfreport.rules.sources import gain_dbi

_EXCEEDS = Markup('<b class="verdict fail">Exceeds</b>')
_ASSUMED_FEED_LINE = TableLine([FEED, "", "", "", _EXCEEDS, _EXCEEDS])


class DishTables(NamedTuple):
    """What the exhibit prints about one dish."""

    label: LineLabel
    frequency: str
    figures: PrintedTable | None
    regions: PrintedTable | None
    derived: bool  # its efficiency comes from its gain
    barred: list[str]  # the regions over the public's limit
    barred_to_all: list[str]  # and over the occupational limit too
    feed_assumed: bool  # the feed's diameter is unknown, so its region is taken to exceed both


class RadioChart(NamedTuple):
    """The chart for a radio's greatest compliance distance."""

    label: LineLabel
    frequency: str
    plot: DensityChart

    @property
    def caption(self) -> str:
        return f"Power density against distance: {', '.join(self.label)} at {self.frequency} MHz"


class Stations(NamedTuple):
    """What the sections on compliance distances and dishes print."""

    distances: PrintedTable | None
    charts: list[RadioChart]
    dishes: list[DishTables]


def _format_limit(density: float) -> str:
    """Format a limit that was derived from a ratio.

    Rounding noise must not turn 0.2 into 0.2000.
    """
    return trimmed(printing.round_half_up(density, 9))


def _distance_table(spec: Spec, reaches: Sequence[Reach]) -> PrintedTable | None:
    """Build the table of compliance distances. Duty cycles are shown if the classes' differ."""
    unit, headings = reaches[0].unit, [labels.FREQUENCY]
    for name in ("General", "Occupational"):
        parts = ("duty cycle", "%"), ("limit", unit), ("distance", "m")
        headings += [ColumnHeading(f"{name} {part}", its_unit) for part, its_unit in parts]
    differ = any(reach.general_duty_cycle != reach.occupational_duty_cycle for reach in reaches)

    def cells(duty: float, limit: float, distance_mm: float) -> list[str]:
        distance = metres(distance_mm) if distance_mm else "any"
        return [printing.duty(duty) if differ else "", _format_limit(limit), distance]

    lines = [
        TableLine(
            [
                printing.plain(reach.frequency_mhz),
                *cells(reach.general_duty_cycle, reach.general_limit, reach.general_mm),
                *cells(
                    reach.occupational_duty_cycle, reach.occupational_limit, reach.occupational_mm
                ),
            ],
            labels.label_of(reach),
        )
        for reach in reaches
    ]
    return labels.mode_grid(spec, headings, lines)


def _region_line(region: Region) -> TableLine:
    """Format one region around a dish, with its verdict for each exposure class."""
    ends = region.from_mm, region.to_mm
    verdicts = region.general_passes, region.occupational_passes
    return TableLine(
        [
            region.name,
            *("" if mm is None else printing.fixed(mm / 1000, 3) for mm in ends),
            printing.result(region.density),
            *("Meets" if passes else _EXCEEDS for passes in verdicts),
        ]
    )


def _parameter_table(mode: Mode, row: Row) -> PrintedTable | None:
    """Build the table of a dish's dimensions, power and gain."""
    assert mode.aperture
    gain, working = gain_dbi(mode), row.working
    feed_mm = mode.aperture.feed_diameter_mm
    figures = {
        ColumnHeading("Diameter\xa0D", "m"): printing.plain(mode.aperture.diameter_mm / 1000),
        ColumnHeading("Feed diameter\xa0d", "m"): printing.plain(feed_mm / 1000) if feed_mm else "",
        ColumnHeading("Wavelength\xa0λ", "mm"): printing.significant(
            LIGHT_MM_MHZ / row.frequency_mhz, 5
        ),
        ColumnHeading("Power at the feed\xa0P", "W"): printing.significant(
            float(working["feed_mw"]) / 1e3
        ),
        ColumnHeading("Gain", "dBi"): "" if gain is None else printing.fixed(gain, 2),
        ColumnHeading("Numeric gain\xa0G"): ""
        if gain is None
        else printing.significant(from_db(gain)),
        ColumnHeading("Efficiency\xa0η"): trimmed(float(working["efficiency"])),
    }
    return grid(list(figures), [TableLine(list(figures.values()))])


def _dish_tables(spec: Spec, reach: Reach, row: Row) -> DishTables:
    """Build the tables of a dish's parameters and of its regions."""
    mode = next(
        mode
        for radio in spec.radios
        for mode in radio.modes
        if (radio.name, mode.name, mode.antenna) == mode_key(reach)
        and any(low <= reach.frequency_mhz <= high for low, high in mode.frequencies_mhz)
        and mode.aperture
    )
    assert mode.aperture
    feed_mm = mode.aperture.feed_diameter_mm
    headings = [
        *(
            ColumnHeading("Region", words=True),
            ColumnHeading("From", "m"),
            ColumnHeading("To", "m"),
        ),
        ColumnHeading("Maximum power density", reach.unit),
        ColumnHeading("General population", f"{_format_limit(reach.general_limit)} {reach.unit}"),
        ColumnHeading("Occupational", f"{_format_limit(reach.occupational_limit)} {reach.unit}"),
    ]
    lines = [_region_line(region) for region in reach.regions]
    barred = [region.name.lower() for region in reach.regions if not region.general_passes]
    barred_to_all = [
        region.name.lower() for region in reach.regions if not region.occupational_passes
    ]
    if not feed_mm:
        lines.append(_ASSUMED_FEED_LINE)
        barred.append(FEED.lower())
        barred_to_all.append(FEED.lower())
    return DishTables(
        label=labels.label_of(reach),
        frequency=printing.plain(reach.frequency_mhz),
        figures=_parameter_table(mode, row),
        regions=grid(headings, lines),
        derived=mode.aperture.efficiency is None,
        barred=barred,
        barred_to_all=barred_to_all,
        feed_assumed=not feed_mm,
    )


def density_charts(spec: Spec, reaches: Sequence[Reach]) -> list[RadioChart]:
    """Lay out a chart for each radio whose compliance distance is beyond 20 cm."""
    by_radio = defaultdict(list)
    for reach in reaches:
        if not at_most(reach.general_mm, MOBILE_FROM_MM):
            by_radio[reach.radio].append(reach)
    farthest = [max(own, key=lambda reach: reach.general_mm) for own in by_radio.values()]
    return [
        RadioChart(
            labels.label_of(reach),
            printing.plain(reach.frequency_mhz),
            chart_of(reach, occupational=spec.exposure == "occupational"),
        )
        for reach in farthest
    ]


def stations_of(spec: Spec, assessment: Assessment) -> Stations | None:
    """Build the distance table, charts and dish tables, or return None if no mode needs them."""
    if not (reaches := assessment.reaches):
        return None
    has_charts = spec.report.includes("chart") or (
        spec.is_station and "chart" not in spec.report.omit
    )
    rows = {
        (mode_key(row), row.frequency_mhz): row
        for row in assessment.rows
        if "feed_mw" in row.working
    }
    return Stations(
        distances=_distance_table(spec, reaches),
        charts=density_charts(spec, reaches) if has_charts else [],
        dishes=[
            _dish_tables(spec, reach, row)
            for reach in reaches
            if reach.regions and (row := rows.get((mode_key(reach), reach.frequency_mhz)))
        ],
    )
