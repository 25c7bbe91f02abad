"""A mode's figures from a test report: one for all its positions, or one for each by name."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rfreport.common.context import ReadContext
from rfreport.common.problems import suggestion
from rfreport.errors import Place, Problem, quoted
from rfreport.quantities import parsing
from rfreport.spec import model
from rfreport.spec.evidence import SarConflict

REPORTED_KEYS = ("sar", "sar_10g", "power_density")
_LEADING_NUMBER = re.compile(r"[<≤~( ]*(\d*[.,]?\d+)")


def parse_reported(key: str, cell: str, unit: str = "") -> float:
    """Read a cell as a SAR in W/kg or a power density in W/m². 0 if it holds no such figure.

    It is never refused: "1,7*" under W/kg is 1.7.
    """
    parse = parsing.power_density_w_m2 if key == "power_density" else parsing.sar_w_kg
    number = _LEADING_NUMBER.match(cell)
    for text in (cell, f"{number[1].replace(',', '.')} {unit}" if number else ""):
        with suppress(ValueError):
            return parse(text)
    return 0


def has_reported_figure(mode: model.WrittenMode) -> bool:
    """Tell whether a mode has any such figure: its own, even a faulty one, or another row's."""
    is_written = not mode.node.keys().isdisjoint(REPORTED_KEYS)
    return is_written or bool(mode.sar or mode.sar_10g or mode.power_density)


def figure_at(mode: model.WrittenMode, key: str, position: str | None) -> float | None:
    """Give the mode's `sar`, `sar_10g` or `power_density` at a position, if it has one there."""
    given = getattr(mode, key)
    figure: float | None = given.get(position) if isinstance(given, dict) else given
    return figure


def places_at(mode: model.WrittenMode, position: str | None) -> dict[str, Place]:
    """Give the place of each figure that is written under this position's name."""
    return {
        key: name.place
        for key in REPORTED_KEYS
        if isinstance(given := getattr(mode, key), dict)
        for name in given
        if name == position
    }


def reported_fields(
    mode: model.WrittenMode, position: str | None, context: ReadContext
) -> dict[str, Any]:
    """Give a Mode's reported figures. The SAR over 1 g is raised to a higher SAR over 10 g."""
    sar_w_kg, sar_10g_w_kg, density_w_m2 = (figure_at(mode, key, position) for key in REPORTED_KEYS)
    # One 10-g figure for all positions may be a limb's, while the 1-g figure is the head's.
    is_same_position = position is None or isinstance(mode.sar_10g, dict)
    if sar_w_kg and sar_10g_w_kg and sar_10g_w_kg > sar_w_kg and is_same_position:
        name = f"{mode.name}, {position}" if position else str(mode.name)
        place = places_at(mode, position).get("sar", mode.place("sar"))
        context.evidence.append(SarConflict(name, sar_w_kg, sar_10g_w_kg, place))
        sar_w_kg = sar_10g_w_kg
    return {"sar_w_kg": sar_w_kg, "sar_10g_w_kg": sar_10g_w_kg, "power_density_w_m2": density_w_m2}


def has_unreadable_figure(mode: model.WrittenMode, radio: model.WrittenRadio) -> bool:
    """Tell whether a figure has had an error, so that the choice of method cannot be known."""
    if not has_reported_figure(mode):
        return False
    is_refused = any(mode.given(key) and getattr(mode, key) is None for key in REPORTED_KEYS)
    return is_refused or any(position_errors(mode, radio))


def position_errors(mode: model.WrittenMode, radio: model.WrittenRadio) -> Iterator[Problem]:
    """Refuse a figure for a position that the radio does not have."""
    known = [position.name for position in radio.positions or () if position.name]
    for key in REPORTED_KEYS:
        if not isinstance(given := getattr(mode, key), dict):
            continue
        if not radio.given("positions"):
            message = (
                'these figures are by position, but the radio has no "positions"; '
                "list them there with their separations, or give only the maximum"
            )
            yield Problem(mode.place(key), message)
        for name in given:
            if known and name not in known:
                message = f"the radio has no position {quoted(name)}; {suggestion(name, known)}"
                yield Problem(name.place, message)
