"""Text that is not read, held against what is evaluated. If it may be worse, it is a question."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from math import inf
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import DIPOLE_GAIN_DBI, MOBILE_FROM_MM, to_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Remark
from rfreport.rules.sources import gain_dbi, maximum_mw, source_of
from rfreport.spec.table_model import CellRange
from rfreport.tables.cell_text import is_figure, own_units, unit_of
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.header_words import heading, tags_of
from rfreport.tables.prose_figures import Statement, may_have_statement, statements_in

# So much text is looked through. Beyond that, the rest is asked about as a whole.
_MOST_CHARACTERS = 900_000
# A band goes by a round name: 5 GHz for 5825 MHz.
_SAME_BAND = 1.25
_LOWEST_BAND_MHZ = 400  # a lower figure is as often a bandwidth
_BETWEEN_BANDS_MHZ = 4000
_SLACK = 0.02
_ADVICE = "If so, put it in a column or in the spec."


class Note(NamedTuple):
    text: str
    place: Place
    topic: str = ""  # notes of one topic, such as a column, make one question


class EvaluatedFigures:
    """What some modes are evaluated with. `settled` names the hints that their table answers."""

    def __init__(self, modes: Sequence[Mode], settled: Collection[str] = ()) -> None:
        self.modes, self.settled = modes, settled

    @cached_property
    def figures(self) -> dict[str, set[float]]:
        found = defaultdict(set)
        for mode in self.modes:
            found["distance"].add(mode.separation_mm)
            found["frequency"].update(end for span in mode.frequencies_mhz for end in span)
            found["tolerance"].add(mode.level.tolerance_db or 0)
            found[mode.body].add(0)
            found["site"].update(filter(None, [mode.level.measured_at_mm]))
            if mode.fields:
                continue
            source, gain = source_of(mode, "general"), gain_dbi(mode)
            found["duty"].add(mode.duty_cycle)
            found["loss"].add(mode.cable_loss_db)
            found["sar"].update(filter(None, (mode.sar_w_kg, mode.sar_10g_w_kg)))
            found["gain"].update([] if gain is None else [gain])
            found["chain gain"].update(mode.gains_dbi)
            found["power"].add(to_db(max(maximum_mw(mode), source.power_mw / mode.duty_cycle)))
            eirp_mw = source.known_eirp_mw or source.power_mw
            found["eirp"].add(to_db(eirp_mw / mode.duty_cycle))
            found[f"is {mode.level.kind}"].add(gain or 0)
        return found

    def agrees(self, hint: Statement) -> bool:
        ours = self.figures[hint.kind] | self.figures[f"chain {hint.kind}"]
        slack = hint.rounding + (_SLACK if hint.kind in ("gain", "power", "eirp") else 1e-6)
        return any(abs(each - hint.value) <= slack for each in ours)

    def _worse_figure(self, hint: Statement) -> str | None:
        kind, value = hint.kind, hint.value
        if kind == "erp":
            kind, value = "eirp", value + DIPOLE_GAIN_DBI
        ours, least = self.figures[kind], value - hint.rounding
        if kind == "gain" and not ours and not self.figures["is power"] and value < 0:
            portable = min(self.figures["distance"]) < MOBILE_FROM_MM
            return "no gain is taken off the radiated power" if portable else None
        if kind == "safe" and value > (least_mm := min(self.figures["distance"])):
            return f"a separation of {printing.distance(least_mm)} is evaluated"
        if (
            kind == "distance"
            and value > max(self.figures["site"], default=inf)
            and not self.agrees(hint)
        ):
            return f"the field is read as at {printing.plain(max(self.figures['site']) / 1000)} m"
        if not ours or self.agrees(hint):
            return None
        if kind in ("power", "eirp") and least > max(ours) + _SLACK:
            name = "EIRP" if kind == "eirp" else kind
            return f"the highest {name} evaluated is {printing.fixed(max(ours), 2)} dBm"
        if kind == "sar" and least > max(ours):
            return f"the highest SAR evaluated is {printing.plain(max(ours))} W/kg"
        if kind in ("gain", "tolerance") and least > min(ours):
            unit = "dBi" if kind == "gain" else "dB"
            return f"a {kind} of {printing.plain(min(ours), 2)} {unit} is evaluated"
        if kind == "duty" and least > min(ours):
            return f"a duty cycle of {printing.percent(min(ours))} is evaluated"
        if kind == "loss" and value < max(ours):
            return f"a cable loss of {printing.plain(max(ours))} dB is evaluated"
        if kind == "distance" and value < max(ours) * 0.99:
            return f"a separation of {printing.distance(max(ours))} is evaluated"
        if kind == "frequency" and value >= _LOWEST_BAND_MHZ:
            spans = {span for mode in self.modes for span in mode.frequencies_mhz}
            if not any(low / _SAME_BAND <= value <= high * _SAME_BAND for low, high in spans):
                return f"nothing near {printing.plain(value)} MHz is evaluated"
        return None

    def worse(self, hint: Statement) -> str | None:
        """What is evaluated instead, as a clause; None if the hint agrees with it or is kinder."""
        if hint.kind in self.settled or not self.modes:
            return None
        has = self.figures
        conducted_dbi = min(has["is power"], default=DIPOLE_GAIN_DBI)
        radiated_dbi = max(has["is eirp"] | has["is erp"], default=0)
        as_conducted = "the powers are read as conducted"
        words = {
            "more": (True, "nothing is added to the powers"),
            "says-log": (True, "nothing is added to the powers"),
            "says-watts": (True, "the powers are read in their column's unit"),
            "says-near": (min(has["distance"]) >= MOBILE_FROM_MM, "20 cm or more is evaluated"),
            "says-left-out": (max(has["tolerance"]) == 0, "nothing is added to the powers"),
            "says-gain-left-out": (not has["is power"], "no gain is added to the powers"),
            "says-chain": (True, "each power is read as that of all chains together"),
            "says-together": (True, "the modes of one radio are never added up"),
            "says-bands-together": (
                min(has["frequency"]) < _BETWEEN_BANDS_MHZ < max(has["frequency"]),
                "the modes of one radio are never added up",
            ),
            "says-body": (bool(has["extremity"]) and not has["head-body"], "only limbs count"),
            "says-implant": (not has["implant"], "no implant is evaluated"),
            "says-fail": (True, "that is not taken into account"),
            "says-density": (True, "the figures are read as whole powers"),
            "says-dbd": (True, "the gains are read as dBi"),
            "says-eirp": (conducted_dbi < 0, as_conducted),
            "says-erp": (conducted_dbi < DIPOLE_GAIN_DBI, as_conducted),
            "says-conducted": (radiated_dbi > 0, "the powers are read as radiated"),
        }
        if hint.kind == "says-erp" and has["is eirp"]:
            return "the powers are read as EIRP"
        if hint.kind in words:
            return words[hint.kind][1] if words[hint.kind][0] else None
        return self._worse_figure(hint)


def questions(
    who: str,
    notes: Iterable[tuple[Note, EvaluatedFigures]],
    elsewhere: EvaluatedFigures | None = None,
) -> Iterator[Remark]:
    """A figure that is evaluated `elsewhere` in the spec speaks of that."""
    found: dict[str, list[tuple[Note, str]]] = defaultdict(list)
    telling, characters = dict[str, bool](), 0
    for note, evaluated in notes:
        if note.text not in telling:
            telling[note.text] = may_have_statement(note.text[:_MOST_CHARACTERS])
            characters += len(note.text)
        characters += 10 * telling[note.text]
        if characters > _MOST_CHARACTERS:
            message = f"{who}: there is more unread text than can be checked. Does any matter?"
            yield Remark("table-note", message, note.place, f"{who}|{note.text[:200]}")
            break
        for hint in statements_in(note.text) if telling[note.text] else ():
            if (ours := evaluated.worse(hint)) and not (elsewhere and elsewhere.agrees(hint)):
                found[note.topic or note.text].append((note, ours))
                break
    for group in found.values():
        note, ours = group[0]
        texts = list(dict.fromkeys(each.text for each, _ in group))
        more = f" (and {len(texts) - 1} more like it)" if texts[1:] else ""
        message = f"{who}: {quoted(note.text)}{more} is not read, and {ours}. Does it apply? "
        doubt = "|".join([who, *sorted({f"{each.text}|{said}" for each, said in group})])
        yield Remark("table-note", message + _ADVICE, note.place, doubt)


def extremes(cells: Collection[str]) -> set[str]:
    """Of bare numbers the least and the greatest, which is enough to find a worse one."""
    numbers = [cell for cell in cells if re.fullmatch(r"-?\d+(\.\d+)?", cell[:40])]
    ends = [min(numbers, key=_number), max(numbers, key=_number)] if numbers else []
    return {*cells} - {*numbers} | {*ends}


def _number(cell: str) -> float:
    return float(cell[:40])


def loose_notes(grid: Grid, lines: Iterable[Line], skip: Collection[CellRange] = ()) -> list[Note]:
    """Cells outside any table. A bare figure goes with the words at its left and over it."""
    notes: list[Note] = []
    over: dict[int, str] = {}
    figures: dict[tuple[str, str], dict[str, Place]] = defaultdict(dict)
    for line in lines:
        left, last = "", ""
        for at, cell in enumerate(line.cells):
            if not cell:
                continue
            read = any(line.number in each.rows and at in each.columns for each in skip)
            if not is_figure(cell):
                unit = unit_of(cell)
                over[at] = f"{over.get(at, '')} ({unit})"[-100:] if unit else cell[:100]
                left = f"{left} ({unit})"[-100:] if unit else cell[:100]
                if not read and cell != last:
                    notes.append(Note(cell, grid.place(line, at)))
            elif not read:
                unit = "" if own_units(cell) else unit_of(line.cell(at + 1)) or ""
                names = [name for name in (over.get(at, ""), left) if name]
                name = next((name for name in names[::-1] if _names_figure(name)), "")
                figures[name or " ".join(names[:1]), unit].setdefault(cell, grid.place(line, at))
            last = cell
    for (name, unit), cells in figures.items():
        for cell in sorted(extremes(cells)):
            notes.append(Note(f"{name} {cell} {unit}".strip(), cells[cell], name))
    return notes


def _names_figure(text: str) -> bool:
    said = heading(text)
    return bool(said.units or said.tags & (tags_of("quantity") | tags_of("lab") | {"tune-up"}))
