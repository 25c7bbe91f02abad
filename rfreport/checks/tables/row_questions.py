"""Makes one question of a doubt that many rows of a table share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.tables.question_ids import topic_key
from rfreport.errors import Place
from rfreport.spec.table_evidence import RadioTable, ResolvedRow


class RowQuestion(NamedTuple):
    """A question about one row. `topic` and `detail` go into its id, so never reword them."""

    topic: str  # the rows of one topic make one question, in the words of the first
    detail: str  # the text or figure that is in doubt
    message: str
    place: Place


CheckFunction = Callable[[CheckContext], Iterator[Observation]]


def for_each_table(find: Callable[[Sequence[ResolvedRow]], Iterable[RowQuestion]]) -> CheckFunction:
    """Turn a function of one table's rows into a check, which asks once for each topic."""

    @wraps(find)
    def check(context: CheckContext) -> Iterator[Observation]:
        for table in context.evidence(RadioTable):
            by_topic = defaultdict(list)
            for question in find(table.rows):
                by_topic[question.topic].append(question)
            for topic, questions in by_topic.items():
                id_key = topic_key(table.radio, topic, (question.detail for question in questions))
                first = questions[0]
                yield Observation(f"{table.radio}: {first.message}", first.place, id_key)

    return check


def rows_with_power(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Leave out the rows of measured fields."""
    return [row for row in rows if row.source.layout.power_key]
