"""Makes one question of a doubt that many rows of a table share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial, wraps
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import NEVER_WARN, WARN_IF_WORSE, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.question_ids import topic_key
from rfreport.checks.tables.edits import Edit
from rfreport.checks.what_if import TrialChange
from rfreport.errors import Place
from rfreport.spec.table_evidence import RadioTable, ResolvedRow


class RowQuestion(NamedTuple):
    """A question about one row. `topic` and `detail` go into its id, so never reword them."""

    topic: str  # the rows of one topic make one question, in the words of the first
    detail: str  # the text or figure that is in doubt
    place: Place
    message: str
    question: str
    edits: Sequence[Edit]
    declaration: str  # what the engineer vouches for by answering "No"
    change: TrialChange | None = None  # if the doubt can be tried
    states_figure: bool = False


def _question(
    context: CheckContext, table: RadioTable, questions: Sequence[RowQuestion]
) -> Observation:
    first, radio = questions[0], context.radio_named(table.radio)
    changes = [question.change for question in questions if question.change]
    return Observation(
        f"{table.radio}: {first.message}",
        first.place,
        id_key=topic_key(table.radio, first.topic, (question.detail for question in questions)),
        question=first.question,
        edits=[edit(context, radio) for edit in first.edits],
        declaration=Declaration("No", first.declaration),
        modes=[mode for change in changes for mode in change.modes] or table.modes,
    )


def doubts_by_topic(
    context: CheckContext, table: RadioTable, questions: Iterable[RowQuestion]
) -> Iterator[Doubt]:
    """Join the questions of each topic. They are tried only if every one of them can be."""
    by_topic = defaultdict(list)
    for question in questions:
        by_topic[question.topic].append(question)
    for own in by_topic.values():
        changes = [question.change for question in own if question.change]
        can_be_tried = len(changes) == len(own) and any(change.modes for change in changes)
        yield Doubt(
            partial(_question, context, table, own),
            changes if can_be_tried else (),
            WARN_IF_WORSE if own[0].states_figure else NEVER_WARN,
        )


def for_each_table(
    find: Callable[[Sequence[ResolvedRow]], Iterable[RowQuestion]],
) -> Callable[[CheckContext], Iterator[Doubt]]:
    """Turn a function of one table's rows into one that finds a doubt for each topic."""

    @wraps(find)
    def find_doubts(context: CheckContext) -> Iterator[Doubt]:
        for table in context.evidence(RadioTable):
            yield from doubts_by_topic(context, table, find(table.rows))

    return find_doubts


def rows_with_power(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Leave out the rows of measured fields."""
    return [row for row in rows if row.source.layout.power_key]
