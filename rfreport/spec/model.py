"""The spec as it is written. One model gives the validation and the JSON Schema."""

from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from rfreport import inputs
from rfreport.common import limits
from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.common.problems import past_limit
from rfreport.errors import quoted, refusal
from rfreport.rules import RULE_SETS
from rfreport.spec import field_types as f
from rfreport.spec.radio_model import Alternative, Aperture, Charger, FieldReading, Position
from rfreport.spec.report_model import Lab, Report
from rfreport.spec.section import Section, key, reading_of
from rfreport.spec.table_model import Table

METHODS = list(dict.fromkeys(each.name for rules in RULE_SETS.values() for each in rules.methods))


class Settings(Section):
    """Keys that may stand at the top, on a radio or on a mode. The nearest one wins."""

    separation: f.Distance = key("Least distance between antenna and body: 5 mm, 20 cm.")
    body: Annotated[inputs.Body | None, f.Choice(inputs.Body)] = key(
        "The part of the body that is exposed. Default: head-body."
    )
    gain: f.Gains = key("Maximum antenna gain: 3 dBi, 0 dBd, one per chain, or highest.")
    mimo: Annotated[inputs.Mimo | None, f.Choice(inputs.Mimo)] = key(
        "How the chains' signals relate. Needed when gain is a list."
    )
    cable_loss: f.Loss = key("Loss between transmitter and antenna: 1.5 dB.")
    duty_cycle: f.DutyCycle = key("Source-based duty cycle: 25 %, 1/4, 2.5 ms / 10 ms.")
    tolerance: f.Tolerance = key("Raises a power that has no ± of its own: 1 dB, 20 %.")
    method: Annotated[str | None, f.Choice(METHODS)] = key("Use this method and no other.")
    service_limit: f.ServiceLimit = key("The radio service's own limit: 1 W EIRP, 7 W ERP.")
    reflection: Annotated[inputs.Reflection | None, f.Choice(inputs.Reflection)] = key(
        "What reflects a fixed station's field: none, ground or full."
    )
    aperture: Aperture | None = key("A dish, evaluated by the regions of OET Bulletin 65.")


class WrittenMode(Settings):
    required = ("name",)

    name: f.Line = key("The mode's name in the exhibit.")
    frequencies: f.Frequencies = key("2412, 2437 MHz, or 2402-2480 MHz. Default: the radio's band.")
    power: f.Power = key("Conducted power of all chains together: 8.5 ± 1 dBm, 8.91 mW.")
    eirp: f.Power = key("EIRP, in place of power.")
    erp: f.Power = key("ERP, in place of power.")
    field_strength: f.FieldStrength = key("In place of power: 96.7 dBuV/m @ 3 m.")
    measured_power: f.SinglePower = key("Printed, and evaluated if it is above the maximum.")
    sar: f.Sar = key("SAR from a test report, scaled to maximum power: 0.62 W/kg.")
    sar_10g: f.Sar = key("The same, over 10 g.")
    fields: Annotated[list[FieldReading] | None, f.each(FieldReading)] = key(
        "In place of power, from 3 kHz to 30 MHz: measured E and H at each place."
    )


class WrittenRadio(Settings):
    required = ("name",)

    name: f.Line = key("The radio's name in the exhibit and in simultaneous.")
    band: f.Bands = key("One range or a list: 2402-2480 MHz.")
    peak_power: f.SinglePower = key("Peak output power, for the specification table only.")
    diversity: Annotated[inputs.Diversity | None, f.Choice(inputs.Diversity)] = key(
        "Antenna diversity, for the specification table only."
    )
    not_evaluated: f.Lines = key("The reason why this radio has no modes.")
    modes: Annotated[list[WrittenMode] | None, f.each(WrittenMode)] = key(
        "The radio's operating modes."
    )
    modes_from: Table | None = key("A power table, in place of modes.")
    antennas: Annotated[list[Alternative] | None, f.each(Alternative, limits.REPORT_ITEMS)] = key(
        "Antennas to choose from. Every mode is evaluated with each."
    )
    positions: Annotated[list[Position] | None, f.each(Position, limits.REPORT_ITEMS)] = key(
        "Faces or ways of use. Every mode is evaluated at each."
    )
    charger: Charger | None = key("Makes this a wireless charger, with the FCC's checklist.")


class WrittenProduct(Section):
    required = ("name",)
    shorthand = "name"

    name: f.Line = key("The equipment under test.")
    model: f.Line = key("Model name or number.")
    variants: f.Names = key("Other models that this exhibit covers.")
    brand: f.Line = key("Brand or trade name.")
    description: f.Lines = key("What the product is and how it is used.")
    applicant: f.Line = key("The company that applies for certification.")
    applicant_address: f.Lines = key("The applicant's address.")
    manufacturer: f.Line = key("The company that makes the product.")
    manufacturer_address: f.Lines = key("The manufacturer's address.")
    fcc_id: f.Line = key("FCC ID.")
    ic_id: f.Line = key("ISED certification (IC) number.")
    hvin: f.Line = key("Hardware version identification number, for Canada.")
    pmn: f.Line = key("Product marketing name, for Canada.")
    fvin: f.Line = key("Firmware version identification number, for Canada.")
    hmn: f.Line = key("Host marketing name, for Canada.")


def _format(node: Node) -> int:
    if f.text_of(node).strip() != "1":
        raise refusal(node.place, "this rfreport reads format 1; a later one needs an upgrade")
    return 1


def _rules(node: Node) -> tuple[str, ...]:
    texts = [f.text_of(item) for item in f.items_of(node)]
    words = [Text(word, text.place) for text in texts for word in text.split(",")]
    by_regime: dict[str, str] = {}
    for name in (f.word_of(word, RULE_SETS) for word in words):
        regime = RULE_SETS[name].regime
        if regime in by_regime:
            message = f"{by_regime[regime]} and {name} are for the same application; keep one"
            raise refusal(node.place, message)
        by_regime[regime] = name
    return tuple(by_regime.values())


def _answers(node: Node, info: ValidationInfo) -> dict[str, inputs.Answer]:
    if not isinstance(node, Map):
        raise refusal(node.place, 'this takes indented lines, each "ID: your reason"')
    answers = {}
    for name, reason in node.items():
        with reading_of(info).problems.gathering():
            answers[name] = inputs.Answer(f.lines_of(reason, info), reason.place)
    return answers


def _groups(node: Node, info: ValidationInfo) -> tuple[tuple[Text, ...], ...] | None:
    """None for all of them, which only the whole spec can name."""
    advice = 'write "all", or list each set of radios that can be on at once, like [[WLAN, BT]]'
    if isinstance(node, Text) and node.strip().lower() == "all":
        return None
    if isinstance(node, Text) and node.strip().lower() == "none":
        return ()
    if not isinstance(node, Seq) or not node:
        start = f"{quoted(node)} is not a list; " if isinstance(node, Text) else ""
        raise refusal(node.place, start + advice)
    if len(node) > limits.GROUPS:
        raise past_limit(node.place, "too many groups", limits.GROUPS)
    groups = [node] if all(isinstance(item, Text) for item in node) else node
    for group in groups:
        if not isinstance(group, Seq) or len(group) < 2:
            raise refusal(group.place, f"a group needs two radios or more; {advice}")
    return tuple(
        tuple(Text(f.line_of(name, info), name.place) for name in f.items_of(group))
        for group in groups
    )


_GROUP: dict[str, Any] = {"anyOf": [f.SCALAR, {"type": "array", "items": f.SCALAR, "minItems": 2}]}


class WrittenSpec(Settings):
    """An rfreport spec: one product, and one RF exposure exhibit."""

    required = ("product", "rules", "radios")

    format: Annotated[int | None, PlainValidator(_format), WithJsonSchema({"enum": [1, "1"]})] = (
        key("The version of this format.")
    )
    extends: f.Names = key("A file, or a list of files, to start from.")
    product: WrittenProduct | None = key("The equipment and its identifiers.")
    rules: Annotated[
        tuple[str, ...] | None, PlainValidator(_rules), f.one_or_list(f.Choice(RULE_SETS).schema)
    ] = key("One rule set or a list, with at most one for each country.")
    category: Annotated[inputs.Category | None, f.Choice(inputs.Category)] = key(
        "Default: portable if any separation is under 20 cm, else mobile."
    )
    exposure: Annotated[inputs.Exposure | None, f.Choice(inputs.Exposure)] = key(
        "Default: general."
    )
    simultaneous: Annotated[
        tuple[tuple[Any, ...], ...] | None,
        PlainValidator(_groups),
        f.one_or_list(f.Choice(["none", "all"]).schema, _GROUP),
    ] = key("Lists of radios that transmit together, all, or none. Unstated: all of them do.")
    antenna_spacing: f.Distance = key("Least distance between antennas, for the 1 mW rule.")
    radios: Annotated[list[WrittenRadio] | None, f.each(WrittenRadio, limits.RADIOS)] = key(
        "Every transmitter."
    )
    report: Report | None = key("Document control: number, dates, sign-off, figures, paper.")
    lab: Lab | None = key("The lab under whose name the exhibit is issued.")
    confirmed: Annotated[
        dict[str, Any] | None, PlainValidator(_answers), WithJsonSchema({"type": "object"})
    ] = key("Answers to open questions: each question's id, and your reason.")
