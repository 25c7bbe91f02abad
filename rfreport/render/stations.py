"""How far the power density reaches for both exposure classes, and the regions around a dish."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from rfreport.common import printing
from rfreport.common.units import LIGHT_MM_MHZ, MOBILE_FROM_MM, at_most, from_db
from rfreport.evaluation.stated_gains import mode_key
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.density_chart import DensityChart, chart_of, metres
from rfreport.render.grid import Grid, Heading, Label, Line, grid
from rfreport.result import Assessment, Reach, Region, Row
from rfreport.rules.base import trimmed
from rfreport.rules.sources import gain_dbi

_EXCEEDS = Markup('<b class="verdict fail">Exceeds</b>')


class DishTables(NamedTuple):
    label: Label
    frequency: str
    figures: Grid | None
    regions: Grid | None
    derived: bool  # its efficiency comes from its gain
    barred: list[str]  # the regions over the public's limit
    barred_to_all: list[str]  # and over the occupational limit too


class Stations(NamedTuple):
    distances: Grid | None
    charts: list[tuple[Label, str, DensityChart]]  # each radio's farthest reach, and its frequency
    dishes: list[DishTables]


def _limit(density: float) -> str:
    """It was worked back from a ratio, and its last bits must not turn 0.2 into 0.2000."""
    return trimmed(printing.round_half_up(density, 9))


def _distances(spec: Spec, reaches: Sequence[Reach]) -> Grid | None:
    unit, headings = reaches[0].unit, [labels.FREQUENCY]
    for name in ("General", "Occupational"):
        parts = ("duty cycle", "%"), ("limit", unit), ("distance", "m")
        headings += [Heading(f"{name} {part}", its_unit) for part, its_unit in parts]
    differ = any(each.general_duty_cycle != each.occupational_duty_cycle for each in reaches)

    def cells(duty: float, limit: float, distance_mm: float) -> list[str]:
        least = metres(distance_mm) if distance_mm else "any"
        return [printing.duty(duty) if differ else "", _limit(limit), least]

    lines = [
        Line(
            [
                printing.plain(each.frequency_mhz),
                *cells(each.general_duty_cycle, each.general_limit, each.general_mm),
                *cells(each.occupational_duty_cycle, each.occupational_limit, each.occupational_mm),
            ],
            labels.label_of(each),
        )
        for each in reaches
    ]
    return labels.mode_grid(spec, headings, lines)


def _region(region: Region) -> Line:
    ends = region.from_mm, region.to_mm
    verdicts = region.general_passes, region.occupational_passes
    return Line(
        [
            region.name,
            *("" if mm is None else printing.fixed(mm / 1000, 3) for mm in ends),
            printing.result(region.density),
            *("Meets" if passes else _EXCEEDS for passes in verdicts),
        ]
    )


def _dish(spec: Spec, reach: Reach, row: Row) -> DishTables:
    mode = next(
        mode
        for radio in spec.radios
        for mode in radio.modes
        if (radio.name, mode.name, mode.antenna) == mode_key(reach)
        and any(low <= reach.frequency_mhz <= high for low, high in mode.frequencies_mhz)
        and mode.aperture
    )
    assert mode.aperture
    gain, working = gain_dbi(mode), row.working
    figures = {
        Heading("Diameter\xa0D", "m"): printing.plain(mode.aperture.diameter_mm / 1000),
        Heading("Wavelength\xa0λ", "mm"): printing.significant(
            LIGHT_MM_MHZ / reach.frequency_mhz, 5
        ),
        Heading("Power at the feed\xa0P", "W"): printing.significant(
            float(working["feed_mw"]) / 1e3
        ),
        Heading("Gain", "dBi"): "" if gain is None else printing.fixed(gain, 2),
        Heading("Numeric gain\xa0G"): "" if gain is None else printing.significant(from_db(gain)),
        Heading("Efficiency\xa0η"): trimmed(float(working["efficiency"])),
    }
    headings = [
        *(Heading("Region", words=True), Heading("From", "m"), Heading("To", "m")),
        Heading("Highest power density", reach.unit),
        Heading("General population", f"{_limit(reach.general_limit)} {reach.unit}"),
        Heading("Occupational", f"{_limit(reach.occupational_limit)} {reach.unit}"),
    ]
    return DishTables(
        label=labels.label_of(reach),
        frequency=printing.plain(reach.frequency_mhz),
        figures=grid(list(figures), [Line(list(figures.values()))]),
        regions=grid(headings, [_region(each) for each in reach.regions]),
        derived=mode.aperture.efficiency is None,
        barred=[each.name.lower() for each in reach.regions if not each.general_passes],
        barred_to_all=[each.name.lower() for each in reach.regions if not each.occupational_passes],
    )


def stations_of(spec: Spec, assessment: Assessment) -> Stations | None:
    if not (reaches := assessment.reaches):
        return None
    occupational = spec.exposure == "occupational"
    farthest: dict[str, Reach] = {}
    for each in reaches:
        if not at_most(each.general_mm, MOBILE_FROM_MM) and "chart" not in spec.report.omit:
            both = farthest.get(each.radio, each), each
            farthest[each.radio] = max(both, key=lambda reach: reach.general_mm)
    rows = {
        (mode_key(row), row.frequency_mhz): row
        for row in assessment.rows
        if "feed_mw" in row.working
    }
    return Stations(
        distances=_distances(spec, reaches),
        charts=[
            (
                labels.label_of(each),
                printing.plain(each.frequency_mhz),
                chart_of(each, occupational),
            )
            for each in farthest.values()
        ],
        dishes=[
            _dish(spec, each, row)
            for each in reaches
            if each.regions and (row := rows.get((mode_key(each), each.frequency_mhz)))
        ],
    )
