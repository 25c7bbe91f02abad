"""Compares what a text states with what is evaluated, and finds where the text is worse."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from math import inf
from typing import NamedTuple

from rfreport.checks.mode_changes import eirp_mw, highest_power_mw
from rfreport.checks.prose.stated_figures import SETTING_BY_KIND
from rfreport.common.units import DIPOLE_GAIN_DBI, MOBILE_FROM_MM, to_db
from rfreport.inputs import Mode
from rfreport.rules.sources import gain_dbi
from rfreport.spec.precedence import ROUNDING, exceeds, least_conservative, most_conservative
from rfreport.tables.prose_figures import Statement
from rfreport.tables.rows.lab_figures import SUM_ROUNDING_DB

# A band goes by a round name: 5 GHz for 5825 MHz.
_SAME_BAND_RATIO = 1.25
_LOWEST_BAND_MHZ = 400  # a lower figure is as often a bandwidth
_BETWEEN_WIFI_BANDS_MHZ = 4000
_ALLOWANCE = {"power": SUM_ROUNDING_DB, "eirp": SUM_ROUNDING_DB, "gain": ROUNDING}
# A distance converted from inches is rounded.
_SAME_DISTANCE_RATIO = 0.99


class Discrepancy(NamedTuple):
    """A statement that, if it applies, gives more exposure than is evaluated.

    For a figure, `kind` is its key in a spec, and `stated` and `evaluated` are in dBm, dBi, dB, mm,
    MHz, W/kg or a share of 1. For words such as "per chain", it is the statement's own kind. The
    other kinds are "more" (decibels to add to a power), "array-gain" (to a gain), "negative-gain",
    "safe-distance", "measuring-distance" and "erp-read-as-eirp".
    """

    kind: str
    stated: float | None = None
    evaluated: float | None = None

    @property
    def setting(self) -> str | None:
        """The key of the spec that would take the stated figure, if there is one."""
        if self.kind == "negative-gain":
            return "gain"
        return self.kind if self.kind in (*SETTING_BY_KIND.values(), "frequencies") else None


class Figures:
    """All the figures with which some modes are evaluated."""

    def __init__(self, modes: Sequence[Mode]) -> None:
        self.by_kind: dict[str, set[float]] = defaultdict(set)  # by the kind of a Statement
        self.chain_gains_dbi: set[float] = set()
        self.measuring_distances_mm: set[float] = set()
        self.gains_by_level: dict[str, set[float]] = defaultdict(set)  # by "power", "eirp"...
        self.bodies = {mode.body for mode in modes}
        for mode in modes:
            self.by_kind["distance"].add(mode.separation_mm)
            self.by_kind["frequency"].update(end for span in mode.frequencies_mhz for end in span)
            self.by_kind["tolerance"].add(mode.level.tolerance_db or 0)
            if mode.level.measured_at_mm:
                self.measuring_distances_mm.add(mode.level.measured_at_mm)
            if not mode.fields:
                self._add_power(mode)

    def _add_power(self, mode: Mode) -> None:
        gain, by_kind = gain_dbi(mode), self.by_kind
        by_kind["duty"].add(mode.duty_cycle)
        by_kind["loss"].add(mode.cable_loss_db)
        by_kind["sar"].update(filter(None, (mode.sar_w_kg, mode.sar_10g_w_kg)))
        by_kind["power"].add(to_db(highest_power_mw(mode)))
        by_kind["eirp"].add(to_db(eirp_mw(mode)))
        if gain is not None:
            by_kind["gain"].add(gain)
        self.chain_gains_dbi.update(mode.gains_dbi)
        self.gains_by_level[mode.level.kind].add(gain or 0)

    @property
    def is_portable(self) -> bool:
        return min(self.by_kind["distance"]) < MOBILE_FROM_MM

    @property
    def has_conducted_power(self) -> bool:
        return bool(self.gains_by_level["power"])

    @property
    def lowest_conducted_gain_dbi(self) -> float:
        return min(self.gains_by_level["power"], default=inf)

    @property
    def highest_radiated_gain_dbi(self) -> float:
        return max(self.gains_by_level["eirp"] | self.gains_by_level["erp"], default=0)


# For each statement without a setting: when it would raise the exposure.
_WORDS_MATTER_IF: dict[str, Callable[[Figures], bool]] = {
    "says-log": lambda _: True,
    "says-watts": lambda _: True,
    "says-chain": lambda _: True,
    "says-together": lambda _: True,
    "says-fail": lambda _: True,
    "says-density": lambda _: True,
    "says-dbd": lambda _: True,
    "says-near": lambda figures: not figures.is_portable,
    "says-left-out": lambda figures: max(figures.by_kind["tolerance"]) == 0,
    "says-gain-left-out": lambda figures: not figures.has_conducted_power,
    "says-bands-together": lambda figures: (
        min(figures.by_kind["frequency"])
        < _BETWEEN_WIFI_BANDS_MHZ
        < max(figures.by_kind["frequency"])
    ),
    "says-body": lambda figures: (
        "extremity" in figures.bodies and "head-body" not in figures.bodies
    ),
    "says-implant": lambda figures: "implant" not in figures.bodies,
    "says-eirp": lambda figures: figures.lowest_conducted_gain_dbi < 0,
    "says-erp": lambda figures: figures.lowest_conducted_gain_dbi < DIPOLE_GAIN_DBI,
    "says-conducted": lambda figures: figures.highest_radiated_gain_dbi > 0,
}


class EvaluatedFigures:
    """Some modes, to compare statements with. Statements of the `settled` kinds are passed over."""

    def __init__(self, modes: Sequence[Mode], settled: Collection[str] = ()) -> None:
        self.modes = modes
        self.settled = settled

    @cached_property
    def figures(self) -> Figures:
        return Figures(self.modes)

    def agrees(self, statement: Statement) -> bool:
        """Tell whether a stated figure is one of those evaluated, as far as it is printed."""
        evaluated = self.figures.by_kind[statement.kind]
        if statement.kind == "gain":
            evaluated = evaluated | self.figures.chain_gains_dbi
        allowance = statement.rounding + _ALLOWANCE.get(statement.kind, 1e-6)
        return any(abs(figure - statement.value) <= allowance for figure in evaluated)

    def discrepancy(self, statement: Statement) -> Discrepancy | None:
        """Compare a statement. None if it agrees with these modes, or is less conservative."""
        kind = statement.kind
        if kind in self.settled or not self.modes:
            return None
        if kind == "says-erp" and self.figures.gains_by_level["eirp"]:
            return Discrepancy("erp-read-as-eirp")
        if kind in ("more", "array-gain"):
            return Discrepancy(kind, statement.value)
        if kind in _WORDS_MATTER_IF:
            return Discrepancy(kind) if _WORDS_MATTER_IF[kind](self.figures) else None
        if kind == "safe":
            return self._compare_safe_distance(statement.value)
        if self.agrees(statement):
            return None
        if kind == "frequency":
            return self._compare_frequency(statement.value)
        if kind == "distance":
            return self._compare_distance(statement.value)
        if kind == "gain" and not self.figures.by_kind["gain"]:
            return self._compare_unused_gain(statement.value)
        if kind == "erp":
            eirp_dbm = statement.value + DIPOLE_GAIN_DBI
            return self._compare_setting("eirp", eirp_dbm, statement.rounding)
        return self._compare_setting(kind, statement.value, statement.rounding)

    def _compare_setting(self, kind: str, stated: float, rounding: float) -> Discrepancy | None:
        candidates = self.figures.by_kind[kind]
        if not candidates:
            return None
        setting = SETTING_BY_KIND[kind]
        if kind in ("power", "eirp", "sar"):
            # Modes differ in power, so a stated one need only be covered by the highest.
            evaluated = most_conservative(setting, candidates)
            rounding += _ALLOWANCE.get(kind, 0)
        else:
            evaluated = least_conservative(setting, candidates)
        mildest = least_conservative(setting, (stated - rounding, stated + rounding))
        is_worse = exceeds(setting, mildest, evaluated)
        return Discrepancy(setting, stated, evaluated) if is_worse else None

    def _compare_unused_gain(self, stated_dbi: float) -> Discrepancy | None:
        """Near the body, a negative gain makes the conducted power higher than the radiated."""
        if stated_dbi < 0 and self.figures.is_portable and not self.figures.has_conducted_power:
            return Discrepancy("negative-gain", stated_dbi)
        return None

    def _compare_safe_distance(self, stated_mm: float) -> Discrepancy | None:
        """A lab's "safe distance: 25 cm" says that the product fails any closer."""
        nearest_mm = most_conservative("separation", self.figures.by_kind["distance"])
        is_worse = exceeds("separation", nearest_mm, stated_mm)
        return Discrepancy("safe-distance", stated_mm, nearest_mm) if is_worse else None

    def _compare_distance(self, stated_mm: float) -> Discrepancy | None:
        """A distance may be the one at which a field was measured, or else a separation."""
        measured_at_mm = max(self.figures.measuring_distances_mm, default=inf)
        if stated_mm > measured_at_mm:
            return Discrepancy("measuring-distance", stated_mm, measured_at_mm)
        farthest_mm = least_conservative("separation", self.figures.by_kind["distance"])
        is_worse = exceeds("separation", stated_mm, farthest_mm * _SAME_DISTANCE_RATIO)
        return Discrepancy("separation", stated_mm, farthest_mm) if is_worse else None

    def _compare_frequency(self, stated_mhz: float) -> Discrepancy | None:
        spans = {span for mode in self.modes for span in mode.frequencies_mhz}
        if stated_mhz < _LOWEST_BAND_MHZ or any(
            low / _SAME_BAND_RATIO <= stated_mhz <= high * _SAME_BAND_RATIO for low, high in spans
        ):
            return None
        return Discrepancy("frequencies", stated_mhz)
