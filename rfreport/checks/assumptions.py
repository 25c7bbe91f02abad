"""Passes that rest on something the spec does not say: a band's end, a gain, a distance's basis."""

from collections.abc import Iterator

from rfreport.checks.what_if import WhatIf, named
from rfreport.common import printing
from rfreport.common.units import from_db
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Remark
from rfreport.rules.sources import Source, eirp_stands_in

_TOUCHING_MM = 5


def _band_edges(trials: WhatIf) -> Iterator[Remark]:
    """Try each end of a band at the power of the mode's nearest channel."""
    failing = {named(entry) for entry in trials.entries if not entry.evaluation.passes}
    for rows in trials.by(lambda entry: named(entry) not in failing and named(entry)):
        for low_mhz, high_mhz in rows[0].radio.bands_mhz:
            inside = [(row.evaluation.source.frequency_mhz, row) for row in rows]
            inside = [(mhz, row) for mhz, row in inside if low_mhz <= mhz <= high_mhz]
            for edge_mhz, pick in ((low_mhz, min), (high_mhz, max)) if inside else ():
                nearest_mhz = pick(mhz for mhz, _ in inside)
                nearest = [row for mhz, row in inside if mhz == nearest_mhz]
                edge = ((edge_mhz, edge_mhz),)
                if nearest_mhz != edge_mhz and trials.fails(nearest, frequencies_mhz=edge):
                    message = (
                        f"{named(rows[0])} passes on its listed channels, but the same power would "
                        f"not at the band's end, {printing.plain(edge_mhz)} MHz. Can it transmit "
                        "there? If so, list that channel with its power."
                    )
                    yield trials.question("band-edge-worse", message, nearest, "frequencies")


def _small_antenna_dbi(source: Source) -> float:
    """A gain that a small built-in antenna may well have."""
    return -5 if source.frequency_mhz >= 1000 else -15


def _unknown_gains(trials: WhatIf) -> Iterator[Remark]:
    def with_small_antenna(source: Source) -> Source:
        return source._replace(power_mw=source.eirp_mw / from_db(_small_antenna_dbi(source)))

    for rows in trials.by(lambda entry: eirp_stands_in(entry.mode) and entry.radio.name):
        if trials.fails(rows, with_small_antenna):
            message = (
                f"What is the antenna gain of {rows[0].radio.name}? Its EIRP stands in for the "
                "conducted power, which with a small antenna could be high enough to fail."
            )
            yield trials.question("gain-unknown", message, rows, rows[0].mode.level.kind)


def _separations(trials: WhatIf) -> Iterator[Remark]:
    def apart(entry: EvaluatedRow) -> object:
        source = entry.evaluation.source
        near = source.portable and source.distance_mm > _TOUCHING_MM and not source.reading
        return near and entry.radio.name

    for rows in trials.by(apart) if not trials.spec.report.justifications.separation else ():
        if trials.fails(rows, separation_mm=_TOUCHING_MM):
            message = (
                f"{rows[0].radio.name} passes only because it is more than 5 mm from the body. "
                "State what keeps it there in report.justifications.separation."
            )
            yield Remark("needs-justification", message, rows[0].mode.origin.of("separation"))


def review_margins(trials: WhatIf) -> Iterator[Remark]:
    for review in (_band_edges, _unknown_gains, _separations):
        yield from review(trials)
