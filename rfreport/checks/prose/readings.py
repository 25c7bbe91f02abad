"""The worst plausible reading of a text that disagrees with what is evaluated."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import log10

from rfreport.checks import mode_changes
from rfreport.checks.doubts import NEVER_WARN, WARN_IF_WORSE, Doubt
from rfreport.checks.mode_changes import TOUCHING_MM
from rfreport.checks.observation import Observation
from rfreport.checks.prose.discrepancies import Discrepancy
from rfreport.checks.prose.stated_figures import change_to, fitting_antenna, with_eirp
from rfreport.checks.what_if import ModeChange, TrialChange
from rfreport.common.units import DIPOLE_GAIN_DBI, to_db
from rfreport.inputs import Mode
from rfreport.rules.sources import gain_dbi, maximum_mw
from rfreport.spec.precedence import SettingValue
from rfreport.tables.prose_figures import MAXIMUM_TOLERANCE_DB

# A text, what it states that is not evaluated, and the modes that it may speak of.
Stated = tuple[str, Discrepancy, Sequence[Mode]]

_WIFI_BANDS = 3  # 2.4, 5 and 6 GHz
# Below this, a field is taken to fall by 40 dB a decade, and not by 20 (47 CFR 15.31(f)).
_NEAR_FIELD_BELOW_MHZ = 30


def _read_as_radiated(mode: Mode, above_eirp_db: float) -> Mode:
    return mode if mode.fields else with_eirp(mode, to_db(maximum_mw(mode)) + above_eirp_db)


def _read_as_conducted(mode: Mode) -> Mode:
    gain_db = 0 if mode.level.kind == "power" else max(gain_dbi(mode) or 0, 0)
    return mode_changes.with_power_raised(mode, gain_db)


def _gains_read_as_dbd(mode: Mode) -> Mode:
    if mode.level.kind != "power":
        return mode
    gains_dbi = tuple(gain + DIPOLE_GAIN_DBI for gain in mode.gains_dbi)
    return mode_changes.with_fields(mode, gains_dbi=gains_dbi)


def _measured_at(mode: Mode, distance_mm: float) -> Mode:
    read_at_mm = mode.level.measured_at_mm
    if not read_at_mm or distance_mm <= read_at_mm:
        return mode
    db_per_decade = 40 if min(mode.frequencies_mhz)[0] < _NEAR_FIELD_BELOW_MHZ else 20
    return mode_changes.with_power_raised(mode, db_per_decade * log10(distance_mm / read_at_mm))


_READ_AS_ERP = partial(_read_as_radiated, above_eirp_db=DIPOLE_GAIN_DBI)
_CHANGE_BY_WORDS: dict[str, ModeChange] = {
    "says-chain": mode_changes.with_power_per_chain,
    "says-left-out": partial(mode_changes.with_power_raised, rise_db=MAXIMUM_TOLERANCE_DB),
    "says-bands-together": partial(mode_changes.with_power_raised, rise_db=to_db(_WIFI_BANDS)),
    "says-gain-left-out": _read_as_conducted,
    "says-conducted": _read_as_conducted,
    "says-dbd": _gains_read_as_dbd,
    "says-eirp": partial(_read_as_radiated, above_eirp_db=0),
    "says-erp": _READ_AS_ERP,
    "erp-read-as-eirp": _READ_AS_ERP,
}
SETTING_BY_WORDS: dict[str, tuple[str, SettingValue]] = {
    "says-near": ("separation", TOUCHING_MM),
    "says-body": ("body", "head-body"),
    "says-implant": ("body", "implant"),
}


def _changes_for_figure(discrepancy: Discrepancy, modes: Sequence[Mode]) -> list[TrialChange]:
    kind, stated = discrepancy.kind, discrepancy.stated or 0
    if kind == "more":
        return [TrialChange(modes, partial(mode_changes.with_power_raised, rise_db=stated))]
    if kind == "array-gain":
        add_gain = partial(mode_changes.with_gain_added, added_db=stated)
        return [TrialChange(modes, add_gain, one_of="array gain")]
    if kind == "measuring-distance":  # or else it is a separation
        farther = TrialChange(modes, partial(_measured_at, distance_mm=stated))
        return [farther, change_to(modes, "separation", stated)]
    if kind == "power":  # it may be conducted or radiated
        return [change_to(modes, "power", stated), change_to(modes, "eirp", stated)]
    if discrepancy.setting in (None, "frequencies"):
        return []
    return [change_to(modes, discrepancy.setting, stated)]


def _changes_for(text: str, discrepancy: Discrepancy, modes: Sequence[Mode]) -> list[TrialChange]:
    """Give no change if nothing bounds the doubt, as with "the sample failed" or another band."""
    kind = discrepancy.kind
    if kind in SETTING_BY_WORDS:
        return [change_to(modes, *SETTING_BY_WORDS[kind])]
    if kind not in _CHANGE_BY_WORDS:
        return _changes_for_figure(discrepancy, modes)
    lacks_factor = kind == "says-left-out" and "factor" in text.lower()
    lacks_gain = _CHANGE_BY_WORDS[kind] is _read_as_conducted and any(
        not mode.gains_dbi for mode in modes
    )
    return [] if lacks_factor or lacks_gain else [TrialChange(modes, _CHANGE_BY_WORDS[kind])]


def _worst_reading(found: Iterable[Stated]) -> list[TrialChange]:
    """List the changes that some texts would make together. None, if any cannot be tried."""
    changes: list[TrialChange] = []
    seen = set()
    for text, discrepancy, modes in found:
        key = discrepancy, id(modes), discrepancy.stated is None and text
        if key in seen:
            continue
        seen.add(key)
        if not (own := _changes_for(text, discrepancy, modes)):
            return []
        changes += own
    return changes


def doubt_about(describe: Callable[[], Observation], found: Sequence[Stated]) -> Doubt:
    """Make one doubt of some texts. If it would pass, it is a warning only if it has a figure."""
    states_figure = any(discrepancy.stated is not None for _, discrepancy, _ in found)
    return Doubt(describe, _worst_reading(found), WARN_IF_WORSE if states_figure else NEVER_WARN)


def doubt_about_product(describe: Callable[[], Observation], found: Sequence[Stated]) -> Doubt:
    """Do the same for texts about the product, which may not be as it was when it was measured."""
    doubt = doubt_about(describe, found)
    changes = list(map(mode_changes.measuring_again, doubt.changes))
    for _, discrepancy, modes in found if changes else ():
        if discrepancy.kind == "gain" and discrepancy.stated is not None:
            changes.append(fitting_antenna(modes, discrepancy.stated))
    return doubt._replace(changes=changes)
