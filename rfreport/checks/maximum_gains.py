"""Questions about what could put `gain: highest` above the radio service's limit on EIRP."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from rfreport.checks import mode_changes, options
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.common.units import DIPOLE_GAIN_DBI, at_most, to_db
from rfreport.errors import quoted
from rfreport.evaluation.service_bounds import burst_dbm, service_dbi, service_limit_of
from rfreport.inputs import LabFigure, Mode, Radio, SpanMhz
from rfreport.rules.sources import gain_dbi
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.spectrum import Service
from rfreport.spectrum.services import lies_in, limited_bands_mhz
from rfreport.tables.rows.lab_figures import stated_power

if TYPE_CHECKING:
    from rfreport.tables.columns.column import Column

_ROUNDING_DB = 0.05


def _service_limits(context: CheckContext, radio: Radio, mode: Mode) -> list[Service]:
    limits = (service_limit_of(run.rules, radio, mode) for run in context.runs)
    return [] if mode.fields else [limit for limit in limits if limit]


def limit_exceeded_at(
    context: CheckContext, radio: Radio, mode: Mode, spans_mhz: Sequence[SpanMhz]
) -> Service | None:
    """Find a service limit that a mode's `gain: highest` would exceed at other frequencies."""
    gain = gain_dbi(mode)
    if not mode.highest_gain or gain is None:
        return None
    moved = mode_changes.with_fields(mode, frequencies_mhz=tuple(spans_mhz))
    limits = _service_limits(context, radio, moved)
    return next((limit for limit in limits if not at_most(gain, service_dbi(limit, moved))), None)


def _gaps_between_channels(modes: Sequence[Mode]) -> Iterator[tuple[SpanMhz, Mode]]:
    """Go through the gaps beside single frequencies. Two ranges leave their gap on purpose."""
    mode_at = {span: mode for mode in modes for span in mode.frequencies_mhz}
    for below, above in pairwise(sorted(mode_at)):
        if below[1] < above[0] and (below[0] == below[1] or above[0] == above[1]):
            yield (below[1], above[0]), max(mode_at[below], mode_at[above], key=burst_dbm)


def _gap_question(radio: Radio, mode: Mode, gap: SpanMhz, limit: Service) -> Observation:
    low, high = map(printing.plain, gap)
    hint = "<every range in which it transmits> MHz"
    return Observation(
        f"{radio.name}, {mode.name} lists {low} and {high} MHz. Part of the range between them has "
        f"a lower limit, of {limit.text} ({limit.clause}), which the maximum gain exceeds.",
        mode.origin.of("frequencies"),
        id_key=f"{radio.name}|{mode.name}|between {gap}|{limit.text}",
        question="Does it transmit in that part?",
        edits=[options.set_for_mode("Yes", radio, mode, "frequencies", hint=hint)],
        declaration=Declaration(
            "No",
            f"{radio.name}, {mode.name} does not transmit where {limit.clause} applies.",
            is_printed=True,
        ),
        modes=[mode],
    )


def lower_limit_between_channels(context: CheckContext) -> Iterator[Observation]:
    """Ask about n78 at 3300 and 3800 MHz, between which 3550-3700 MHz has a lower limit."""
    bands_mhz = [band for run in context.runs for band in limited_bands_mhz(run.rules.regime)]
    for radio in context.spec.radios:
        by_name = defaultdict(list)
        for mode in radio.modes:
            if mode.highest_gain:
                by_name[mode.name].append(mode)
        for modes in by_name.values():
            for gap, mode in _gaps_between_channels(modes):
                limit = lies_in(gap, bands_mhz) and limit_exceeded_at(context, radio, mode, [gap])
                if limit:
                    yield _gap_question(radio, mode, gap, limit)
                    break


def averaged_power_against_limit(context: CheckContext) -> Iterator[Observation]:
    """Ask when a gain is found from "Time-averaged power (dBm)". A limit is for the burst power."""
    for table in context.evidence(RadioTable):
        radio = context.radio_named(table.radio)
        by_column: dict[Column, list[Mode]] = defaultdict(list)
        for row in table.rows if context.spec.is_module else ():
            if row.modes and _service_limits(context, radio, row.modes[0]):
                by_column[row.source.power_columns.first] += row.modes
        for column, modes in by_column.items():
            if column.role != "time-averaged" and not column.heading.has("time-averaged"):
                continue
            levels = sorted({f"{mode.name} {mode.level.text}" for mode in modes})
            label = "Yes: give the burst power in its place, with the duty cycle"
            yield Observation(
                f"{radio.name}: the maximum gain is found from {quoted(column.title)}, but a radio "
                "service limits the power during a burst.",
                column.place,
                id_key="|".join([radio.name, "averaged power and service limit", *levels]),
                question="Is the burst power higher, as it is in GSM and TDD?",
                edits=[options.edit_table(label, column.place)],
                declaration=Declaration(
                    "No", f"The powers under {quoted(column.title)} are also the burst powers."
                ),
                modes=modes,
            )


def _limits_in_row(row: ResolvedRow) -> Iterator[tuple[float, LabFigure]]:
    """Go through the row's cells under "EIRP limit" or "ERP limit", each with its EIRP in dBm."""
    for figure, column, _ in row.figures.compared:
        heading = column.heading
        is_radiated = heading.has("eirp", "erp") and not heading.has("threshold")
        if column.role == "limit" and is_radiated and (level := stated_power(figure)):
            yield level.value + (0 if heading.has("eirp") else DIPOLE_GAIN_DBI), figure


def _exceeds(modes: Sequence[Mode], limit_dbm: float) -> bool:
    return any(
        burst_dbm(mode) + gain - mode.cable_loss_db > limit_dbm + _ROUNDING_DB
        for mode in modes
        if mode.highest_gain and not mode.service_limit and (gain := gain_dbi(mode)) is not None
    )


def table_limit_exceeded(context: CheckContext) -> Iterator[Observation]:
    """Ask when `gain: highest` gives an EIRP above a limit that the table itself lists."""
    for table in context.evidence(RadioTable):
        radio = context.radio_named(table.radio)
        if not any(mode.highest_gain for mode in radio.modes):
            continue
        with_gain = {id(mode.origin): mode for mode in radio.modes}
        exceeded = [
            (limit_dbm, figure)
            for row in table.rows
            for limit_dbm, figure in _limits_in_row(row)
            if _exceeds([with_gain[id(mode.origin)] for mode in row.modes], limit_dbm)
        ]
        if not exceeded:
            continue
        limit_dbm, figure = min(exceeded, key=lambda pair: pair[0])
        # A limit on the radio replaces every band's own, so it must be the lowest of them all.
        known = (limit for mode in radio.modes for limit in _service_limits(context, radio, mode))
        lowest_dbm = min([limit_dbm, *(to_db(limit.eirp_mw) for limit in known)])
        value = f"{printing.plain(lowest_dbm, 2)} dBm EIRP"
        cells = sorted({cell.text for _, cell in exceeded})
        yield Observation(
            f"{radio.name}: with the maximum gain, the EIRP is above the {quoted(figure.text)} "
            f"under {quoted(figure.header)}.",
            figure.place,
            id_key="|".join([radio.name, "limit in table", figure.header, *cells]),
            question="Does that limit apply to the product?",
            edits=[options.set_on_radio("Yes", radio, "service_limit", value)],
            declaration=Declaration(
                "No", f"The limits under {quoted(figure.header)} do not apply to {radio.name}."
            ),
            modes=radio.modes,
        )
