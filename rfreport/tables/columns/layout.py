"""The second stage, for the table: which columns are read, and which are only compared."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.tables.columns.column import Column, mark_unclear
from rfreport.tables.columns.dependent_roles import settle_roles
from rfreport.tables.columns.named_roles import WORD_KEYS
from rfreport.tables.columns.roles import CONDUCTED, DIMENSION, POWERS, RADIATED

LABELS = (
    "name",
    "technology",
    "band",
    "channel",
    "antenna",
    "chain",
    "place",
    "label",
    "condition",
)
REPEATED = "gives the same figure as another"
LONE_CHAIN = "is named as a chain, and no other is"
_ORIGINAL = ("db", "mhz", "mm")


class ColumnGroup(NamedTuple):
    """One figure of a row: a column, or a column for each chain and perhaps their total."""

    whole: Column | None
    chains: tuple[Column, ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        return (self.whole, *self.chains) if self.whole else self.chains

    @property
    def first(self) -> Column:
        return self.whole or self.chains[0]


class ComparedColumn(NamedTuple):
    """A figure of the lab's that is held against ours. If it is a worse input, it counts."""

    role: str
    figure: ColumnGroup
    may_be_lower: bool = False


@dataclass
class Layout:
    """How a line gives one row. A table that runs across has a layout for each of its points."""

    frequency: str = ""
    channel: str = ""
    variant: str = ""
    level: str = ""  # the key of the power that is read
    read: dict[str, ColumnGroup] = field(default_factory=dict)  # by the key of a mode
    checks: list[ComparedColumn] = field(default_factory=list)
    twins: list[Column] = field(default_factory=list)  # a frequency or separation again
    labels: list[Column] = field(default_factory=list)
    others: list[Column] = field(default_factory=list)

    def label(self, *roles: str) -> Column | None:
        return next((column for column in self.labels if column.role in roles), None)


def _figures(columns: Sequence[Column]) -> list[ColumnGroup]:
    """Chains of one role and unit go together, with their total."""
    families = defaultdict(list)
    for column in columns:
        if column.said.chain and (
            column.role in (*CONDUCTED, "eirp", "erp") or column.role == "gain"
        ):
            families[column.role, column.unit].append(column)
    figures, rest = [], [each for each in columns if not any(each in f for f in families.values())]
    for (role, unit), chains in families.items():
        totals = [each for each in rest if each.is_total and each.role in (role, "power")]
        totals.sort(key=lambda each: (each.role != role, each.unit != unit))
        if len({each.said.chain for each in chains}) < len(chains):
            chains[-1].doubt = "names the same chain as another"
        total = totals[0] if totals and role != "gain" else None
        if chains[0].given and not (total or chains[1:]):
            chains[0].doubt = LONE_CHAIN
        if total:
            rest.remove(total)
            total.role = role
        figures.append(
            ColumnGroup(total, tuple(chains)) if total or chains[1:] else ColumnGroup(chains[0])
        )
    figures += map(ColumnGroup, rest)
    # Of one figure in two units, the one in decibels is as a rule the original; MHz and mm have
    # the most digits.
    return sorted(
        figures,
        key=lambda each: (
            each.first.role == "gain" and bool(each.chains),
            "array" in each.first.said.tags and each.first.role == "gain",
            not each.first.unit.startswith(_ORIGINAL),
            "tune-up" not in each.first.said.tags,
            not each.first.is_total,
            min(column.position for column in each.columns),
        ),
    )


def _second(layout: Layout, key: str, figure: ColumnGroup) -> None:
    """A second column for one figure."""
    column, first = figure.first, layout.read[key].first
    same_words = column.said.tags - {"filler", "antenna"} == first.said.tags - {"filler", "antenna"}
    if key in ("frequencies", "separation") and column.unit != first.unit:
        layout.twins.append(column)
    elif (
        key == "frequencies"
        and all(each.said.tags & {"min", "max", "variant"} for each in (column, first))
        and not layout.read[key].chains
    ):
        layout.read[key] = ColumnGroup(None, (first, column))
    elif key not in (layout.level, "measured_power", "gain") or (
        column.unit == first.unit and column.title == first.title
    ):
        column.doubt = REPEATED
    else:
        role = "declared" if key == layout.level else key
        layout.checks.append(
            ComparedColumn(role, figure, not same_words or column.unit == first.unit)
        )


def _fill(layout: Layout, columns: Sequence[Column]) -> Layout:
    figures = _figures(columns)
    source = next((role for role in POWERS if any(f.first.role == role for f in figures)), "")
    layout.level = source if source in RADIATED else "power" if source else ""
    for figure in figures:
        column, role = figure.first, figure.first.role
        if role == source:
            key = layout.level
        elif role in ("power", "measured_power"):
            key = "measured_power"  # beside a tune-up column, it counts only if it is higher
        else:
            key = role if role in (*DIMENSION, *WORD_KEYS) and role not in POWERS else ""
        if key in layout.read:
            _second(layout, key, figure)
        elif key:
            layout.read[key] = figure
        elif role in ("maximum", "time-averaged", *RADIATED):
            # What a test reached may lie under what is declared.
            tags = column.said.tags
            reached = role == "maximum" and source == "tune-up" and "tune-up" not in tags
            lower = reached or role == "time-averaged" or bool(tags & {"measured", "time-averaged"})
            lower = lower or (role in RADIATED and "average" in tags)
            lower = lower or any(
                each.figure.first.title == column.title and each.figure.first.unit == column.unit
                for each in layout.checks
            )
            layout.checks.append(
                ComparedColumn(role if role in RADIATED else "maximum", figure, lower)
            )
        elif role in ("result", "limit", "ratio", "safe_distance", "lab_distance"):
            layout.checks.append(ComparedColumn(role, figure))
        else:
            (layout.labels if role in LABELS else layout.others).extend(figure.columns)
    layout.labels.sort(key=lambda each: (not each.unit.startswith(_ORIGINAL), each.position))
    return layout


def _point(column: Column, columns: Sequence[Column]) -> tuple[str, str, str]:
    """The frequency, channel and variant that a column is for, where the table runs across."""
    said = column.said
    if column.role in (*LABELS, "detail", "frequencies", "remark", "unit", "ignore"):
        return "", "", ""
    variant = said.variant
    if said.chain and "siso" in said.tags:
        variant = f"{variant} SISO {said.chain}".strip()
    repeats = [each for each in columns if each.given and each.role == column.role]
    if column.given and column.role in POWERS and not said.chain and not said.runs_across:
        whole = [each for each in repeats if not each.said.chain and each.unit == column.unit]
        variant = column.title or column.key if len(whole) > 1 else ""
    if said.frequency and any(each.role == "frequencies" for each in columns):
        return "", "", f"{variant} {said.frequency}".strip()
    return said.frequency, said.channel, variant


def layouts_of(columns: Sequence[Column], has_separation: bool) -> list[Layout]:
    """Empty if a column is unclear; that column then says why."""
    settle_roles(columns, has_separation)
    mark_unclear(columns)
    if any(column.doubt for column in columns):
        return []
    points = [_point(column, columns) for column in columns]
    # Only powers make a table run across. A limit "for 802.11b" is just a limit.
    real = {point for point, each in zip(points, columns, strict=True) if each.role in POWERS}
    groups: dict[tuple[str, str, str], list[Column]] = defaultdict(list)
    for point, column in zip(points, columns, strict=True):
        if "siso" in column.said.tags and column.said.chain:
            column.said = column.said._replace(chain="")
        groups[point if point in real else ("", "", "")].append(column)
    shared = groups.pop(("", "", ""), [])
    grouped = {column.role for group in groups.values() for column in group} & {*POWERS}
    if own := [column for column in shared if column.role in grouped]:
        groups["", "", ""], shared = own, [each for each in shared if each not in own]
    layouts = [
        _fill(Layout(*point), [*shared, *group])
        for point, group in (groups or {("", "", ""): []}).items()
    ]
    mark_unclear([column for column in columns if column.doubt])
    return [] if any(column.doubt for column in columns) else layouts
