"""Makes radios of the power tables, and checks each step by reading it back."""

import math
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.importing.facts import Fact, Facts
from rfreport.importing.power_columns import PowerColumn
from rfreport.importing.power_tables import ROUNDING_DB, PowerTable
from rfreport.importing.records import Progress, name_pages
from rfreport.importing.technologies import (
    UNNAMED,
    Excerpt,
    divide_by_radio,
    families_in,
    module_in,
    whole_table,
)
from rfreport.importing.trial import Trial, try_radio
from rfreport.importing.tsv import tsv_text
from rfreport.importing.vocabulary import POWER, RADIATED, words
from rfreport.inputs import Mode
from rfreport.rules.sources import maximum_mw
from rfreport.spectrum import technology_in
from rfreport.tables.header_words import parse_header
from rfreport.tables.table_report import ColumnReport

# Only to try a table: these never go into a draft.
_STAND_INS = {"separation": "20 cm", "gain": "0 dBi"}
_ANY_BAND = {"band": "1000-1001 MHz"}
# With a lower gain, the reader would raise a conducted power to match the EIRP beside it.
_HIGH_GAIN = {"gain": "30 dBi"}
_KINDS = {"power": "", "eirp": " EIRP", "erp": " ERP", "field_strength": " EIRP"}
# An unclear column with such a header could change the result, so the engineer must name it.
_MAY_MATTER = words(
    rf"{POWER.pattern}|gain|toler|duty|loss|dist|separ|freq|sar|ant|chain|total|dB|\bm?W\b|[mg]hz"
)

_GENERATOR = words(r"\bs\.? ?g\b|generator|substitut")
_RESULT = words(r"(test )?results?\W*(dBm|m?W)?\W*")
_BAND_GAP = 1.3  # a frequency that is this many times the one below it is in another band


@dataclass
class DraftRadio:
    name: str
    pages: list[int]
    text: str  # of its TSV file
    columns: dict[str, str] = field(default_factory=dict)  # for `modes_from`
    bands: list[Fact] = field(default_factory=list)
    gain: Fact | None = None

    def read(self, **stand_ins: str) -> Trial:
        settings: dict[str, object] = {"name": self.name, **stand_ins}
        if self.bands:
            settings["band"] = [band.text for band in self.bands]
        if self.gain:
            settings["gain"] = self.gain.text
        columns = {"columns": self.columns} if self.columns else {}
        settings["modes_from"] = {"file": "table.tsv", **columns}
        return try_radio(settings, {"table.tsv": self.text}, rules="eu")

    def read_anyhow(self) -> Trial:
        """Read the table with stand-ins for only those settings without which it is refused."""
        separation = {"separation": _STAND_INS["separation"]}
        for stand_ins in (
            {},
            separation,
            separation | _HIGH_GAIN,
            separation | _ANY_BAND,
            separation | _HIGH_GAIN | _ANY_BAND,
        ):
            trial = self.read(**stand_ins)
            if trial.spec:
                break
        return trial

    def read_rows(self) -> Trial:
        """Read the table with the same stand-ins as any other, so that the two can be compared."""
        trial = self.read(**_STAND_INS)
        if _has_gain_column(trial):  # the stand-in would overrule a gain below 0 dBi
            with_own_gain = self.read(separation=_STAND_INS["separation"])
            if with_own_gain.spec and with_own_gain.gives("gain"):
                return with_own_gain
        return trial if trial.spec else self.read(**_STAND_INS, **_ANY_BAND)


def _has_gain_column(trial: Trial) -> bool:
    return any(column.role == "gain" for table in trial.tables for column in table.columns)


def make_radios(
    tables: Sequence[PowerTable], facts: Facts, progress: Progress
) -> tuple[list[DraftRadio], list[str]]:
    """Give each technology a radio with all of its tables. Also return notes for the engineer."""
    groups: dict[object, list[tuple[DraftRadio, Trial]]] = {}
    notes: list[str] = []
    module = ""
    for done, table in enumerate(tables):
        progress("Reading the tables", done, len(tables))
        module = module_in(reversed(table.table.titles)) or module
        parts = _radios_of(table, module, facts)
        notes += _higher_columns(table, [mode for _, trial in parts for mode in trial.modes])
        for radio, trial in parts:
            notes += _mixed_technologies(radio, trial.modes)
            notes += _unused_duty_cycle(radio)
            key = radio.name, tuple(radio.bands), tuple(radio.columns.items()), bool(trial.spec)
            groups.setdefault(key, []).append((radio, trial))

    radios = [
        radio for group in groups.values() for part in _by_band(group) for radio in _join(part)
    ]
    counts: Counter[str] = Counter()
    for radio in radios:
        counts[radio.name] += 1
        if counts[radio.name] > 1:
            radio.name += f" #{counts[radio.name]}"
    return radios, list(dict.fromkeys(notes))


def _radios_of(table: PowerTable, module: str, facts: Facts) -> list[tuple[DraftRadio, Trial]]:
    """Divide a table among its radios, unless its rows would then be read differently."""
    excerpts = divide_by_radio(table, module)
    parts = [_fit(excerpt, facts) for excerpt in excerpts]
    if len(parts) > 1:
        whole = _fit(whole_table(table, module), facts)
        if whole[1].spec and _levels([whole[1]]) != _levels([trial for _, trial in parts]):
            return [whole]
    return parts


def _fit(excerpt: Excerpt, facts: Facts) -> tuple[DraftRadio, Trial]:
    """Give the reader what it lacks for a table, where the document has it."""
    radio = DraftRadio(excerpt.radio, excerpt.pages, tsv_text(excerpt.rows))
    trial = radio.read(**_STAND_INS)
    radio.columns = _column_roles(trial, excerpt)
    if radio.columns:
        trial = radio.read(**_STAND_INS)
    if trial.problems and (bands := _bands_for(radio.name, facts.bands)):
        with_band = replace(radio, bands=bands)
        retrial = with_band.read(**_STAND_INS)
        if len(retrial.problems) < len(trial.problems):
            return with_band, retrial
    return radio, trial if trial.spec and not _has_gain_column(trial) else radio.read_rows()


def _column_roles(trial: Trial, excerpt: Excerpt) -> dict[str, str]:
    """Make the table's `columns` setting."""
    columns = [column for table in trial.tables for column in table.columns]
    unclear = [column for column in columns if column.unclear]
    roles = {column.key: role for column in unclear if (role := _role(column, excerpt))}
    if any(_GENERATOR.search(column.header) for column in columns):
        # By the substitution method, the gain and the loss are those of the test site.
        site = words(rf"{_GENERATOR.pattern}|gain|loss")
        roles |= {column.key: "ignore" for column in columns if site.search(column.header)}
    roles |= _radiated_results(columns, excerpt.subject)
    return roles | dict.fromkeys(_duty_cycles_of_test(trial, columns), "ignore")


def _radiated_results(columns: Sequence[ColumnReport], subject: str) -> dict[str, str]:
    """Read a lone "Result (dBm)" as what its title names, if that is EIRP or ERP."""
    kinds = {re.sub(r"\W", "", found[0]).lower() for found in RADIATED.finditer(subject)}
    kinds &= {"eirp", "erp"}
    levels = [column for column in columns if column.role in ("power", "eirp", "erp", "gain")]
    if len(kinds) != 1 or len(levels) != 1 or words("conducted|output").search(subject):
        return {}
    (level,) = levels
    is_result = level.role == "power" and _RESULT.fullmatch(level.header)
    return {level.key: f"{kinds.pop()} in {level.unit}"} if is_result else {}


def _duty_cycles_of_test(trial: Trial, columns: Sequence[ColumnReport]) -> list[str]:
    """Find a duty cycle that may be only the test signal's, and so must not lower the power.

    An exposure table declares its duty cycle. Beside a measured average, a question is asked.
    """
    headers = " ".join(column.header for column in columns)
    is_left_to_reader = words(r"tune|declar|source|measur|average|\bavg?\b").search(headers)
    has_separation = any(column.role == "separation" for column in columns)
    # A table that cannot be read yet, as for want of a band, has no modes to show it.
    is_continuous = trial.spec and all(mode.duty_cycle == 1 for mode in trial.modes)
    if is_left_to_reader or has_separation or is_continuous:
        return []
    return [column.key for column in columns if column.role == "duty_cycle"]


def _unused_duty_cycle(radio: DraftRadio) -> Iterator[str]:
    for header, role in radio.columns.items():
        if role == "ignore" and parse_header(header).has("duty"):
            yield (
                f"{quoted(header)} on {name_pages(radio.pages)} is ignored, as it may be only the "
                'test signal\'s. If the product cannot exceed it, remove it from "columns".'
            )


def _role(column: ColumnReport, excerpt: Excerpt) -> str:
    """Name a column that the reader is unsure of, if the table gives evidence; else return ""."""
    if "sar" in column.header.lower() and set(column.samples) <= {"3", "3.0", "7.5"}:
        return "limit"  # the SAR test exclusion's thresholds
    for power in excerpt.columns:
        if set(power.header.split()) == set(column.header.split()):
            return _power_role(power)
    level_unit = "" if column.unit.endswith("Hz") else column.unit
    if not column.header or parse_header(column.header).quantities:
        return ""
    return "" if _MAY_MATTER.search(f"{column.header} {level_unit}") else "label"


def _power_role(column: PowerColumn) -> str:
    if words(r"\b(ant|chain|port|main|aux)").search(column.header):
        return ""  # only the engineer knows whether chains add up
    radiated = RADIATED.search(column.header)
    if radiated and "radiated" in radiated[0].lower():
        return ""  # EIRP or ERP
    role = radiated[0].lower().replace(".", "").replace(" ", "") if radiated else "power"
    unit = "W" if column.unit.lower().startswith("watt") else column.unit
    return f"{role} in {unit}"


def _bands_for(name: str, bands: list[Fact]) -> list[Fact]:
    """Keep those of the document's bands in which this technology works."""
    technology = technology_in(name)
    if not technology:
        return bands
    spans = technology.spans_mhz + technology.rare_mhz
    return [band for band in bands if any(low <= band.value <= high for low, high in spans)]


def _levels(trials: Sequence[Trial]) -> Counter[object]:
    return Counter(
        (mode.level.kind, maximum_mw(mode), mode.gains_dbi, mode.separation_mm, mode.duty_cycle)
        for trial in trials
        for mode in trial.modes
    )


def band_starts_mhz(modes: Sequence[Mode]) -> list[float]:
    """Give the lowest frequency of each band that these modes use."""
    lows = sorted({low for mode in modes for low, _ in mode.frequencies_mhz})
    return lows[:1] + [upper for lower, upper in pairwise(lows) if upper > _BAND_GAP * lower]


def _by_band(group: list[tuple[DraftRadio, Trial]]) -> list[list[tuple[DraftRadio, Trial]]]:
    """Keep apart the bands of tables that name no technology: nothing says they are one radio."""
    if not group[0][0].name.startswith(UNNAMED):
        return [group]
    starts = band_starts_mhz([mode for _, trial in group for mode in trial.modes])
    parts: dict[int, list[tuple[DraftRadio, Trial]]] = {}
    for radio, trial in group:
        lowest_mhz = min(band_starts_mhz(trial.modes), default=0)
        parts.setdefault(bisect_right(starts, lowest_mhz), []).append((radio, trial))
    return list(parts.values())


def _join(group: Sequence[tuple[DraftRadio, Trial]]) -> list[DraftRadio]:
    """Put tables one below another, unless their rows would then be read differently."""
    radios, trials = [radio for radio, _ in group], [trial for _, trial in group]
    if len(radios) == 1 or not trials[0].spec:
        return radios
    pages = sorted({page for radio in radios for page in radio.pages})
    joined = replace(radios[0], pages=pages, text="\n".join(radio.text for radio in radios))
    trial = joined.read_rows()

    def frequencies(trials: Sequence[Trial]) -> Counter[object]:
        return Counter(mode.frequencies_mhz for trial in trials for mode in trial.modes)

    is_same = _levels([trial]) == _levels(trials) and frequencies([trial]) == frequencies(trials)
    return [joined] if is_same else radios


def _dbm(mode: Mode) -> float:
    return to_db(max(maximum_mw(mode), 1e-30))


def _higher_columns(table: PowerTable, modes: Sequence[Mode]) -> Iterator[str]:
    """Name each column of powers that goes higher than what the reader evaluates."""
    if not modes:
        return
    evaluated_dbm = max(map(_dbm, modes))
    with_gain_dbm = max(_dbm(mode) + max([0, *mode.gains_dbi]) for mode in modes)
    for column in table.columns:
        is_sum = "calculated" in column.header.lower() and (
            abs(column.maximum_dbm - with_gain_dbm) <= ROUNDING_DB
        )
        covered_dbm = with_gain_dbm if is_sum or RADIATED.search(column.header) else evaluated_dbm
        if column.maximum_dbm > covered_dbm + ROUNDING_DB:
            yield (
                f"The column {quoted(column.header)} on {name_pages(table.table.pages)} is higher "
                "than the power that is evaluated. Check that it can be left out."
            )


def _mixed_technologies(radio: DraftRadio, modes: Sequence[Mode]) -> Iterator[str]:
    if len(families := families_in(mode.name for mode in modes)) > 1:
        yield (
            f"The table on {name_pages(radio.pages)} is one radio here, but names "
            f"{' and '.join(families)}. If they transmit together, give each a radio of its own."
        )


def describe_maximum(modes: Sequence[Mode]) -> str:
    """Give the highest power of each kind, as "17.84 dBm" or "18.30 dBm EIRP"."""
    maxima: dict[str, float] = {}
    for mode in modes:
        if (kind := _KINDS.get(mode.level.kind)) is not None:
            maxima[kind] = max(_dbm(mode), maxima.get(kind, -math.inf))
    return " and ".join(f"{dbm:.2f} dBm{kind}" for kind, dbm in maxima.items())
