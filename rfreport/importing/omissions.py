"""Notes on what a draft may lack: a radio, a band, a higher gain, or the sum of two bands."""

from collections.abc import Iterator, Sequence

from rfreport.errors import quoted
from rfreport.importing.facts import Facts
from rfreport.importing.power_tables import ROUNDING_DB
from rfreport.importing.radios import band_starts_mhz
from rfreport.importing.spec_text import RadioEntry
from rfreport.importing.technologies import families_in

_BANDS_NAMED = 10


def note_omissions(entries: Sequence[RadioEntry], facts: Facts) -> list[str]:
    return [
        *_missing_radios(entries, facts),
        *_missing_bands(entries, facts),
        *_higher_gain(entries, facts),
        *_bands_not_added(entries),
    ]


def _missing_radios(entries: Sequence[RadioEntry], facts: Facts) -> Iterator[str]:
    """Name each technology whose power is stated in the text, and that has no radio."""
    known = set(families_in(entry.radio.name for entry in entries))
    for fact in sorted(facts.powers, key=lambda fact: -fact.value):
        for family in set(families_in([fact.text])) - known:
            known.add(family)
            yield (
                f"Page {fact.page} says {quoted(fact.text, 100)}, but no radio here is named "
                f"{family}. Add it if it is missing."
            )


def _missing_bands(entries: Sequence[RadioEntry], facts: Facts) -> Iterator[str]:
    if not all(entry.trial.gives("frequencies") or entry.radio.bands for entry in entries):
        return
    if not all(entry.trial.spec for entry in entries):
        return
    spans = {
        span for entry in entries for mode in entry.trial.modes for span in mode.frequencies_mhz
    }
    missing = [
        f"{band.text} (page {band.page})"
        for band in facts.bands
        if not any(low <= band.upper and band.value <= high for low, high in spans)
    ]
    if missing:
        yield (
            f"No imported power is in {', '.join(missing[:_BANDS_NAMED])}, which the document "
            "gives as operating frequencies. Add any mode or radio that is missing."
        )


def _higher_gain(entries: Sequence[RadioEntry], facts: Facts) -> Iterator[str]:
    """Name a stated gain that is above all in the tables, where no radio was given it."""
    modes = [mode for entry in entries for mode in entry.trial.modes]
    used_dbi = [gain for mode in modes for gain in mode.gains_dbi]
    if not (facts.gains and used_dbi) or any(entry.radio.gain for entry in entries):
        return
    highest = max(facts.gains, key=lambda gain: gain.value)
    if highest.value > max(used_dbi) + ROUNDING_DB:
        yield (
            f"Page {highest.page} states a gain of {highest.text}, which is higher than any in "
            "the tables. Give it to the radio that it belongs to."
        )


def _bands_not_added(entries: Sequence[RadioEntry]) -> Iterator[str]:
    for radio, _, trial in entries:
        starts = band_starts_mhz(trial.modes)[:_BANDS_NAMED]
        if starts[1:]:
            listed = " and ".join(f"{mhz:g}" for mhz in starts)
            yield (
                f"{radio.name} has bands that start at {listed} MHz, and the modes of one "
                "radio never add up. If the bands transmit together, give each a radio of its own."
            )
