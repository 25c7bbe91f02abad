"""The spec as it is written. One model gives the validation and the JSON Schema."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from rfreport import inputs
from rfreport.common import limits
from rfreport.common.nodes import Map, Node, Seq, Text
from rfreport.common.problems import past_limit
from rfreport.errors import quoted, refusal
from rfreport.rules import RULE_SETS
from rfreport.spec import field_types
from rfreport.spec.radio_model import (
    BODY_LABELS,
    MIMO_LABELS,
    WrittenAntennaOption,
    WrittenAperture,
    WrittenCharger,
    WrittenFieldReading,
    WrittenPosition,
)
from rfreport.spec.report_model import WrittenLab, WrittenReport
from rfreport.spec.section import Section, context_of, key
from rfreport.spec.table_model import WrittenTable

METHODS = list(
    dict.fromkeys(method.name for rules in RULE_SETS.values() for method in rules.methods)
)


POWER_KEYS = ("power", "eirp", "erp", "field_strength")


class Settings(Section):
    """Keys that may stand at the top, on a radio or on a mode. The nearest one wins."""

    separation: field_types.Distance = key(
        "Minimum distance between antenna and body: 5 mm, 20 cm.", label="Separation"
    )
    body: Annotated[inputs.Body | None, field_types.OneOf(inputs.Body)] = key(
        "The part of the body that is exposed. Default: head or body.",
        label="Exposed part of the body",
        choices=BODY_LABELS,
    )
    gain: field_types.Gains = key(
        "Maximum antenna gain: 3 dBi, 0 dBd, one per chain, or highest.", label="Antenna gain"
    )
    mimo: Annotated[inputs.Mimo | None, field_types.OneOf(inputs.Mimo)] = key(
        "How the chains' signals relate. Needed with a gain for each chain.",
        label="MIMO signals",
        choices=MIMO_LABELS,
    )
    cable_loss: field_types.Loss = key("Loss between transmitter and antenna: 1.5 dB.")
    duty_cycle: field_types.DutyCycle = key("Source-based duty cycle: 25 %, 1/4, 2.5 ms / 10 ms.")
    tolerance: field_types.Tolerance = key(
        "Raises a power: 1 dB, 20 %. On a mode, the greater of this and the power's ± counts.",
        label="Tune-up tolerance",
    )
    method: Annotated[str | None, field_types.OneOf(METHODS)] = key(
        "Use this method and no other.", label="Evaluation method"
    )
    service_limit: field_types.ServiceLimit = key(
        "The radio service's own limit: 1 W EIRP, 7 W ERP."
    )
    reflection: Annotated[inputs.Reflection | None, field_types.OneOf(inputs.Reflection)] = key(
        "What reflects a fixed station's field: none, ground or full."
    )
    aperture: WrittenAperture | None = key(
        "A dish, evaluated by the regions of OET Bulletin 65.", label="Dish"
    )


class WrittenMode(Settings):
    """One operating mode of a radio, with its frequencies and power."""

    required = ("name",)
    usual = ("name", "frequencies", "power", "tolerance")
    one_of = (*POWER_KEYS, "fields")

    name: field_types.Line = key(
        "The mode's name in the exhibit.", label="Mode name", example="802.11b"
    )
    frequencies: field_types.Frequencies = key(
        "2412, 2437 MHz, or 2402-2480 MHz. Default: the radio's band."
    )
    power: field_types.Power = key(
        "Conducted power; with MIMO, of all chains together: 8.5 ± 1 dBm, 8.91 mW.",
        label="Conducted power",
    )
    eirp: field_types.Power = key("EIRP, in place of power.", label="EIRP", example="12 ± 1 dBm")
    erp: field_types.Power = key("ERP, in place of power.", label="ERP", example="10 ± 1 dBm")
    field_strength: field_types.FieldStrength = key("In place of power: 96.7 dBuV/m @ 3 m.")
    measured_power: field_types.SinglePower = key(
        "Printed, and evaluated if it is above the maximum.", example="8.2 dBm"
    )
    sar: field_types.Sar = key(
        "SAR from a test report, scaled to maximum power: 0.62 W/kg, or one for each position.",
        label="Reported SAR, 1 g",
    )
    sar_10g: field_types.Sar = key(
        "The same, over 10 g.", label="Reported SAR, 10 g", example="1.4 W/kg"
    )
    power_density: field_types.PowerDensity = key(
        "Above 6 GHz, power density from a test report: 4.5 W/m2, or one for each position.",
        label="Reported power density",
    )
    fields: Annotated[list[WrittenFieldReading] | None, field_types.each(WrittenFieldReading)] = (
        key(
            "In place of power, from 3 kHz to 30 MHz: measured E and H at each place.",
            label="Measured fields",
            item="field reading",
        )
    )


class WrittenRadio(Settings):
    """One transmitter, with its modes or its power table."""

    required = ("name",)
    usual = ("name", "band", "gain", "duty_cycle", "modes", "antennas", "positions")
    one_of = ("modes", "modes_from", "not_evaluated")

    name: field_types.Line = key(
        "The radio's name in the exhibit.", label="Radio name", example="WLAN"
    )
    band: field_types.Bands = key("One range or a list: 2402-2480 MHz.")
    peak_power: field_types.SinglePower = key(
        "Peak output power, for the specification table only.", example="21 dBm"
    )
    diversity: Annotated[inputs.Diversity | None, field_types.OneOf(inputs.Diversity)] = key(
        "With diversity, a mode takes at least the gain of its best chain.",
        label="Antenna diversity",
    )
    not_evaluated: field_types.Lines = key(
        "The reason why this radio has no modes.",
        label="Reason for not evaluating",
        example="It only receives.",
    )
    modes: Annotated[list[WrittenMode] | None, field_types.each(WrittenMode)] = key(
        "The radio's operating modes."
    )
    modes_from: WrittenTable | None = key("A power table, in place of modes.", label="Power table")
    antennas: Annotated[
        list[WrittenAntennaOption] | None,
        field_types.each(WrittenAntennaOption, limits.REPORT_ITEMS),
    ] = key("Antennas to choose from. Every mode is evaluated with each.")
    positions: Annotated[
        list[WrittenPosition] | None, field_types.each(WrittenPosition, limits.REPORT_ITEMS)
    ] = key("Faces or ways of use. Every mode is evaluated at each.")
    charger: WrittenCharger | None = key(
        "Makes this a wireless charger, with the FCC's checklist.", label="Wireless charger"
    )


class WrittenProduct(Section):
    """The equipment under test and its identifiers."""

    required = ("name",)
    shorthand = "name"
    usual = ("name", "model", "applicant", "fcc_id")

    name: field_types.Line = key(
        "The equipment under test.", label="Product name", example="Asset tag"
    )
    model: field_types.Line = key("Model name or number.", example="AT-100")
    variants: field_types.Names = key(
        "Other models that this exhibit covers.", label="Other models covered", example="AT-100B"
    )
    brand: field_types.Line = key("Brand or trade name.")
    description: field_types.Lines = key("What the product is and how it is used.")
    applicant: field_types.Line = key("The company that applies for certification.")
    applicant_address: field_types.Lines = key(
        "The applicant's address.", label="Applicant’s address"
    )
    manufacturer: field_types.Line = key("The company that makes the product.")
    manufacturer_address: field_types.Lines = key(
        "The manufacturer's address.", label="Manufacturer’s address"
    )
    fcc_id: field_types.Line = key("FCC ID.", label="FCC ID", example="XXX-AT100")
    ic_id: field_types.Line = key(
        "ISED certification (IC) number.", label="IC number", example="00000-AT100"
    )
    hvin: field_types.Line = key(
        "Hardware version identification number, for Canada.", label="HVIN", example="AT-100"
    )
    pmn: field_types.Line = key(
        "Product marketing name, for Canada.", label="PMN", example="Asset tag"
    )
    fvin: field_types.Line = key(
        "Firmware version identification number, for Canada.", label="FVIN", example="1.0"
    )
    hmn: field_types.Line = key("Host marketing name, for Canada.", label="HMN", example="Tracker")
    module: field_types.Flag = key("Yes for a module that others build into their products.")


def _format(node: Node) -> int:
    """Read "format", which must be 1."""
    if field_types.text_of(node).strip() != "1":
        raise refusal(node.place, "this rfreport reads format 1; a later one needs an upgrade")
    return 1


def _rules(node: Node) -> tuple[str, ...]:
    """Read "rules", and refuse two rule sets for the same application."""
    by_regime: dict[str, str] = {}
    for name in field_types.words_of(node, RULE_SETS):
        regime = RULE_SETS[name].regime
        if regime in by_regime:
            message = f"{by_regime[regime]} and {name} are for the same application; keep one"
            raise refusal(node.place, message)
        by_regime[regime] = name
    return tuple(by_regime.values())


def _answers(node: Node, info: ValidationInfo) -> dict[str, inputs.Answer]:
    """Read "confirmed": the reason given for each question's id."""
    if not isinstance(node, Map):
        raise refusal(node.place, 'this takes indented lines, each "ID: your reason"')
    answers = {}
    for name, reason in node.items():
        with context_of(info).problems.gathering():
            answers[name] = inputs.Answer(field_types.lines_of(reason, info), reason.place)
    return answers


_GROUPS_ADVICE = 'write "all", or list each set of radios that can be on at once, like [[WLAN, BT]]'


def _checked_groups(groups: Sequence[Node]) -> Sequence[Node]:
    """Refuse a simultaneous combination that is not a list of two radios or more."""
    for group in groups:
        if not isinstance(group, Seq) or len(group) < 2:
            raise refusal(group.place, f"a group needs two radios or more; {_GROUPS_ADVICE}")
    return groups


def _radio_names(group: Node, info: ValidationInfo) -> tuple[Text, ...]:
    names = field_types.items_of(group)
    return tuple(Text(field_types.line_of(name, info), name.place) for name in names)


def _groups(node: Node, info: ValidationInfo) -> tuple[tuple[Text, ...], ...] | None:
    """Read "simultaneous". "all" gives None, since the radios are not known yet."""
    if isinstance(node, Text) and node.strip().lower() == "all":
        return None
    if isinstance(node, Text) and node.strip().lower() == "none":
        return ()
    if not isinstance(node, Seq) or not node:
        start = f"{quoted(node)} is not a list; " if isinstance(node, Text) else ""
        raise refusal(node.place, start + _GROUPS_ADVICE)
    if len(node) > limits.GROUPS:
        raise past_limit(node.place, "too many groups", limits.GROUPS)
    groups = [node] if all(isinstance(item, Text) for item in node) else node
    return tuple(_radio_names(group, info) for group in _checked_groups(groups))


_GROUP: dict[str, Any] = {
    "anyOf": [field_types.SCALAR, {"type": "array", "items": field_types.SCALAR, "minItems": 2}]
}


class WrittenSpec(Settings):
    """An rfreport spec: one product, and one RF exposure exhibit."""

    required = ("product", "rules", "radios")
    usual = ("product", "rules", "separation", "body", "radios", "simultaneous", "report", "lab")

    format: Annotated[int | None, PlainValidator(_format), WithJsonSchema({"enum": [1, "1"]})] = (
        key("The version of this format.", label="Spec format", example="1")
    )
    extends: field_types.Names = key(
        "A file, or a list of files, to start from.", label="Based on", example="_lab.yaml"
    )
    product: WrittenProduct | None = key("The equipment and its identifiers.")
    rules: Annotated[
        tuple[str, ...] | None,
        PlainValidator(_rules),
        field_types.one_or_list(field_types.OneOf(RULE_SETS).schema),
    ] = key("One rule set or a list, with at most one for each country.", label="Rules to meet")
    category: Annotated[inputs.Category | None, field_types.OneOf(inputs.Category)] = key(
        "Default: portable if any separation is under 20 cm, else mobile.", label="Device category"
    )
    exposure: Annotated[inputs.Exposure | None, field_types.OneOf(inputs.Exposure)] = key(
        "Default: general.", label="Exposure limits", choices={"general": "General population"}
    )
    simultaneous: Annotated[
        tuple[tuple[Any, ...], ...] | None,
        PlainValidator(_groups),
        field_types.one_or_list(field_types.OneOf(["none", "all"]).schema, _GROUP),
    ] = key(
        "Lists of radios that transmit together, all, or none. Unstated: all of them do.",
        label="Simultaneous transmission",
    )
    antenna_spacing: field_types.Distance = key(
        "Minimum distance between antennas, for the 1 mW rule.", example="2 cm"
    )
    radios: Annotated[list[WrittenRadio] | None, field_types.each(WrittenRadio, limits.RADIOS)] = (
        key("Every transmitter.")
    )
    report: WrittenReport | None = key("Document control: number, dates, sign-off, figures, paper.")
    lab: WrittenLab | None = key("The lab under whose name the exhibit is issued.")
    imported_from: field_types.Line = key(
        "The document that `rfreport import` read. It asks you to confirm the figures."
    )
    confirmed: Annotated[
        dict[str, Any] | None, PlainValidator(_answers), WithJsonSchema({"type": "object"})
    ] = key(
        "Answers to open questions: each question's id, and your reason.",
        label="Answered questions",
    )
