"""The Result: everything that a document needs. docs/result.md describes each key."""

from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from rfreport.inputs import Body, Kind, Record, SpanMhz, Spec, added

Verdict = Literal["pass", "partial", "fail"]


class PassedOver(Record):
    """A method that was not used for a row, and why."""

    method: str
    reason: str
    tried: bool  # it applies, and its limit is exceeded


class Row(Record):
    """One mode evaluated standalone, at one frequency. Its method is "none" if none applies."""

    radio: str
    mode: str
    frequency_mhz: float
    distance_mm: float
    power_mw: float | None  # None for measured fields
    eirp_mw: float | None
    erp_mw: float | None
    method: str
    clause: str | None = None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    ratio: float | None = None
    passes: bool
    max_power_dbm: float | None = None
    max_gain_dbi: float | None = None
    min_distance_mm: float | None = None
    rule_value: float | None = None
    threshold_mw: float | None = None
    share: float | None = None
    kind: Kind
    declared: str
    body: Body
    pinned: bool
    working: dict[str, float | str] = Field(default_factory=dict)
    passed_over: tuple[PassedOver, ...]
    needed: str | None
    antenna: str | None = None
    position: str | None = None
    channel: str | None = None  # where only that tells two rows of a table apart
    place: str | None = None  # of a measured field
    duty_cycle: float = 1  # as averaged under this rule set
    window_s: float | None = None  # the time over which it is averaged


class GroupTerm(Record):
    """One radio's exposure ratio in a simultaneous sum, and the row that it comes from."""

    radio: str
    mode: str | None = None
    frequency_mhz: float | None = None
    method: str | None = None
    basis: str | None = None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    ratio: float | None = None
    antenna: str | None = None
    position: str | None = None


class Group(Record):
    """A simultaneous combination at one position, with its total exposure ratio."""

    radios: tuple[str, ...]
    terms: tuple[GroupTerm, ...]
    ratio: float | None
    passes: bool
    clause: str
    combined: Literal["sum", "highest"]
    exempt: bool
    position: str | None = None
    density_ratio: float | None = None  # where the sum must also pass in power density
    general_ratio: float | None = None  # where that sum failed, and occupational limits decide

    @property
    def worst_ratio(self) -> float | None:
        """The sum, or the sum of power densities if that is higher. None if a ratio is missing."""
        return None if self.ratio is None else max(self.ratio, self.density_ratio or 0)

    @property
    def deciding_ratio(self) -> float | None:
        """The sum, or the sum of power densities if that is what fails."""
        return self.ratio if self.passes else self.worst_ratio


class GainLimit(Record):
    """The maximum antenna gain for a mode, at the same conducted power.

    It is the lowest of three bounds: standalone exposure (`alone`), simultaneous exposure
    (`together`) and the radio service's limit.
    """

    radio: str
    mode: str
    antenna: str | None
    bands: tuple[str, ...]
    frequencies_mhz: SpanMhz
    gain_dbi: float | None  # as evaluated
    burst_dbm: float  # conducted, with tolerance, before the duty cycle
    cable_loss_db: float
    alone_dbi: float | None
    together_dbi: float | None
    service_dbi: float | None
    max_gain_dbi: float | None
    decided_by: Literal["alone", "together", "service"] | None
    attainable: bool  # False if it fails with any antenna; `max_gain_dbi` is then None
    service_limit: str | None
    service_eirp_dbm: float | None
    service_clause: str | None  # None for the spec's own limit
    # What a reviewer needs in order to check a bound: the worst row, and group, at that gain.
    alone_row: Row | None = None
    together_group: Group | None = None


class AntennaDistance(Record):
    """What the manual must state for one of a radio's alternative antennas."""

    radio: str
    antenna: str
    passes: bool  # as declared
    separation_mm: float | None
    public_separation_mm: float | None


class Region(Record):
    """A part of the space around a dish. Those on the axis have distances."""

    name: str
    from_mm: float | None
    to_mm: float | None
    density: float  # the maximum in the region
    general_passes: bool
    occupational_passes: bool


class Reach(Record):
    """The compliance distances of a mode's worst channel, for both exposure classes."""

    radio: str
    mode: str
    antenna: str | None
    frequency_mhz: float
    distance_mm: float
    unit: str
    general_limit: float
    occupational_limit: float
    general_mm: float
    occupational_mm: float
    general_duty_cycle: float = 1  # each class has its own averaging time
    occupational_duty_cycle: float = 1
    curve: tuple[tuple[float, float], ...]  # mm and density; straight between them on log axes
    regions: tuple[Region, ...]
    near_field_mm: float | None = None  # λ/2π, if a compliance distance of the mode is inside it


class Condition(Record):
    """One condition of a Checklist, and what was found for this product."""

    text: str
    found: str
    met: bool


class Checklist(Record):
    """The conditions under which a charger needs no inquiry."""

    radio: str
    clause: str
    conditions: tuple[Condition, ...]
    inquiry: str | None
    passes: bool


class Assessment(Record):
    """The product under one rule set. The `spare` fields describe its power margin."""

    rules: str
    verdict: Verdict
    conclusion: str
    headline: str
    rows: tuple[Row, ...]
    groups: tuple[Group, ...]
    margin_db: float | None
    separation_mm: float | None
    power_cut_db: float | None
    spare_db: float | None = None
    # The row, and the group, that is nearest its limit once the power has risen by that much.
    spare_row: Row | None = None
    spare_group: Group | None = None
    public_separation_mm: float | None = None
    gains: tuple[GainLimit, ...] = ()
    antenna_distances: tuple[AntennaDistance, ...] = ()
    reaches: tuple[Reach, ...] = ()
    checklists: tuple[Checklist, ...] = ()


class SpecEdit(Record):
    """A key of the spec to write, in order to choose an option."""

    key: str  # its whole path, such as "radios[0].body"
    value: str | tuple[str, ...] | dict[str, Any] | None  # None if the user must give the figure
    hint: str = ""  # what to write then, such as "<the antenna gain> dBi"
    # "append" adds an item to the list at `key`, and "table" is a change to a power table itself.
    action: Literal["add", "replace", "append", "table"]
    file: str
    line: int


class Option(Record):
    """One answer to a question: either an edit to the spec, or a declaration."""

    label: str
    set: SpecEdit | None = added(None)
    declaration: str | None = added(None)


class Declared(Record):
    """A declaration about the product or its use that the engineer has made."""

    text: str
    regime: str | None = None  # if only one regulator's exhibit prints it


class Finding(Record):
    """A warning, note or question about the spec, with its place."""

    code: str
    severity: Literal["warning", "note"]
    message: str
    file: str
    line: int
    field: str
    open: bool = False
    id: str | None = None  # of a question, open or answered
    answer: str | None = None
    options: tuple[Option, ...] = added(())  # of an open question
    refusal: str | None = added(None)  # why the reason under `confirmed` leaves it open


class Question(Record):
    """An open question as the draft prints it, with no word of files."""

    id: str
    text: str
    options: tuple[Option, ...] = added(())  # these name files, so the PDF does not carry them


class Result(Record):
    """The evaluation of one product under all of its rule sets, with the inputs it came from."""

    format: Literal[1] = 1
    version: str
    digest: str
    verdict: Verdict
    assessments: tuple[Assessment, ...]
    findings: tuple[Finding, ...]
    inputs: Spec
    images: dict[str, str]
    questions: tuple[Question, ...] = ()
    declarations: tuple[Declared, ...] = added(())
    # Where to look for house templates. It is not saved, so that a result can be moved.
    workspace: Path | None = Field(default=None, exclude=True)

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "warning"]

    def to_json(self) -> str:
        return self.model_dump_json()
