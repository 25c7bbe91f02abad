"""The Spec: a product's inputs after includes, tables and inheritance, in base units.

Its JSON form is attached to the PDF and so becomes public. Whatever tells of files goes in an
`origin`, which is never serialised.
"""

import datetime
import hashlib
import json
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, InstanceOf
from pydantic_core import to_json

from rfreport.common.units import from_db
from rfreport.errors import Place

Body = Literal["head-body", "extremity", "implant"]
Category = Literal["portable", "mobile", "fixed"]
Diversity = Literal["single", "multiple", "tx", "rx", "tx-rx"]
Exposure = Literal["general", "occupational"]
GivenOn = Literal["top", "radio", "mode", "antenna", "position"]
Kind = Literal["power", "eirp", "erp", "field_strength", "fields"]
Mimo = Literal["correlated", "uncorrelated"]
Paper = Literal["letter", "a4"]
Part = Literal["headroom", "gains", "chart", "passed-over", "all-rows"]
Reflection = Literal["none", "ground", "full"]
SpanMhz = tuple[float, float]


class LabFigure(NamedTuple):
    """A cell that the lab computed itself, to be compared with our figure."""

    role: str
    text: str
    unit: str
    place: Place
    header: str = ""  # of its column


class Answer(NamedTuple):
    """The user's reason, under `confirmed`, why an input that was questioned is right."""

    reason: str
    place: Place


@dataclass(frozen=True)
class Origin:
    """Where a part of the spec, and each of its keys, was written."""

    place: Place = field(default_factory=lambda: Place("spec"))
    keys: Mapping[str, Place] = field(default_factory=dict)
    # The rest is for modes only.
    lab_figures: tuple[LabFigure, ...] = ()
    given_on: Mapping[str, GivenOn] = field(default_factory=dict)  # for each inherited setting
    frequencies_are_band: bool = False  # from the radio's `band`, or from a column of bands

    def of(self, key: str) -> Place:
        """Give the place of a key, or of the whole part if it lacks that key."""
        return self.keys.get(key, self.place)


@dataclass(frozen=True)
class SpecOrigin(Origin):
    """The origin of the whole spec, with all else that was gathered while it was read."""

    workspace: Path | None = None
    images: Mapping[str, str] = field(default_factory=dict)  # SHA-256 to data URI
    evidence: tuple[object, ...] = ()  # what the readers kept for the checks
    answers: Mapping[str, Answer] = field(default_factory=dict)  # by the question's id
    characters: Mapping[str, Place] = field(default_factory=dict)  # first use of each non-ASCII


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    def copy_with(self, **changed: object) -> Self:
        """Copy the record with some fields changed, without validating them.

        It is for the rows of a long table: unlike `model_copy`, it shares pydantic's set of field
        names, which takes more memory than the fields do.
        """
        copy = object.__new__(type(self))
        copy.__setstate__(self.__getstate__() | {"__dict__": vars(self) | changed})
        return copy


def added(default: Any) -> Any:
    """A field that format 1 gained later. Left out at its default, it changes no old digest."""
    return Field(default=default, exclude_if=partial(operator.eq, default))


class Level(Record):
    """A declared power. A field strength is held as the EIRP that it stands for.

    Measured fields have no power: of their level, only the tolerance counts.
    """

    kind: Kind
    text: str
    nominal_mw: float
    tolerance_db: float | None = None
    measured_at_mm: float | None = None

    @property
    def maximum_mw(self) -> float:
        tolerance_db = self.tolerance_db
        return self.nominal_mw * from_db(tolerance_db) if tolerance_db else self.nominal_mw


class Burst(Record):
    """A duty cycle whose period is too long to be averaged without regard to the rule's window."""

    on_s: float
    period_s: float
    raises_duty: bool  # under a chosen rule set; if not, it is only printed
    factor: float = added(1)  # the mode's own duty factor, which applies during `on_s`
    factor_matters: bool = added(False)  # with it folded into `on_s`, a result would differ


class ServiceLimit(Record):
    eirp_mw: float
    text: str


class Aperture(Record):
    diameter_mm: float
    efficiency: float | None = None
    feed_diameter_mm: float | None = added(None)


class FieldReading(Record):
    place: str
    distance_mm: float
    e_v_m: float
    h_a_m: float


class Charger(Record):
    coil_power_mw: float
    contact: bool
    inquiry: str | None = None


class Antenna(Record):
    name: str
    type: str | None = None
    model: str | None = None
    radios: tuple[str, ...] = ()
    gain: float | None = None  # dBi


class Mode(Record):
    """A mode as written stands here once for each of its radio's antennas and positions."""

    name: str
    frequencies_mhz: tuple[SpanMhz, ...]
    level: Level
    separation_mm: float
    body: Body
    gains_dbi: tuple[float, ...]
    mimo: Mimo | None
    cable_loss_db: float
    duty_cycle: float
    measured_mw: float | None
    sar_w_kg: float | None
    method: str | None
    sar_10g_w_kg: float | None = added(None)
    power_density_w_m2: float | None = added(None)
    burst: Burst | None = added(None)
    antenna: str | None = added(None)
    position: str | None = added(None)
    contact: bool = added(False)  # the separation lies inside the product, which may be touched
    channel: str | None = added(None)  # a label that is only printed, and is not in the digest
    highest_gain: bool = added(False)  # `evaluate` finds it, and puts it in `gains_dbi`
    bands: tuple[str, ...] = added(())  # that the frequencies were named by
    service_limit: ServiceLimit | None = added(None)
    reflection: Reflection | None = added(None)
    aperture: Aperture | None = added(None)
    fields: tuple[FieldReading, ...] = added(())
    origin: InstanceOf[Origin] = Field(default_factory=Origin, exclude=True)

    @property
    def reported(self) -> dict[str, float]:
        """The figures that it has from a test report, by their keys in the spec."""
        figures = {
            "sar": self.sar_w_kg,
            "sar_10g": self.sar_10g_w_kg,
            "power_density": self.power_density_w_m2,
        }
        return {key: figure for key, figure in figures.items() if figure}


class Radio(Record):
    name: str
    bands_mhz: tuple[SpanMhz, ...]
    peak_power_mw: float | None
    diversity: Diversity | None
    not_evaluated: str | None
    modes: tuple[Mode, ...]
    antennas: tuple[Antenna, ...] = added(())  # to choose from; their figures are in the modes
    charger: Charger | None = added(None)
    origin: InstanceOf[Origin] = Field(default_factory=Origin, exclude=True)


class Product(Record):
    name: str
    model: str | None = None
    variants: tuple[str, ...] = ()
    brand: str | None = None
    description: str | None = None
    applicant: str | None = None
    applicant_address: str | None = None
    manufacturer: str | None = None
    manufacturer_address: str | None = None
    fcc_id: str | None = None
    ic_id: str | None = None
    hvin: str | None = None
    pmn: str | None = added(None)
    fvin: str | None = added(None)
    hmn: str | None = added(None)
    module: bool = added(False)


class Lab(Record):
    name: str
    address: str | None = None
    accreditation: str | None = None
    logo: str | None = None  # an image is named by its SHA-256


class Signer(Record):
    name: str
    title: str | None = None
    date: datetime.date | None = None
    signature: str | None = None


class Revision(Record):
    revision: str
    date: datetime.date | None = None
    description: str


class Figure(Record):
    image: str
    caption: str


class Justifications(Record):
    duty_cycle: str | None = None
    separation: str | None = None
    occupational: str | None = None


class Report(Record):
    number: str | None = None
    revision: str | None = None
    date: datetime.date | None = None
    evaluation_date: datetime.date | None = None
    prepared_by: Signer | None = None
    reviewed_by: Signer | None = None
    approved_by: Signer | None = None
    revisions: tuple[Revision, ...] = ()
    antennas: tuple[Antenna, ...] = ()
    power_source: str | None = None
    figures: tuple[Figure, ...] = ()
    justifications: Justifications = Field(default_factory=Justifications)
    paper: Paper | None = None
    draft: bool = False
    omit: tuple[Part, ...] = added(())
    probe: str | None = added(None)
    sar_source: str | None = added(None)
    include: tuple[Part, ...] = added(())

    def includes(self, part: Part) -> bool:
        """Return whether the report asks for an optional part. `omit` wins over `include`."""
        return part in self.include and part not in self.omit


class Spec(Record):
    product: Product
    rules: tuple[str, ...]
    category: Category
    exposure: Exposure
    radios: tuple[Radio, ...]
    simultaneous: tuple[tuple[str, ...], ...] | None  # None if unstated
    antenna_spacing_mm: float | None
    lab: Lab | None
    report: Report
    origin: InstanceOf[SpecOrigin] = Field(default_factory=SpecOrigin, exclude=True)

    @property
    def evaluated(self) -> list[Radio]:
        return [radio for radio in self.radios if radio.modes]

    @property
    def modes(self) -> list[Mode]:
        return [mode for radio in self.radios for mode in radio.modes]

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The radios that transmit together: all of them, unless the spec says otherwise."""
        if self.simultaneous is not None:
            return self.simultaneous
        names = tuple(radio.name for radio in self.evaluated)
        return (names,) if len(names) > 1 else ()

    @property
    def is_module(self) -> bool:
        """Whether others build the product in. `gain: highest` implies that they do."""
        return self.product.module or any(mode.highest_gain for mode in self.modes)

    @property
    def is_station(self) -> bool:
        """Whether the product is fixed, has a dish, or states a station's reflection."""
        return self.category == "fixed" or any(
            mode.aperture or mode.reflection for mode in self.modes
        )

    def with_modes(self, change: Callable[[Radio, Mode], Mode]) -> "Spec":
        radios = (
            radio.model_copy(update={"modes": tuple(change(radio, mode) for mode in radio.modes)})
            for radio in self.radios
        )
        return self.model_copy(update={"radios": tuple(radios)})

    @property
    def digest(self) -> str:
        return digest_of(self.model_dump(mode="json"))


def _mode_for_digest(saved: dict[str, Any]) -> dict[str, Any]:
    """Copy a Mode's JSON form, without what decides no result."""
    mode = saved.copy()
    mode.pop("channel", None)
    # A burst counts only as far as it changes a result, so that older digests still hold.
    burst = mode.pop("burst", {}).copy()
    if burst.get("raises_duty"):
        if not burst.get("factor_matters"):
            burst["on_s"] *= burst.pop("factor", 1)
        mode["burst"] = burst
    return mode


def digest_of(inputs: dict[str, Any]) -> str:
    """SHA-256 of a Spec's JSON form, blind to the last bits in which machines' maths differ."""
    radios = [
        radio | {"modes": list(map(_mode_for_digest, radio["modes"]))} for radio in inputs["radios"]
    ]
    data = inputs | {"radios": radios}
    to_ten_digits = cache(lambda text: f"{float(text):.10g}")  # a table repeats its figures
    data = json.loads(to_json(data), parse_float=to_ten_digits)
    text = json.dumps(data, sort_keys=True, check_circular=False)
    return hashlib.sha256(text.encode()).hexdigest()
