"""Reads a SAR table that has a row for each position, as "802.11b, Back, 2437 MHz, 1.07 W/kg".

A lab tests each position on only some channels. So each row takes, for every position, the highest
figure of its mode's nearby channels whose declared power is at least its own.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from rfreport.common import printing
from rfreport.common.nodes import Text
from rfreport.common.problems import Problems, suggestion
from rfreport.common.units import at_most
from rfreport.errors import quoted, refusal
from rfreport.inputs import Mode
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.spec import model
from rfreport.spec.mode_errors import kinds_given
from rfreport.spec.radio_model import WrittenPosition
from rfreport.spec.reported_figures import REPORTED_KEYS
from rfreport.spec.table_evidence import ResolvedRow
from rfreport.spec.table_settings import WrittenRow
from rfreport.tables.rows.records import RowSource

Row = TypeVar("Row")

# Channels further apart than this are taken to be in different bands, as 5320 and 5500 MHz are.
_SAME_BAND_RATIO = 1.03
_MAY_DIFFER_IN_MODE = (*REPORTED_KEYS, *model.POWER_KEYS, "frequencies", "measured_power", "gain")


def has_positions(source: RowSource) -> bool:
    """Tell whether a row's table has a column with the role "position"."""
    return source.layout.label("position") is not None


def _position_of(written: WrittenRow, radio: model.WrittenRadio) -> WrittenPosition:
    """Find the radio's position that a row names, in any case."""
    source = written.row.source
    column = source.layout.label("position")
    assert column
    if not radio.positions:
        advice = "list them there with their separations"
        raise refusal(column.place, f'the radio has no "positions" for this column; {advice}')
    label = " ".join(source.label("position").split())
    known = {position.name: position for position in radio.positions if position.name}
    matches = [name for name in known if name.casefold() == label.casefold()]
    if label not in known and len(matches) != 1:
        message = f"the radio has no position {quoted(label)}; {suggestion(label, known)}"
        raise refusal(source.place(column), message)
    return known.get(label) or known[matches[0]]


def _check_distance(mode: model.WrittenMode, name: str, separation_mm: float | None) -> None:
    """Refuse a row's distance if the position's separation, which is evaluated, does not cover it.

    A test at a smaller distance covers the position. A calculation at a greater one does not.
    """
    if mode.separation is None or separation_mm is None:
        return
    stated = f"{name} has a separation of {printing.distance(separation_mm)}"
    if not any(map(mode.given, REPORTED_KEYS)):
        if not at_most(separation_mm, mode.separation):
            raise refusal(mode.place("separation"), f"{stated}; give it this smaller distance")
    elif not at_most(mode.separation, separation_mm):
        advice = "correct one of them, or give this test a position of its own"
        message = f"{stated}, which a test at a greater distance does not cover; {advice}"
        raise refusal(mode.place("separation"), message)


def _at_own_position(
    written: WrittenRow, radio: model.WrittenRadio, top: model.WrittenSpec
) -> WrittenRow:
    """Make a row's figures and its distance apply to its own position only."""
    position, mode = _position_of(written, radio), written.mode
    name = position.name or ""
    owner = next((part for part in (position, radio) if part.given("separation")), top)
    _check_distance(mode, name, owner.separation)
    figures = {
        key: {Text(name, mode.place(key)): figure}
        for key in REPORTED_KEYS
        if (figure := getattr(mode, key))
    }
    return written.changed("separation", **figures).without_comparing("separation")


def _mode_key(written: WrittenRow) -> object:
    """Give what the rows of one mode share: all labels and settings but channel and position."""
    source, node = written.row.source, written.mode.node
    labels = [
        text for column, text in source.labels.items() if column.role not in ("position", "channel")
    ]
    settings = [(key, str(node[key])) for key in node if key not in _MAY_DIFFER_IN_MODE]
    section = source.entry.section and source.entry.section.number
    return id(source.block), section, *labels, *settings, *kinds_given(written.mode)


def _highest_mhz(written: WrittenRow, radio: model.WrittenRadio) -> float:
    return max((high for _, high in written.mode.frequencies or radio.band or ()), default=0)


def split_into_bands(rows: Iterable[Row], mhz_of: Callable[[Row], float]) -> Iterator[list[Row]]:
    """Split a mode's rows wherever their frequencies leave a gap."""
    band: list[Row] = []
    for row in sorted(rows, key=mhz_of):
        if band and mhz_of(row) > _SAME_BAND_RATIO * mhz_of(band[-1]):
            yield band
            band = []
        band.append(row)
    yield band


def _figures(written: WrittenRow, key: str) -> dict[str, float]:
    return getattr(written.mode, key) or {}


def _declared_mw(written: WrittenRow) -> float:
    powers = (getattr(written.mode, key) for key in model.POWER_KEYS)
    return max((power.maximum_mw for power in powers if power), default=0)


def _with_1_g_standing_in(band: Sequence[WrittenRow]) -> Iterator[WrittenRow]:
    """Let a lone 1-g SAR count over 10 g too, so that another row's 10-g SAR cannot hide it."""
    over_10_g = {name for row in band for name in _figures(row, "sar_10g")}
    for row in band:
        lacks_10_g = not row.mode.sar_10g and not over_10_g.isdisjoint(_figures(row, "sar"))
        yield row.changed(sar_10g=row.mode.sar) if lacks_10_g else row


def _with_highest_figures(band: Iterable[WrittenRow]) -> Iterator[WrittenRow]:
    """Give each row the highest figures that were reported at its declared power or above."""
    highest: dict[str, dict[str, float]] = defaultdict(dict)
    for _, group in groupby(sorted(band, key=_declared_mw, reverse=True), key=_declared_mw):
        rows = list(group)
        for key in REPORTED_KEYS:
            for row in rows:
                for name, figure in _figures(row, key).items():
                    if figure > highest[key].get(name, 0):
                        highest[key].pop(name, None)  # the new name has this figure's place
                        highest[key][name] = figure
        figures = {key: dict(by_name) for key, by_name in highest.items()}
        yield from (row.changed(**figures) for row in rows)


def _share_figures(rows: Sequence[WrittenRow], radio: model.WrittenRadio) -> Iterator[WrittenRow]:
    """Share one mode's figures among its rows."""
    reaches_above_6_ghz = any(_highest_mhz(row, radio) > HIGHEST_MHZ for row in rows)
    for band in split_into_bands(rows, lambda row: _highest_mhz(row, radio)):
        for row in _with_highest_figures(_with_1_g_standing_in(band)):
            # Labs report both figures on every channel of 6 GHz Wi-Fi, but there SAR decides.
            is_sar_only = reaches_above_6_ghz and _highest_mhz(row, radio) <= HIGHEST_MHZ
            yield row.changed("power_density") if is_sar_only else row


def with_figures_by_position(
    rows: Sequence[WrittenRow],
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    problems: Problems,
) -> list[WrittenRow]:
    """Give the rows that name a position their mode's figures by position. Keep their order."""
    layouts = {id(written.row.source.layout): written.row.source for written in rows}
    if not any(map(has_positions, layouts.values())):
        return list(rows)
    result = [written for written in rows if not has_positions(written.row.source)]
    by_mode = defaultdict(list)
    for written in rows:
        if has_positions(written.row.source):
            with problems.gathering():
                placed = _at_own_position(written, radio, top)
                by_mode[_mode_key(placed)].append(placed)
    for mode_rows in by_mode.values():
        result += _share_figures(mode_rows, radio)
    order = {id(written.row): number for number, written in enumerate(rows)}
    return sorted(result, key=lambda written: order[id(written.row)])


def with_shared_modes(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Let rows that differ only in their position have the same Modes: those of the first."""
    first: dict[str, Mode] = {}
    return [
        row._replace(modes=[first.setdefault(mode.model_dump_json(), mode) for mode in row.modes])
        if has_positions(row.source)
        else row
        for row in rows
    ]
