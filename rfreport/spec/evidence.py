"""What the spec reader notes on its way, for the checks to examine afterwards.

A reader never words a finding. It adds one of these records to `LoadContext.evidence`.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from rfreport import inputs
from rfreport.common.nodes import Map, Text
from rfreport.errors import Place

if TYPE_CHECKING:
    from rfreport.spec.model import WrittenSpec


class SpecFile(NamedTuple):
    """The keys of one YAML file, before it was merged with those that it extends."""

    tree: Map


class EncodingAssumed(NamedTuple):
    """A file that is not UTF-8, and was read as Windows-1252."""

    place: Place


class RadiosReplaced(NamedTuple):
    """Radios of a file under `extends` that a later list of radios does not have."""

    names: Sequence[str]
    place: Place


class KeysOverRadios(NamedTuple):
    """The top-level keys of a variant: a file that is laid over another file's radios."""

    places: Sequence[Place]


class BaseVaried(NamedTuple):
    """Merged files that have radios, before a later file gives other radios or conditions."""

    tree: Map


class ResolvedBase(NamedTuple):
    """The radios of a `BaseVaried`, as they would be without the later files."""

    written: "WrittenSpec"
    radios: Sequence[inputs.Radio]
    places: Sequence[Place]  # of its own top-level keys


class KeyLost(NamedTuple):
    """A key that `extends` dropped, although nobody wrote another in its place on purpose.

    At the top, an unrelated file has the same key. On a radio, a later list of radios has that
    radio again, without the key.
    """

    key: str
    owner: "WrittenSpec"  # holds the lost key
    radio: str | None = None


class RadiosAdded(NamedTuple):
    """Radios that a variant adds, and of which its base's `simultaneous` knows nothing."""

    names: Sequence[str]
    simultaneous: Place


class TypedPower(NamedTuple):
    """A power in the words in which it was typed."""

    text: Text


class SettingConflict(NamedTuple):
    """A mode, an antenna or a position that gave a setting, and lost it to another of the three."""

    key: str
    used_by: str
    used: str
    unused_by: str
    unused: str
    place: Place


class ToleranceConflict(NamedTuple):
    """A power with a ± of its own, whose mode gives a larger tolerance."""

    mode: str
    power: str
    tolerance: str
    place: Place


class SarConflict(NamedTuple):
    """A mode whose SAR over 10 g is above its SAR over 1 g, which cannot be."""

    mode: str
    sar_w_kg: float
    sar_10g_w_kg: float
    place: Place


class ResolvedSpec(NamedTuple):
    """The spec as it was written, beside the radios that it resolved to, in the same order."""

    written: "WrittenSpec"
    radios: Sequence[inputs.Radio]

    @property
    def modes(self) -> list[inputs.Mode]:
        return [mode for radio in self.radios for mode in radio.modes]
