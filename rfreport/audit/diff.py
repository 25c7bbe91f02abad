"""What changed between two specs: in inputs, in figures and in verdicts.

Each side is flattened to facts, so that order, spelling and the files' layout make no difference.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import isclose
from typing import Any, NamedTuple

from rfreport.api import evaluate
from rfreport.audit.revisions import load_named
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import InputError
from rfreport.inputs import Mode, Radio
from rfreport.result import Result, Row

_IMAGES = ("logo", "signature", "image")


class Subject(NamedTuple):
    name: str
    mhz: str = ""  # equal changes at several frequencies share a line


class Fact(NamedTuple):
    value: Any
    text: str


Facts = Iterator[tuple[Subject, dict[str, Fact]]]


def _figure(value: float | None, unit: str = "") -> Fact:
    return Fact(value, "none" if value is None else f"{value:.6g} {unit}".strip())


def _word(value: object) -> Fact:
    return Fact(value, "none" if value is None else " ".join(str(value).split()))


def _verdict(passes: bool) -> Fact:
    return _word("pass" if passes else "fail")


def _leaves(data: Any, path: str) -> Iterator[tuple[str, Fact]]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _leaves(value, f"{path}.{key}" if path else key)
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from _leaves(value, f"{path}[{index}]")
    elif data is not None:
        yield path, Fact(data, f"image {data[:8]}") if path.endswith(_IMAGES) else _word(data)


def _mode(mode: Mode) -> dict[str, Fact]:
    level, gains = mode.level, mode.gains_dbi
    burst, limit, dish = mode.burst, mode.service_limit, mode.aperture
    declared = level.kind, level.nominal_mw, level.tolerance_db, level.measured_at_mm
    quantity = f" {level.kind.upper()}" if level.kind in ("eirp", "erp") else ""
    return {
        "power": Fact(declared, level.text + quantity),
        "measured_power": _figure(mode.measured_mw and to_db(mode.measured_mw), "dBm"),
        "gain": Fact(gains, ", ".join(f"{gain:.6g} dBi" for gain in gains) or "none"),
        "mimo": _word(mode.mimo),
        "cable_loss": _figure(mode.cable_loss_db, "dB"),
        "duty_cycle": _figure(mode.duty_cycle * 100, "%"),
        "separation": _figure(mode.separation_mm, "mm"),
        "body": _word(mode.body),
        "sar": _figure(mode.sar_w_kg, "W/kg"),
        "sar_10g": _figure(mode.sar_10g_w_kg, "W/kg"),
        "method": _word(mode.method),
        "gain is": _word("the highest" if mode.highest_gain else None),
        "period": _figure(burst.period_s if burst and burst.raises_duty else None, "s"),
        "band": _word(", ".join(mode.bands) or None),
        "service_limit": Fact(limit.eirp_mw, limit.text) if limit else _word(None),
        "reflection": _word(mode.reflection),
        "diameter": _figure(dish.diameter_mm if dish else None, "mm"),
        "efficiency": _figure(100 * dish.efficiency if dish and dish.efficiency else None, "%"),
    }


def _name(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def _modes(radio: Radio) -> Facts:
    for mode in radio.modes:
        name = _name(radio.name, mode.name, mode.antenna, mode.position)
        for mhz in (printing.span(*span) for span in mode.frequencies_mhz):
            yield Subject(name, mhz), _mode(mode)
            for each in mode.fields:
                fields = {"E": _figure(each.e_v_m, "V/m"), "H": _figure(each.h_a_m, "A/m")}
                distance = _figure(each.distance_mm, "mm")
                yield Subject(_name(name, each.place), mhz), {"distance": distance, **fields}


def _inputs(result: Result) -> Facts:
    spec = result.inputs
    printed = spec.model_dump(mode="json", include={"product", "lab", "report"})
    groups = "; ".join(sorted(" + ".join(sorted(each)) for each in spec.groups)) or "none"
    yield (
        Subject(""),
        {
            **dict(_leaves(printed, "")),
            "rules": _word(", ".join(sorted(spec.rules))),
            "category": _word(spec.category),
            "exposure": _word(spec.exposure),
            "simultaneous": _word(groups if spec.simultaneous or not spec.groups else "unstated"),
            "antenna_spacing": _figure(spec.antenna_spacing_mm, "mm"),
        },
    )
    for radio in spec.radios:
        bands = ", ".join(f"{printing.span(*span)} MHz" for span in sorted(radio.bands_mhz))
        yield (
            Subject(radio.name),
            {
                "band": _word(bands or None),
                "peak_power": _figure(radio.peak_power_mw and to_db(radio.peak_power_mw), "dBm"),
                "diversity": _word(radio.diversity),
                "not_evaluated": _word(radio.not_evaluated),
                **dict(_leaves(radio.model_dump(include={"charger"}), "")),
                **{
                    f"{antenna.name} {key}": _word(getattr(antenna, key))
                    for antenna in radio.antennas
                    for key in ("type", "model")
                },
            },
        )
        yield from _modes(radio)


def _rows(result: Result) -> Iterator[tuple[Subject, Row]]:
    for assessment in result.assessments:
        for row in assessment.rows:
            where = row.antenna, row.position, row.place
            name = f"{assessment.rules}: {_name(row.radio, row.mode, *where)}"
            yield Subject(name, printing.plain(row.frequency_mhz)), row


def _groups(result: Result) -> Iterator[tuple[Subject, float | None, bool]]:
    for assessment in result.assessments:
        for group in assessment.groups:
            name = f"{assessment.rules}: {' + '.join(sorted(group.radios))}"
            yield Subject(_name(name, group.position)), group.ratio, group.passes


def _figures(result: Result) -> Facts:
    for subject, row in _rows(result):
        value, limit = (_figure(each, row.unit or "") for each in (row.value, row.limit))
        if row.value is not None and row.rule_value is not None:
            value = Fact(row.value, printing.result(row.value))  # as in the exhibit
        facts = {"method": _word(row.method), "value": value, "limit": limit}
        yield subject, {**facts, "by the rule": _figure(row.rule_value)}
    for subject, ratio, _ in _groups(result):
        yield subject, {"sum": _figure(ratio)}


def _verdicts(result: Result) -> Facts:
    yield Subject(""), {"overall": _word(result.verdict)}
    for question in result.questions:
        yield Subject(f"question {question.id}"), {"": _word(question.text)}
    for each in result.assessments:
        yield Subject(each.rules), {"": _word(f"{each.verdict} ({each.conclusion})")}
    for subject, row in _rows(result):
        yield subject, {"": _verdict(row.passes)}
    for subject, _, passes in _groups(result):
        yield subject, {"": _verdict(passes)}


def same(old: Any, new: Any) -> bool:
    """Equal, but for the noise that converting a unit leaves in a number."""
    if isinstance(old, tuple) and isinstance(new, tuple):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return isclose(old, new, rel_tol=1e-9, abs_tol=1e-14)
    return bool(old == new)


def _change(old: dict[str, Fact] | None, new: dict[str, Fact] | None) -> list[str]:
    if old is None or new is None:
        facts = (old or new or {}).items()
        stated = [f"{key} {each.text}".strip() for key, each in facts if each.text != "none"]
        return [
            f"{'added' if old is None else 'removed'} ({', '.join(stated)})".removesuffix(" ()")
        ]
    pairs = ((key, old.get(key, _word(None)), new.get(key, _word(None))) for key in old | new)
    return [
        f"{key} {before.text} -> {after.text}".strip()
        for key, before, after in pairs
        if not same(before.value, after.value)
    ]


def _keyed(facts: Facts) -> dict[tuple[Subject, int], dict[str, Fact]]:
    """Modes may share a name and a frequency, so each repeat has its number."""
    seen: Counter[Subject] = Counter()
    keyed = {}
    for subject, values in facts:
        seen[subject] += 1
        keyed[subject, seen[subject]] = values
    return keyed


def _changes(old_facts: Facts, new_facts: Facts) -> Iterable[str]:
    old, new = _keyed(old_facts), _keyed(new_facts)
    frequencies: dict[tuple[str, str], list[str]] = defaultdict(list)
    for key in old | new:
        (name, mhz), changes = key[0], _change(old.get(key), new.get(key))
        for change in ["; ".join(changes)] if name and changes else changes:
            frequencies[name, change] += [mhz] if mhz else []
    for (name, change), found in frequencies.items():
        subject = f"{name} at {', '.join(found)} MHz" if found else name
        yield f"  {subject}: {change}" if subject else f"  {change}"


def differences(old: Result, new: Result) -> list[str]:
    kinds = {"Inputs": _inputs, "Figures": _figures, "Verdicts": _verdicts}
    found = {title: list(_changes(facts(old), facts(new))) for title, facts in kinds.items()}
    if not any(found.values()):
        return []
    return [line for title, lines in found.items() for line in (title, *(lines or ["  no change"]))]


def compare(old_name: str, new_name: str) -> list[str]:
    """No lines if nothing differs."""
    results, problems = [], []
    for name in (old_name, new_name):
        try:
            results.append(evaluate(load_named(name)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return differences(*results)
