"""The table lines of rfreport 0.1.0, whose exhibits do not carry them.

This describes files that have been filed, so it must never follow a change to the pages.
"""

from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal
from math import log10
from typing import Any

from rfreport.render.printed import Printed

VERSION = "0.1.0"

_FAR_FIELD = "eirp_mw cm {} limit ratio compliance"
_SAR = "power_mw distance_mm unscaled_w_kg reported limit ratio"
_GREATER = "power_mw eirp_mw greater distance_mm {} limit ratio"
_POWERS = "declared power_dbm"  # left out where a table of powers comes before
# The columns of each method's table, in the order of the tables.
_TABLES = {
    "fcc-v06": {
        "measured-sar": _SAR,
        "sar-exclusion": f"{_POWERS} power_mw used_mm step result rule_value limit",
        "mpe": _FAR_FIELD.format("value"),
    },
    "fcc-2021": {
        "measured-sar": _SAR,
        "one-milliwatt": "distance_mm greater limit ratio",
        "sar-exemption": "power_mw erp_mw greater used_cm exponent factor limit ratio",
        "erp-exemption": "cm near_field_mm greater limit ratio",
        "mpe": _FAR_FIELD.format("value"),
    },
    "ised-6": {
        "measured-sar": _SAR,
        "sar-exemption": _GREATER.format("column_mm factor"),
        "one-milliwatt": _GREATER.format(""),
        "eirp-exemption": "cm greater limit ratio",
        "mpe": _FAR_FIELD.format("value"),
    },
    "eu": {"low-power": _GREATER.format(""), "field": _FAR_FIELD.format("density_w_m2 value")},
}
_BODIES = {"head-body": "head and body", "extremity": "extremity"}

Formatter = Callable[[float], str]


def _decimals(number: float, places: int, rounding: str = ROUND_HALF_UP) -> str:
    """Format with a fixed number of decimal places, and never as -0."""
    step = Decimal(1).scaleb(-places)
    rounded = Decimal(f"{number:.12g}").quantize(step, rounding, Context(prec=200))
    return f"{rounded or abs(rounded):f}"


def _significant(number: float, digits: int = 4) -> str:
    """Format with a number of significant digits."""
    lead = Context(prec=digits, rounding=ROUND_HALF_UP).plus(Decimal(f"{number:.12g}"))
    if -6 <= lead.adjusted() < 9:
        return _decimals(number, max(digits - 1 - lead.adjusted(), 0)) if number else "0"
    return f"{lead:.{digits - 1}E}"


def _plain(number: float) -> str:
    return _decimals(number, 6).rstrip("0").rstrip(".")


def _power(mw: float) -> str:
    return _decimals(mw, 2) if 1 <= mw < 1e9 else _significant(mw, 3)


def _result(number: float) -> str:
    return _decimals(number, 3) if 0.1 <= number < 1e9 else _significant(number, 3)


def _limit(number: float) -> str:
    exact = float(_significant(number)) == number and number > 1e-3
    return _plain(number) if exact else _significant(number)


def _format_value_and_limit(
    value: float, limit: float, show: Formatter, show_limit: Formatter = _limit
) -> list[str]:
    """Format both, with more digits if rounding would hide which of them is greater."""
    shown = [show(value), show_limit(limit)]
    for digits in range(5, 13):
        if (float(shown[0]) > float(shown[1])) == (value > limit * (1 + 1e-9)):
            break
        shown = [_significant(value, digits), _significant(limit, digits)]
    return shown


def _ratio(number: float) -> str:
    return _format_value_and_limit(number, 1, _result, _plain)[0]


_VALUES: dict[str, Formatter] = {"value": _significant, "greater": _power, "result": _result}
_VALUES["reported"] = _limit
# The key that a column shows, and how. Any other shows the key of its own name plainly.
_COLUMNS: dict[str, tuple[str, Formatter]] = {
    **{key: (key, _power) for key in ("power_mw", "eirp_mw", "erp_mw")},
    **{key: (key, _significant) for key in ("exponent", "density_w_m2", "step")},
    "cm": ("distance_mm", lambda mm: _plain(mm / 10)),
    "used_cm": ("used_mm", lambda mm: _plain(mm / 10)),
    "near_field_mm": ("near_field_mm", lambda mm: _significant(mm / 10, 3)),
    "compliance": ("min_distance_mm", lambda mm: _decimals(mm / 10, 2, ROUND_CEILING)),
    "power_dbm": ("power_mw", lambda mw: _decimals(10 * log10(mw), 2).removesuffix("0")),
    "rule_value": ("rule_value", lambda value: _decimals(value, 1)),
    "ratio": ("ratio", _ratio),
}


def _result_cells(row: dict[str, Any], columns: list[str], show_body: bool) -> list[str]:
    """Format one row of a method's table."""
    figures = {**row, **row["working"], "declared": row["declared"].removesuffix(" dBm")}
    (value,) = _VALUES.keys() & columns
    figures[value], figures["limit"] = _format_value_and_limit(
        row["value"], row["limit"], _VALUES[value]
    )
    cells = [_plain(row["frequency_mhz"]), _BODIES[row["body"]] if show_body else ""]
    for key, show in (_COLUMNS.get(name, (name, _plain)) for name in columns):
        found = figures.get(key)
        cells.append(show(found) if isinstance(found, float | int) else found or "")
    return [*cells, "Pass" if row["passes"] else "Fail"]


def _uncovered_cells(row: dict[str, Any]) -> list[str]:
    """Format one row that no method covers."""
    return [_plain(row["frequency_mhz"]), _plain(row["distance_mm"]), row["needed"] or ""]


def _exposure_ratio_cells(term: dict[str, Any]) -> list[str]:
    """Format one radio's row in a table of simultaneous transmission."""
    figures = ["", "", ""]
    if term["value"] is not None and term["limit"] is not None:
        show = _power if term["unit"] == "mW" else _significant
        figures = [*_format_value_and_limit(term["value"], term["limit"], show), term["unit"] or ""]
    return [
        "" if term["frequency_mhz"] is None else _plain(term["frequency_mhz"]),
        term["basis"] or ("No term" if term["mode"] else "Not evaluated"),
        *figures,
        "" if term["ratio"] is None else _ratio(term["ratio"]),
    ]


def _table_lines(records: list[dict[str, Any]], lines: list[list[str]]) -> Iterator[Printed]:
    """Join each row's cells into a line. An empty column was left out; an empty cell had a dash."""
    kept = [any(column) for column in zip(*lines, strict=True)]
    for record, line in zip(records, lines, strict=True):
        text = " ".join(cell or "–" for cell, keep in zip(line, kept, strict=True) if keep)
        yield Printed("line", text, " ".join(filter(None, [record["radio"], record["mode"], text])))


def _lines(attached: dict[str, Any], left_out: str) -> Iterator[Printed]:
    """Yield the lines of all tables in order. `left_out` names leading columns to omit."""
    modes = (mode for radio in attached["inputs"]["radios"] for mode in radio["modes"])
    show_body = len({mode["body"] for mode in modes}) > 1
    for assessment in attached["assessments"]:
        yield from _method_tables(assessment, left_out, show_body)
        rows = [row for row in assessment["rows"] if row["method"] == "none"]
        yield from _table_lines(rows, list(map(_uncovered_cells, rows)))
        for group in assessment["groups"]:
            yield from _table_lines(
                group["terms"], list(map(_exposure_ratio_cells, group["terms"]))
            )
        if assessment["verdict"] == "fail":
            yield Printed("conclusion", assessment["headline"], assessment["headline"])


def _method_tables(assessment: dict[str, Any], left_out: str, show_body: bool) -> Iterator[Printed]:
    """Yield the lines of one rule set's result tables: one table for each method and unit."""
    for method, names in _TABLES[assessment["rules"]].items():
        columns = names.removeprefix(left_out).split()
        method_rows = [row for row in assessment["rows"] if row["method"] == method]
        for unit in dict.fromkeys(row["unit"] for row in method_rows):
            rows = [row for row in method_rows if row["unit"] == unit]
            yield from _table_lines(rows, [_result_cells(row, columns, show_body) for row in rows])


def layouts(attached: dict[str, Any]) -> list[list[Printed]]:
    """Rebuild the table lines in both ways that 0.1.0 printed them: with and without the powers."""
    return [list(_lines(attached, left_out)) for left_out in ("", _POWERS)]
