"""The records that a rule set is built from. Start with RuleSet and Method."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.result import Condition
from rfreport.rules.sources import Source

Status = Literal["rule", "quoted", "unchecked", "ours"]


class Citation(NamedTuple):
    """Where a figure comes from, and how well that was checked (see docs/methods.md)."""

    clause: str
    status: Status
    subject: str


class MethodOutcome(NamedTuple):
    """The result of one method for one source. The first citation is the governing clause."""

    value: float
    limit: float
    unit: str
    ratio: float
    passes: bool
    citations: tuple[Citation, ...]
    working: Mapping[str, float | str]
    # These two are set only where the verdict depends on more than `ratio`.
    deciding: float | None = None  # the ratio to show in its place
    strictest: float | None = None  # the greatest of all the ratios that must not exceed 1

    @property
    def share(self) -> float:
        """The fraction of its limit that the exhibit shows for the source."""
        return self.ratio if self.deciding is None else self.deciding

    @property
    def worst_ratio(self) -> float:
        """The greatest of the ratios that must not exceed 1."""
        return self.strictest or self.ratio


def compare(
    value: float, limit: float, unit: str, *citations: Citation, **working: float | str
) -> MethodOutcome:
    """Compare a value with its limit. `working` holds intermediate figures for the exhibit."""
    return MethodOutcome(
        value, limit, unit, value / limit, at_most(value, limit), citations, working
    )


class ResultColumn(NamedTuple):
    """A column of a method's result table. `key` names a figure of the row or of its working."""

    heading: str
    unit: str | None  # None for the row's own unit
    key: str
    show: Callable[[float], str] = printing.significant


def trimmed(number: float) -> str:
    """Format to four significant figures, without padding an exact limit: 3 stays "3"."""
    text = printing.significant(number)
    return printing.plain(number) if float(text) == number and number > 1e-3 else text


DISTANCE_MM = ResultColumn("Distance", "mm", "distance_mm", printing.plain)
DISTANCE_CM = ResultColumn("Distance", "cm", "distance_mm", lambda mm: printing.plain(mm / 10))
POWER = ResultColumn("Power\xa0P", "mW", "power_mw", printing.power)
EIRP = ResultColumn("EIRP", "mW", "eirp_mw", printing.power)
ERP = ResultColumn("ERP", "mW", "erp_mw", printing.power)
GREATER = ResultColumn("Greater value", "mW", "value", printing.power)
LIMIT = ResultColumn("Limit", None, "limit", trimmed)
RATIO = ResultColumn("Ratio", "", "ratio", printing.ratio)


class Zone(NamedTuple):
    """A region around a dish, with its maximum power density."""

    name: str
    from_mm: float | None
    to_mm: float | None
    density: float


class Profile(NamedTuple):
    """Power density against distance in mm: a power law within each zone."""

    unit: str
    limit: float
    density: Callable[[float], float]
    zones: tuple[Zone, ...] = ()


class Window(NamedTuple):
    """The time over which a duty cycle may be averaged."""

    seconds: float
    citation: Citation


class FollowUp(NamedTuple):
    """What a source that does not pass needs next."""

    sentence: str
    is_sar_evaluation: bool = False


def is_known_by_power(source: Source) -> bool:
    """Return whether the source has a power, and not a probe's reading. It may be implanted."""
    return source.reading is None


def radiates_outside(source: Source) -> bool:
    """Return whether this is the usual kind of source: known by its power, and not implanted."""
    return source.reading is None and not source.implant


@dataclass(frozen=True, eq=False)
class Method:
    """One way to show compliance: an exemption, a calculation or a measurement."""

    name: str
    title: str
    kind: Literal["exemption", "far-field", "sar", "density", "measured"]
    # Why it does not apply to a source of its category, such as a frequency out of range; or None.
    restriction: Callable[[Source], str | None]
    evaluate: Callable[[Source], MethodOutcome]
    columns: tuple[ResultColumn, ...]
    # Whether it is meant for this kind of source at all. If not, the exhibit does not mention it.
    offered: Callable[[Source], bool] = radiates_outside
    category: Literal["portable", "mobile"] | None = None  # only under 20 cm, or only from there on
    replaces: str | None = None  # the method that it stands in for, even if the spec pins that one
    last_resort: bool = False  # tried after the others, even after a pinned one
    # The powers that it reads; with both, it takes the greater.
    conducted: bool = False
    radiated: Literal["eirp_mw", "erp_mw"] | None = None
    # Frequencies between which its ratio only rises or only falls.
    edges_mhz: Callable[[Source], Iterable[float]] = lambda source: ()
    min_distance_mm: Callable[[Source], float | None] = lambda source: None
    # Given only where the ratio is not in proportion to the power.
    max_power_mw: Callable[[Source], float] | None = None
    profile: Callable[[Source], Profile] | None = None

    @property
    def is_reported(self) -> bool:
        """Whether it takes a SAR or a power density from a test report."""
        return self.kind in ("sar", "density")

    @property
    def is_measurement(self) -> bool:
        """Whether it takes a reported figure or a probe's reading, and calculates nothing."""
        return self.is_reported or self.kind == "measured"

    def is_pinned(self, source: Source) -> bool:
        """Return whether the spec's `method` key chose this method for the source."""
        return source.pinned in (self.name, self.replaces or self.name) and not self.last_resort

    def excludes(self, source: Source) -> str | None:
        """Return why the source is outside the method's scope, or None if it is inside."""
        if self.category == "portable" and not source.portable:
            return "applies only under 20 cm"
        if self.category == "mobile" and source.portable:
            return too_close(source)
        return self.restriction(source)

    def why_unusable(self, source: Source) -> str | None:
        """Return why it cannot evaluate the source: out of scope, or no gain is known.

        Else None.
        """
        if reason := self.excludes(source):
            return reason
        return "needs the antenna gain" if self.radiated and source.known_eirp_mw is None else None


# Cached, because a source's row, its part in each sum and the searches all try the same methods.
@lru_cache(maxsize=2048)
def attempt(method: Method, source: Source) -> MethodOutcome | str:
    """Evaluate a source by a method that is offered for it, or return why that cannot be done."""
    return method.why_unusable(source) or method.evaluate(source)


class SourceEvaluation(NamedTuple):
    """The method used for a source, its outcome, and why each other method was not used."""

    source: Source
    method: Method | None
    outcome: MethodOutcome | None
    passed_over: tuple[tuple[Method, str | MethodOutcome], ...] = ()

    @property
    def passes(self) -> bool:
        return self.outcome is not None and self.outcome.passes

    @property
    def severity(self) -> tuple[bool, float]:
        """A sort key that puts the worst case last: any fail after any pass, then by ratio."""
        return not self.passes, self.outcome.ratio if self.outcome else inf


class ExposureRatio(NamedTuple):
    """What one source adds to a simultaneous sum. `basis` describes it in the exhibit."""

    method: Method
    outcome: MethodOutcome
    basis: str

    def citing(self, citation: Citation) -> "ExposureRatio":
        """Return a copy with one more citation."""
        citations = (*self.outcome.citations, citation)
        return self._replace(outcome=self.outcome._replace(citations=citations))


ExposureRatioOf = Callable[[SourceEvaluation], ExposureRatio | None]


class SumRule(NamedTuple):
    """One way to add up simultaneous sources, and the clause that allows it."""

    citation: Citation
    exposure_ratio: ExposureRatioOf
    density_exposure_ratio: ExposureRatioOf | None = None


class GroupExemption(NamedTuple):
    """An exemption under which a simultaneous combination passes without a sum of ratios."""

    citation: Citation
    combined: Literal["sum", "highest"]
    ratio: float
    exposure_ratio: ExposureRatioOf


@dataclass(frozen=True, eq=False)
class RuleSet:
    """One regulation: its methods, how it sums sources, and what the exhibit says of it."""

    name: str
    regime: str  # a spec names at most one rule set of each
    title: str
    templates: tuple[str, ...]  # folders of templates/, searched in order
    methods: tuple[Method, ...]  # in the order in which they are tried
    window: Callable[[Source], Window]  # the averaging time
    exposure_ratio: ExposureRatioOf  # what a source adds to a simultaneous sum
    sum_citation: Citation
    # The conclusion: for a source that fails, and for a product that passes.
    needed: Callable[[SourceEvaluation], FollowUp]
    passed: Callable[[Sequence[SourceEvaluation]], str]
    citations: tuple[Citation, ...]
    tables: Mapping[str, object]  # for the templates to print
    exposure_labels: Mapping[str, str]
    evaluation_labels: Mapping[str, str]  # by Method.kind
    identifiers: Mapping[str, str] = field(default_factory=dict)  # product key to its label
    paper: Literal["letter", "a4"] = "letter"
    # Takes the sources of each radio in a combination, and the spacing of their antennas in mm.
    exempt_group: Callable[[Sequence[Sequence[Source]], float | None], GroupExemption | None] = (
        lambda radios, antenna_spacing_mm: None
    )
    density_exposure_ratio: ExposureRatioOf | None = None  # for a second sum that must also pass
    second_sum: SumRule | None = None  # an alternative, tried if the first sum fails
    # The conditions that a wireless charger must meet.
    checklist: Callable[[Sequence[SourceEvaluation]], tuple[Citation, list[Condition]]] | None = (
        None
    )

    def averaged(self, source: Source) -> Source:
        """Return the source with its bursts averaged over this rule set's averaging time."""
        return source.averaged(self.window(source).seconds) if source.burst else source

    def method(self, name: str | None) -> Method | None:
        return next((method for method in self.methods if method.name == name), None)


def outside(source: Source, low_mhz: float, high_mhz: float) -> str | None:
    """Return why a frequency range excludes the source, or None if the source is in it."""
    if low_mhz <= source.frequency_mhz <= high_mhz:
        return None
    return f"applies only from {printing.plain(low_mhz)} to {printing.plain(high_mhz)} MHz"


def too_close(source: Source) -> str | None:
    """Return why a method for 20 cm or more excludes the source, or None if it does not."""
    return "applies only at 20 cm or more" if source.portable else None
