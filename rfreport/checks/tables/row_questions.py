"""Makes one question of a doubt that many rows of a table share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt, FindDoubts, TrialChange
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.tables.edits import Edit, radio_named
from rfreport.checks.tables.question_ids import topic_key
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


def doubt_of_rows(
    context: CheckContext, table: RadioTable, questions: Sequence[RowQuestion]
) -> Doubt:
    """Join the questions of one topic. They are tried only if every one of them can be."""
    first, radio = questions[0], radio_named(context, table.radio)
    changes = [question.change for question in questions if question.change]
    observation = Observation(
        f"{table.radio}: {first.message}",
        first.place,
        id_key=topic_key(table.radio, first.topic, (question.detail for question in questions)),
        question=first.question,
        edits=[edit(context, radio) for edit in first.edits],
        declaration=Declaration("No", first.declaration),
        modes=[mode for change in changes for mode in change.modes] or table.modes,
    )
    return Doubt(
        observation, changes if len(changes) == len(questions) else (), first.states_figure
    )


def for_each_table(find: Callable[[Sequence[ResolvedRow]], Iterable[RowQuestion]]) -> FindDoubts:
    """Turn a function of one table's rows into one that finds a doubt for each topic."""

    @wraps(find)
    def find_doubts(context: CheckContext) -> Iterator[Doubt]:
        for table in context.evidence(RadioTable):
            by_topic = defaultdict(list)
            for question in find(table.rows):
                by_topic[question.topic].append(question)
            for questions in by_topic.values():
                yield doubt_of_rows(context, table, questions)

    return find_doubts


def rows_with_power(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Leave out the rows of measured fields."""
    return [row for row in rows if row.source.layout.power_key]
