"""`rfreport diff`: what changed between two specs, in inputs, in figures and in verdicts.

Each side is flattened to facts, so that order, spelling and the files' layout make no difference.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import isclose
from typing import Any, NamedTuple

from rfreport.audit.revisions import evaluate_named
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.errors import InputError
from rfreport.inputs import Aperture, Mode, Radio
from rfreport.result import Result, Row

_IMAGE_KEYS = ("logo", "signature", "image")


class Subject(NamedTuple):
    """What some facts are about, such as a radio, or a mode at one frequency."""

    name: str
    mhz: str = ""  # equal changes at several frequencies share a line


class ComparedFact(NamedTuple):
    """A value to compare, and the text to show for it."""

    value: Any
    text: str


Facts = Iterator[tuple[Subject, dict[str, ComparedFact]]]


def _number_fact(value: float | None, unit: str = "") -> ComparedFact:
    return ComparedFact(value, "none" if value is None else f"{value:.6g} {unit}".strip())


def _text_fact(value: object) -> ComparedFact:
    return ComparedFact(value, "none" if value is None else " ".join(str(value).split()))


def _verdict_fact(passes: bool) -> ComparedFact:
    return _text_fact("pass" if passes else "fail")


def _flatten(data: Any, path: str) -> Iterator[tuple[str, ComparedFact]]:
    """Yield a fact for each value in nested data, under a path such as `lab.name`."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _flatten(value, f"{path}.{key}" if path else key)
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from _flatten(value, f"{path}[{index}]")
    elif data is not None:
        yield (
            path,
            ComparedFact(data, f"image {data[:8]}")
            if path.endswith(_IMAGE_KEYS)
            else _text_fact(data),
        )


def _dish_facts(dish: Aperture | None) -> dict[str, ComparedFact]:
    return {
        "diameter": _number_fact(dish.diameter_mm if dish else None, "mm"),
        "feed_diameter": _number_fact(dish.feed_diameter_mm if dish else None, "mm"),
        "efficiency": _number_fact(
            100 * dish.efficiency if dish and dish.efficiency else None, "%"
        ),
    }


def _mode_facts(mode: Mode) -> dict[str, ComparedFact]:
    """List a mode's settings, by the names that the user sees."""
    level, gains = mode.level, mode.gains_dbi
    burst, limit = mode.burst, mode.service_limit
    declared = level.kind, level.nominal_mw, level.tolerance_db, level.measured_at_mm
    quantity = f" {level.kind.upper()}" if level.kind in ("eirp", "erp") else ""
    return {
        "power": ComparedFact(declared, level.text + quantity),
        "measured_power": _number_fact(mode.measured_mw and to_db(mode.measured_mw), "dBm"),
        "gain": ComparedFact(gains, ", ".join(f"{gain:.6g} dBi" for gain in gains) or "none"),
        "mimo": _text_fact(mode.mimo),
        "cable_loss": _number_fact(mode.cable_loss_db, "dB"),
        "duty_cycle": _number_fact(mode.duty_cycle * 100, "%"),
        "separation": _number_fact(mode.separation_mm, "mm"),
        "body": _text_fact(mode.body),
        "contact": _text_fact("yes" if mode.contact else None),
        "sar": _number_fact(mode.sar_w_kg, "W/kg"),
        "sar_10g": _number_fact(mode.sar_10g_w_kg, "W/kg"),
        "power_density": _number_fact(mode.power_density_w_m2, "W/m²"),
        "method": _text_fact(mode.method),
        "gain is": _text_fact("the highest" if mode.highest_gain else None),
        "period": _number_fact(burst.period_s if burst and burst.raises_duty else None, "s"),
        "duty factor": _number_fact(
            100 * burst.factor if burst and burst.factor_matters else None, "%"
        ),
        "band": _text_fact(", ".join(mode.bands) or None),
        "service_limit": ComparedFact(limit.eirp_mw, limit.text) if limit else _text_fact(None),
        "reflection": _text_fact(mode.reflection),
        **_dish_facts(mode.aperture),
    }


def _join_names(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def _radio_mode_facts(radio: Radio) -> Facts:
    """Yield the settings and field measurements of a radio's modes, at each frequency."""
    for mode in radio.modes:
        name = _join_names(radio.name, mode.name, mode.antenna, mode.position)
        for mhz in (printing.span(*span) for span in mode.frequencies_mhz):
            yield Subject(name, mhz), _mode_facts(mode)
            for field in mode.fields:
                fields = {
                    "E": _number_fact(field.e_v_m, "V/m"),
                    "H": _number_fact(field.h_a_m, "A/m"),
                }
                distance = _number_fact(field.distance_mm, "mm")
                yield Subject(_join_names(name, field.place), mhz), {"distance": distance, **fields}


def _input_facts(result: Result) -> Facts:
    """Yield what the spec says: of the product, of each radio and of each mode."""
    spec = result.inputs
    printed = spec.model_dump(mode="json", include={"product", "lab", "report"})
    groups = "; ".join(sorted(" + ".join(sorted(group)) for group in spec.groups)) or "none"
    yield (
        Subject(""),
        {
            **dict(_flatten(printed, "")),
            "rules": _text_fact(", ".join(sorted(spec.rules))),
            "category": _text_fact(spec.category),
            "exposure": _text_fact(spec.exposure),
            "simultaneous": _text_fact(
                groups if spec.simultaneous or not spec.groups else "unstated"
            ),
            "antenna_spacing": _number_fact(spec.antenna_spacing_mm, "mm"),
        },
    )
    for radio in spec.radios:
        bands = ", ".join(f"{printing.span(*span)} MHz" for span in sorted(radio.bands_mhz))
        yield (
            Subject(radio.name),
            {
                "band": _text_fact(bands or None),
                "peak_power": _number_fact(
                    radio.peak_power_mw and to_db(radio.peak_power_mw), "dBm"
                ),
                "diversity": _text_fact(radio.diversity),
                "not_evaluated": _text_fact(radio.not_evaluated),
                **dict(_flatten(radio.model_dump(include={"charger"}), "")),
                **{
                    f"{antenna.name} {key}": _text_fact(getattr(antenna, key))
                    for antenna in radio.antennas
                    for key in ("type", "model")
                },
            },
        )
        yield from _radio_mode_facts(radio)


def _named_rows(result: Result) -> Iterator[tuple[Subject, Row]]:
    for assessment in result.assessments:
        for row in assessment.rows:
            where = row.antenna, row.position, row.place
            name = f"{assessment.rules}: {_join_names(row.radio, row.mode, *where)}"
            yield Subject(name, printing.plain(row.frequency_mhz)), row


def _named_groups(result: Result) -> Iterator[tuple[Subject, float | None, bool]]:
    """Yield each simultaneous combination with its sum of ratios, and whether it passes."""
    for assessment in result.assessments:
        for group in assessment.groups:
            name = f"{assessment.rules}: {' + '.join(sorted(group.radios))}"
            yield Subject(_join_names(name, group.position)), group.ratio, group.passes


def _figure_facts(result: Result) -> Facts:
    """Yield each row's method, value and limit, and each sum of ratios."""
    for subject, row in _named_rows(result):
        value, limit = (_number_fact(number, row.unit or "") for number in (row.value, row.limit))
        if row.value is not None and row.rule_value is not None:
            value = ComparedFact(row.value, printing.result(row.value))  # as in the exhibit
        facts = {"method": _text_fact(row.method), "value": value, "limit": limit}
        yield subject, {**facts, "by the rule": _number_fact(row.rule_value)}
    for subject, ratio, _ in _named_groups(result):
        yield subject, {"sum": _number_fact(ratio)}


def _verdict_facts(result: Result) -> Facts:
    """Yield the open questions, and the verdict of the product and of each part of it."""
    yield Subject(""), {"overall": _text_fact(result.verdict)}
    for question in result.questions:
        yield Subject(f"question {question.id}"), {"": _text_fact(question.text)}
    for assessment in result.assessments:
        yield (
            Subject(assessment.rules),
            {"": _text_fact(f"{assessment.verdict} ({assessment.conclusion})")},
        )
    for subject, row in _named_rows(result):
        yield subject, {"": _verdict_fact(row.passes)}
    for subject, _, passes in _named_groups(result):
        yield subject, {"": _verdict_fact(passes)}


def same(old: Any, new: Any) -> bool:
    """Tell whether two values are equal, but for the noise that converting a unit leaves."""
    if isinstance(old, tuple) and isinstance(new, tuple):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return isclose(old, new, rel_tol=1e-9, abs_tol=1e-14)
    return bool(old == new)


def _describe_change(
    old: dict[str, ComparedFact] | None, new: dict[str, ComparedFact] | None
) -> list[str]:
    """Describe how one subject's facts differ. A side that lacks the subject is None."""
    if old is None or new is None:
        facts = (old or new or {}).items()
        stated = [f"{key} {fact.text}".strip() for key, fact in facts if fact.text != "none"]
        return [
            f"{'added' if old is None else 'removed'} ({', '.join(stated)})".removesuffix(" ()")
        ]
    pairs = (
        (key, old.get(key, _text_fact(None)), new.get(key, _text_fact(None))) for key in old | new
    )
    return [
        f"{key} {before.text} -> {after.text}".strip()
        for key, before, after in pairs
        if not same(before.value, after.value)
    ]


def _index_facts(facts: Facts) -> dict[tuple[Subject, int], dict[str, ComparedFact]]:
    """Key the facts by subject and occurrence, since modes may share a name and a frequency."""
    seen: Counter[Subject] = Counter()
    keyed = {}
    for subject, values in facts:
        seen[subject] += 1
        keyed[subject, seen[subject]] = values
    return keyed


def _change_lines(old_facts: Facts, new_facts: Facts) -> Iterable[str]:
    """Yield a line for each change. Equal changes at several frequencies share one."""
    old, new = _index_facts(old_facts), _index_facts(new_facts)
    frequencies: dict[tuple[str, str], list[str]] = defaultdict(list)
    for key in old | new:
        (name, mhz), changes = key[0], _describe_change(old.get(key), new.get(key))
        for change in ["; ".join(changes)] if name and changes else changes:
            frequencies[name, change] += [mhz] if mhz else []
    for (name, change), found in frequencies.items():
        subject = f"{name} at {', '.join(found)} MHz" if found else name
        yield f"  {subject}: {change}" if subject else f"  {change}"


def differences(old: Result, new: Result) -> list[str]:
    """List the changes under three headings, or return no lines if there are none."""
    kinds = {"Inputs": _input_facts, "Figures": _figure_facts, "Verdicts": _verdict_facts}
    found = {title: list(_change_lines(facts(old), facts(new))) for title, facts in kinds.items()}
    if not any(found.values()):
        return []
    return [line for title, lines in found.items() for line in (title, *(lines or ["  no change"]))]


def compare_specs(old_name: str, new_name: str) -> list[str]:
    """Evaluate two specs or exhibits, named as on the command line, and list their differences."""
    results, problems = [], []
    for name in (old_name, new_name):
        try:
            results.append(evaluate_named(name))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return differences(*results)
