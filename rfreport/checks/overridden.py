"""Tries each typed setting that is overridden by accident, and reports it if it is the worse.

A nearer setting is normally a deliberate exception, and draws nothing. It is an accident when:

- no mode is left that is evaluated with the typed figure;
- the figure is in a variant, and the nearer setting is in the file that the variant extends;
- `extends` dropped it for an unrelated file's, or with a radio that was written again without it;
- it lost to an equally near setting, whose figure is usually the worse but may not be here; or
- it is a gain beside a radiated power, and lost to a table, which may give the test antenna's.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf
from typing import Any, NamedTuple

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import ALWAYS_WARN, WARN_IF_WORSE, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.wording import format_figure
from rfreport.checks.tables.overridden import settings_hidden_by_tables
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Option
from rfreport.spec import model, precedence
from rfreport.spec.chain_gains import chain_use_in_text
from rfreport.spec.evidence import KeyLost, KeysOverRadios, ResolvedBase, ResolvedSpec
from rfreport.spec.modes import setting_fields
from rfreport.spec.section import Section

_MOST_MODES_TRIED_SINGLY = 100
_SETTING_IN_WORDS = {
    "aperture": "dish",
    "body": "exposed part of the body",
    "mimo": "correlation of the chains",
}


class TypedSetting(NamedTuple):
    """One key of the spec, with the modes under it that are evaluated with something else."""

    key: str
    owner: Any  # the part of the written spec that has the key
    overridden: Sequence[tuple[Radio, Mode]]
    lost: KeyLost | None = None  # if it was `extends` that dropped it
    changes_reported: bool = False  # a SAR or a power density is tried as if measured with it

    @property
    def place(self) -> Place:
        place: Place = self.owner.place(self.key)
        return place

    @property
    def owner_name(self) -> str:
        if self.lost and self.lost.radio:
            return self.lost.radio
        return str(getattr(self.owner, "name", "the product"))

    @property
    def modes(self) -> list[Mode]:
        return [mode for _, mode in self.overridden]

    def applied_to(self, mode: Mode) -> Mode:
        return mode.model_copy(update=_fields_with(self.key, self.owner, mode) or {})

    def tried_on(self, modes: Sequence[Mode]) -> TrialChange:
        change = TrialChange(modes, self.applied_to, Step.REPLACE)
        return mode_changes.measuring_again(change) if self.changes_reported else change


def _fields_with_gain(owner: Any, mode: Mode) -> dict[str, Any] | None:
    gains, use = owner.gain, chain_use_in_text(mode.name)
    has_one_gain = len(mode.gains_dbi) == 1 and mode.level.kind == "power"
    if len(gains) > 1 and use.is_single and has_one_gain:
        if use.chain is not None and mode.gains_dbi[0] in gains:
            return None  # "Ant 2" with that chain's gain
        if mode.gains_dbi[0] >= max(gains):
            return None  # "SISO" with the best chain's gain
        gains = (max(gains),)
    mimo = (owner.mimo or mode.mimo or "correlated") if len(gains) > 1 else None
    return {"gains_dbi": gains, "mimo": mimo, "highest_gain": False} if gains else None


def _fields_with(key: str, owner: Any, mode: Mode) -> dict[str, Any] | None:
    """Give the fields that a mode would have with this setting; None if it has no use for it."""
    value = getattr(owner, key)
    if key == "tolerance":
        return {"level": mode_changes.with_tolerance(mode, value.decibels).level}
    if mode.fields and key not in ("separation", "body"):
        return None
    if key == "mimo":
        return {"mimo": value} if len(mode.gains_dbi) > 1 else None
    if key == "gain":
        return _fields_with_gain(owner, mode)
    return setting_fields(key, value)


def _is_evaluated_with(key: str, owner: Section, mode: Mode, fields: dict[str, Any]) -> bool:
    if key != "tolerance" and mode.origin.keys.get(key) == owner.place(key):
        return True
    return all(getattr(mode, name) == value for name, value in fields.items())


def _nearest_owners(
    written: model.WrittenRadio, modes: Sequence[Mode]
) -> Iterator[tuple[Section, Sequence[Mode]]]:
    """Go through a radio's antennas, positions and modes, which may lose settings to each other."""
    for antenna in written.antennas or ():
        yield antenna, [mode for mode in modes if mode.antenna == antenna.name]
    for position in written.positions or ():
        yield position, [mode for mode in modes if mode.position == position.name]
    if written.modes and (written.antennas or written.positions):
        # Each written mode has resolved to one Mode for each antenna at each position.
        setups = len(modes) // len(written.modes)
        for index, mode in enumerate(written.modes):
            yield mode, modes[index * setups : (index + 1) * setups]


def _owners(resolved: ResolvedSpec) -> Iterator[tuple[Section, list[tuple[Radio, Mode]]]]:
    """Go through each part of the spec that may have settings, with the modes under it."""
    yield resolved.written, [(radio, mode) for radio in resolved.radios for mode in radio.modes]
    for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True):
        for owner, modes in ((written, radio.modes), *_nearest_owners(written, radio.modes)):
            yield owner, [(radio, mode) for mode in modes]


def _has_gain_from_table(radio: Radio, mode: Mode) -> bool:
    is_radiated = mode.level.kind != "power"
    return is_radiated and options.has_table(radio) and mode.origin.given_on["gain"] == "mode"


def _overridden_by_accident(
    key: str, owner: Section, pairs: Sequence[tuple[Radio, Mode]], is_in_variant: bool
) -> list[tuple[Radio, Mode]]:
    """Find the modes that lack this setting, unless they are deliberate exceptions to it."""
    place = owner.place(key)
    if key != "tolerance" and all(mode.origin.keys.get(key) == place for _, mode in pairs):
        return []  # as in most specs, and quick to see in a long table
    overridden, is_used = [], False
    for radio, mode in pairs:
        if (fields := _fields_with(key, owner, mode)) is None:
            continue
        if _is_evaluated_with(key, owner, mode, fields):
            is_used = True
        else:
            overridden.append((radio, mode))
    is_default = isinstance(owner, model.WrittenSpec | model.WrittenRadio) and not is_in_variant
    if is_used and is_default:
        return [pair for pair in overridden if key == "gain" and _has_gain_from_table(*pair)]
    return overridden


def _accidents(context: CheckContext, resolved: ResolvedSpec) -> Iterator[TypedSetting]:
    in_variants = {place for keys in context.evidence(KeysOverRadios) for place in keys.places}
    asked_elsewhere = {(found.place, found.radio) for found in settings_hidden_by_tables(context)}
    for owner, pairs in _owners(resolved):
        for key in filter(owner.given, precedence.INHERITED_SETTINGS):
            place = owner.place(key)
            overridden = [
                (radio, mode)
                for radio, mode in _overridden_by_accident(key, owner, pairs, place in in_variants)
                if (place, radio.name) not in asked_elsewhere
            ]
            if overridden:
                yield TypedSetting(key, owner, overridden)


def _takes_default(key: str, mode: Mode) -> bool:
    """Tell whether a mode has no figure for a setting from its radio, or from anything nearer."""
    if key == "tolerance" and key not in mode.origin.keys:
        return mode.level.tolerance_db is None
    return mode.origin.given_on.get(key, "top") == "top"


def _lost_under_extends(context: CheckContext, resolved: ResolvedSpec) -> Iterator[TypedSetting]:
    for lost in context.evidence(KeyLost):
        key, owner = lost.key, lost.owner
        if key not in precedence.INHERITED_SETTINGS or getattr(owner, key) is None:
            continue
        pairs = [
            (radio, mode)
            for radio in resolved.radios
            for mode in radio.modes
            if lost.radio is None or (lost.radio == radio.name and _takes_default(key, mode))
        ]
        if key == "aperture" and not (owner.aperture and owner.aperture.diameter):
            continue  # its other keys are merged into the later file's dish
        if overridden := _overridden_by_accident(key, owner, pairs, is_in_variant=True):
            yield TypedSetting(key, owner, overridden, lost)


def _is_stricter_service_limit(setting: TypedSetting) -> bool:
    typed_mw = setting.owner.service_limit.eirp_mw
    used = [mode.service_limit for mode in setting.modes if mode.service_limit]
    return any(typed_mw < limit.eirp_mw for limit in used)


def _figure_text(key: str, mode: Mode) -> str:
    """Print the figure with which a mode is evaluated."""
    if key in ("gain", "separation", "duty_cycle", "cable_loss", "tolerance"):
        figure = precedence.evaluated_value(key, mode)
        return "its maximum gain" if figure is None else format_figure(key, figure)
    if key == "aperture" and mode.aperture:
        return printing.distance(mode.aperture.diameter_mm)
    if key == "service_limit" and mode.service_limit:
        return mode.service_limit.text
    return str(getattr(mode, key) or "none")


def _id_key(resolved: ResolvedSpec, setting: TypedSetting) -> str:
    """Make the id key. A setting that loses to all antennas or positions has a released one."""
    key, owner, name = setting.key, setting.owner, setting.owner_name
    radios = [
        (written, radio)
        for written, radio in zip(resolved.written.radios or (), resolved.radios, strict=True)
        if owner is resolved.written or owner is written
    ]
    if key in ("gain", "separation", "body") and any(
        radio.modes and (written.antennas or written.positions) and not written.modes_from
        for written, radio in radios
    ):
        values = [precedence.evaluated_value(key, m) for _, radio in radios for m in radio.modes]
        typed, used = (
            precedence.written_value(key, owner),
            precedence.most_conservative(key, values),
        )
        if precedence.is_more_conservative(key, typed, used):
            return question_ids.overruled_setting_key(key, typed, name, used)
    subject = f"{name}|{key}|{precedence.typed_text(owner, key)}"
    return question_ids.key_for_modes(subject, setting.modes)


def _worst_mode(context: CheckContext, setting: TypedSetting) -> tuple[Radio, Mode, bool]:
    """Find the mode to name in the question, and tell whether the setting would fail it."""
    less_margin = []
    for radio, mode in setting.overridden[:_MOST_MODES_TRIED_SINGLY]:
        rise = context.rise_with(setting.tried_on([mode]))
        if rise == inf:
            return radio, mode, True
        if rise >= WARN_IF_WORSE:
            less_margin.append((radio, mode))
    return *(less_margin or setting.overridden)[0], False


def _edit(spec: Spec, setting: TypedSetting, radio: Radio, mode: Mode) -> Option:
    """Offer to write the typed figure in the place of the one that overrides it."""
    key, typed = setting.key, precedence.typed_text(setting.owner, setting.key)
    label, lost = "Yes", setting.lost
    if lost and not lost.radio and key != "tolerance" and _takes_default(key, mode):
        return options.set_at_top(label, spec, key, typed)
    if radio.origin.place.file != spec.origin.place.file:
        label += " (this changes a file that other products may extend too)"
    if key != "tolerance" or (lost and lost.radio):
        return options.set_for_modes(label, radio, [mode], key, typed)
    if options.has_table(radio):
        return options.edit_table(label, mode.origin.of(mode.level.kind))
    # On the mode itself, a tolerance outranks a smaller ± in the power.
    return options.set_for_mode(label, radio, mode, key, typed)


def _cause(setting: TypedSetting, mode: Mode) -> str:
    """Say why a mode is not evaluated with the typed figure."""
    if setting.lost and setting.lost.radio:
        return f"a later file lists {setting.lost.radio} again without it"
    if setting.lost:
        return "a later file under extends replaces it"
    if setting.key == "tolerance" and mode.origin.keys.get("tolerance") == setting.place:
        return "a power with its own range or ± does not take it"
    return "a nearer setting overrides it"


def _question(context: CheckContext, resolved: ResolvedSpec, setting: TypedSetting) -> Observation:
    radio, mode, fails = _worst_mode(context, setting)
    name = f"{radio.name}, {mode.name}"
    words = _SETTING_IN_WORDS.get(setting.key, setting.key.replace("_", " "))
    used = _figure_text(setting.key, mode)
    typed = quoted(f"{setting.key}: {precedence.typed_text(setting.owner, setting.key)}")
    return Observation(
        f"The spec gives {typed}, but {_cause(setting, mode)}: {name} is evaluated with "
        f"{used}." + (" With the overridden figure it would fail." * fails),
        setting.place,
        id_key=_id_key(resolved, setting),
        question=f"Does {typed} apply to {name}?",
        edits=[_edit(context.spec, setting, radio, mode)],
        declaration=Declaration(
            "No", f"The {words} of each mode is as evaluated; {typed} does not apply to it."
        ),
        modes=setting.modes,
    )


def overridden_by_accident(context: CheckContext) -> Iterator[Doubt]:
    """Ask about an overridden setting that would fail the product; warn if it is only worse."""
    for resolved in context.evidence(ResolvedSpec):
        for found in (*_accidents(context, resolved), *_lost_under_extends(context, resolved)):
            # `variants.py` asks what a variant's own settings do to a measured figure.
            is_variants = found.owner is resolved.written and context.evidence(ResolvedBase)
            is_of_use = found.key in ("separation", "duty_cycle", "body")
            setting = found._replace(changes_reported=is_of_use and not is_variants)
            # A service limit bounds a gain, and raises no exposure ratio.
            is_stricter = setting.key == "service_limit" and _is_stricter_service_limit(setting)
            yield Doubt(
                partial(_question, context, resolved, setting),
                [setting.tried_on(setting.modes)],
                ALWAYS_WARN if is_stricter else WARN_IF_WORSE,
            )
