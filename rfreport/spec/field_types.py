"""The types of value that a spec's keys take, each with its validator and its JSON Schema."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Annotated, Any, get_args

from pydantic import BeforeValidator, PlainValidator, ValidationInfo, WithJsonSchema

from rfreport import inputs
from rfreport.common import limits
from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.common.problems import past_limit, suggestion
from rfreport.errors import quoted, refusal
from rfreport.inputs import SpanMhz
from rfreport.quantities import dates, duty_cycles, field_levels, parsing, powers
from rfreport.quantities.numbers import NotUnderstoodError
from rfreport.spec.context import LoadContext
from rfreport.spec.evidence import TypedPower
from rfreport.spec.images import read_image
from rfreport.spec.section import Section, context_of

# An editor's YAML reader takes 1.10 for a number, NO for a boolean and 2026-03-04 for a date.
SCALAR: dict[str, Any] = {"not": {"type": ["object", "array", "null"]}}
_QUANTITY = {"type": "string"}
_SEVERAL_FIGURES = re.compile(r"\d[^\d.,]+\d|\d, ")
_GIVE_MAXIMUM, _GIVE_MINIMUM = "give the maximum", "give the minimum"
_GIVE_TOTAL = "give the sum of chains that transmit together, and a mode to each alternative"
_SEPARATORS = (*",;/&，；／、", "and")


def one_or_list(schema: dict[str, Any], item: dict[str, Any] | None = None) -> WithJsonSchema:
    """Make the schema of a key that takes one value or a list."""
    return WithJsonSchema({"anyOf": [schema, {"type": "array", "items": item or schema}]})


def text_of(node: Node) -> Text:
    """Get a node's text, and refuse a mapping, a list or an empty value."""
    if isinstance(node, Map):
        raise refusal(node.place, 'this takes one value; text with ": " or "{" needs quotes')
    if isinstance(node, Seq):
        raise refusal(node.place, 'this takes one value; text that starts with "[" needs quotes')
    if not node.strip():
        raise refusal(node.place, "has no value; fill it in")
    return node


def items_of(node: Node) -> list[Node]:
    """Get a list's items, or a single value as a list of one. Refuse an empty list."""
    if isinstance(node, Seq) and not node:
        raise refusal(node.place, "the list is empty; fill it in")
    return list(node) if isinstance(node, Seq) else [node]


def _parsed(parse: Callable[[Text], Any], text: Text) -> Any:
    """Run a parser, and turn its ValueError into an error with the text and its place."""
    try:
        return parse(text)
    except ValueError as error:
        raise refusal(text.place, f"{quoted(text)} {error}") from None


def _limited(text: Text, limit: int) -> Text:
    """Refuse a text that is longer than `limit`."""
    if len(text) > limit:
        raise refusal(text.place, f"the text is too long: the limit is {limit:,} characters")
    return text


def _one_quantity(
    parse: Callable[[Text], Any], instead: str = "", is_power: bool = False
) -> PlainValidator:
    """Make the validator of a key that takes one quantity.

    `instead` tells a user who gave several figures which one is the worst case. A power is also
    kept as it was typed, so that a check can ask whether "MW" means megawatts.
    """

    def read(node: Node, info: ValidationInfo) -> Any:
        if instead and isinstance(node, Seq):
            raise refusal(node.place, f"this takes one value; {instead}")
        text = _limited(text_of(node), limits.LINE_CHARACTERS)
        try:
            value = parse(text)
        except ValueError as error:
            several = (
                instead and isinstance(error, NotUnderstoodError) and _SEVERAL_FIGURES.search(text)
            )
            advice = f". Of several figures, {instead}" if several else ""
            raise refusal(text.place, f"{quoted(text)} {error}{advice}") from None
        if is_power:
            context_of(info).evidence.append(TypedPower(text))
        return value

    return PlainValidator(read)


def _figure_or_by_position(parse: Callable[[Text], float]) -> PlainValidator:
    """Make the validator of a key that takes one figure, or positions' names with a figure each."""
    read_one: Any = _one_quantity(parse, _GIVE_MAXIMUM).func

    def read(node: Node, info: ValidationInfo) -> Any:
        if not isinstance(node, Map):
            return read_one(node, info)
        if not node:
            raise refusal(node.place, "has no value; fill it in")
        figures: dict[Text, float] = {}
        for typed, figure in node.items():
            name = Text(line_of(Text(typed, figure.place), info), figure.place)
            if name in figures:
                raise refusal(figure.place, f"this position is given twice; {_GIVE_MAXIMUM}")
            figures[name] = read_one(figure, info)
        return figures

    return PlainValidator(read)


def _joined(node: Node) -> Text:
    """Join a list of quantities back as it was typed: YAML splits [433,92 MHz] at its comma."""
    first, *rest = map(text_of, items_of(node))
    if len(rest) > limits.ROWS:
        raise past_limit(node.place, "too many rows in one list", limits.ROWS)
    return Text(first + "".join(("," if item.glued else ", ") + item for item in rest), node.place)


def _quantity_list(parse: Callable[[Text, str], Any]) -> PlainValidator:
    """Make the validator of a key that takes several quantities, in one line or as a list."""

    def read(node: Node, info: ValidationInfo) -> Any:
        text = _joined(node)
        # A list in one line of text costs as much to read as one in brackets.
        context_of(info).budget.spend(text.place, sum(map(text.lower().count, _SEPARATORS)), 0)
        # The name of the mode or radio has been read by now, and may tell whose channels these are.
        values = _parsed(lambda typed: parse(typed, info.data.get("name") or ""), text)
        if isinstance(node, Seq) and 0 < len(values) < len(node):
            advice = "put a space after a comma between items, and write decimals with a point"
            raise refusal(text.place, f"{quoted(text)} reads two ways in brackets; {advice}")
        return values

    return PlainValidator(read)


def _rating(node: Node, info: ValidationInfo) -> Text:
    """Get a charger's rating, in one line or as a list. Keep it for the checks on units."""
    text = _limited(_joined(node), limits.LINE_CHARACTERS)
    context_of(info).evidence.append(TypedPower(text))
    return text


def _printable(node: Node, context: LoadContext, limit: int) -> str:
    """Get text for the exhibit. Refuse control characters, and record the characters used."""
    text = _limited(text_of(node), limit)
    if control := re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e]", text):
        raise refusal(text.place, f"U+{ord(control[0]):04X} cannot be printed; remove it")
    composed = unicodedata.normalize("NFC", text)
    context.note_characters(Text(composed, text.place))
    return composed.strip()


def line_of(node: Node, info: ValidationInfo) -> str:
    """Read one line of text, with single spaces."""
    return " ".join(_printable(node, context_of(info), limits.LINE_CHARACTERS).split())


def lines_of(node: Node, info: ValidationInfo) -> str:
    """Read a longer text, given whole or as a list of lines."""
    context, limit = context_of(info), limits.PROSE_CHARACTERS
    text = "\n".join(_printable(item, context, limit) for item in items_of(node))
    return str(_limited(Text(text, node.place), limit))


def word_of(node: Node, words: Iterable[str]) -> str:
    """Read one of `words`, in any case, with a space, slash or underscore for a hyphen."""
    text, known = text_of(node), list(words)
    word = re.sub(r"[\s_/–-]+", "-", text.strip().lower())
    if word not in known:
        raise refusal(text.place, f"{quoted(text)} is not known; {suggestion(word, known)}")
    return word


def words_of(node: Node, words: Collection[str]) -> Iterator[str]:
    """Read several of `words`, from a list or separated by commas."""
    texts = [text_of(item) for item in items_of(node)]
    return (word_of(Text(word, text.place), words) for text in texts for word in text.split(","))


class OneOf:
    """Marks a field as one of some words, in any case."""

    def __init__(self, words: Any) -> None:
        self.words = list(get_args(words) or words)

    @property
    def schema(self) -> dict[str, Any]:
        # The enum gives completion; the pattern lets other capitals through, as we do.
        spellings = "|".join(self.words)
        either_case = re.sub("[a-z]", lambda letter: f"[{letter[0]}{letter[0].upper()}]", spellings)
        pattern = f"^({either_case.replace('-', '[-_/ ]')})$"
        return {"anyOf": [{"enum": self.words}, {"type": "string", "pattern": pattern}]}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        validator = PlainValidator(lambda node: word_of(node, self.words))
        return validator.__get_pydantic_core_schema__(source, handler)

    def __get_pydantic_json_schema__(self, core_schema: Any, handler: Any) -> dict[str, Any]:
        return self.schema


def each(section: type[Section], limit: int = limits.ROWS) -> BeforeValidator:
    """Make the validator of a list of sections. It reports and skips an item that is no mapping."""

    def mappings(node: Node, info: ValidationInfo) -> list[Node]:
        start = f'"- {section.required[0]}:"'
        if not isinstance(node, Seq):
            raise refusal(node.place, f"this takes a list; start each item with {start}")
        if len(items_of(node)) > limit:
            raise past_limit(node.place, "too many items in the list", limit)
        for item in node:
            if not isinstance(item, Map):
                context_of(info).problems.add(item.place, f"start this item with {start}")
        return [item for item in node if isinstance(item, Map)]

    return BeforeValidator(mappings)


def _image(node: Node, info: ValidationInfo) -> str:
    """Read the image file that a key names, and give its SHA-256."""
    digest: str = _parsed(lambda name: read_image(name, context_of(info)), text_of(node))
    return digest


def _flag(node: Node) -> bool:
    return word_of(node, ("true", "false", "yes", "no")) in ("true", "yes")


def _parts(node: Node) -> tuple[str, ...]:
    """Read the names of the exhibit's parts."""
    return tuple(sorted(set(words_of(node, get_args(inputs.Part)))))


_scalar, _quantity = WithJsonSchema(SCALAR), WithJsonSchema(_QUANTITY)
_quantities = one_or_list(_QUANTITY, {"type": ["string", "number"]})
_by_position = WithJsonSchema(
    {
        "anyOf": [
            _QUANTITY,
            {"type": "object", "additionalProperties": _QUANTITY, "minProperties": 1},
        ]
    }
)

Line = Annotated[str | None, PlainValidator(line_of), _scalar]
Lines = Annotated[str | None, PlainValidator(lines_of), one_or_list(SCALAR)]
Names = Annotated[
    tuple[str, ...] | None,
    PlainValidator(lambda node, info: tuple(line_of(item, info) for item in items_of(node))),
    one_or_list(SCALAR),
]
FileName = Annotated[Any, PlainValidator(text_of), _quantity]
Image = Annotated[str | None, PlainValidator(_image), _quantity]
Date = Annotated[datetime.date | None, _one_quantity(dates.date), _scalar]
Flag = Annotated[
    bool | None, PlainValidator(_flag), WithJsonSchema({"type": ["boolean", "string"]})
]

Frequencies = Annotated[
    tuple[SpanMhz, ...] | None, _quantity_list(parsing.frequencies_mhz), _quantities
]
Bands = Annotated[tuple[SpanMhz, ...] | None, _quantity_list(parsing.bands_mhz), _quantities]
Gains = Annotated[
    tuple[float, ...] | None, _quantity_list(lambda text, _: parsing.gains_dbi(text)), _quantities
]
Gain = Annotated[float | None, _one_quantity(parsing.single_gain_dbi, _GIVE_MAXIMUM), _quantity]
Distance = Annotated[float | None, _one_quantity(parsing.distance_mm, _GIVE_MINIMUM), _quantity]
Loss = Annotated[float | None, _one_quantity(parsing.loss_db, _GIVE_MINIMUM), _quantity]
DutyCycle = Annotated[
    duty_cycles.Duty | None, _one_quantity(duty_cycles.duty, _GIVE_MAXIMUM), _quantity
]
Share = Annotated[float | None, _one_quantity(parsing.share, _GIVE_MAXIMUM), _quantity]
Sar = Annotated[
    float | dict[str, float] | None, _figure_or_by_position(parsing.sar_w_kg), _by_position
]
PowerDensity = Annotated[
    float | dict[str, float] | None,
    _figure_or_by_position(parsing.power_density_w_m2),
    _by_position,
]
Power = Annotated[
    powers.Power | None, _one_quantity(powers.power, _GIVE_TOTAL, is_power=True), _quantity
]
FieldStrength = Annotated[
    powers.Power | None, _one_quantity(powers.field_strength, _GIVE_MAXIMUM), _quantity
]
SinglePower = Annotated[
    float | None, _one_quantity(powers.single_power_mw, _GIVE_TOTAL, is_power=True), _quantity
]
RatedPower = Annotated[
    float | None,
    PlainValidator(lambda node, info: _parsed(powers.rated_power_mw, _rating(node, info))),
    _quantities,
]
Tolerance = Annotated[
    powers.Tolerance | None, _one_quantity(powers.tolerance, _GIVE_MAXIMUM), _quantity
]
ServiceLimit = Annotated[inputs.ServiceLimit | None, _one_quantity(powers.service_limit), _quantity]
ElectricField = Annotated[
    float | None, _one_quantity(field_levels.electric_v_m, _GIVE_MAXIMUM), _quantity
]
MagneticField = Annotated[
    float | None, _one_quantity(field_levels.magnetic_a_m, _GIVE_MAXIMUM), _quantity
]
Parts = Annotated[tuple[str, ...] | None, PlainValidator(_parts), one_or_list(_QUANTITY)]
