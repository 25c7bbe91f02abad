"""The `report` and `lab` keys of a spec."""

from typing import Annotated

from rfreport import inputs
from rfreport.common import limits
from rfreport.spec import field_types
from rfreport.spec.section import Section, key

_PART_LABELS = {
    "headroom": "Margins",
    "gains": "Maximum antenna gains",
    "passed-over": "Methods that were not used",
    "all-rows": "Every row, not only the worst cases",
}


class WrittenLab(Section):
    """The lab that issues the exhibit."""

    required = ("name",)
    shorthand = "name"
    usual = ("name", "logo", "address", "accreditation")

    name: field_types.Line = key(
        "The lab's name.", label="Lab name", example="Example Radio Laboratory"
    )
    address: field_types.Lines = key("The lab's address.")
    accreditation: field_types.Lines = key("Accreditation body and certificate number.")
    logo: field_types.Image = key("A PNG, JPEG or SVG file, relative to this file.")


class WrittenSigner(Section):
    """Someone who signs the report."""

    required = ("name",)
    shorthand = "name"
    usual = ("name", "title", "date", "signature")

    name: field_types.Line = key("Who signs.", label="Signer’s name")
    title: field_types.Line = key("Their role.", label="Job title", example="Test engineer")
    date: field_types.Date = key("When they signed: 2026-03-04.", label="Date signed")
    signature: field_types.Image = key("An image of the signature.")


class WrittenRevision(Section):
    """One row of the revision history."""

    required = ("revision", "description")
    usual = ("revision", "date", "description")

    revision: field_types.Line = key("The revision's number or letter.", example="A")
    date: field_types.Date = key("When it was issued.", example="2026-03-04")
    description: field_types.Lines = key("What changed.", example="First issue.")


class WrittenAntenna(Section):
    """One row of the antenna table."""

    required = ("name",)
    usual = ("name", "type", "model", "gain", "radios")

    name: field_types.Line = key("The antenna's name.", label="Antenna name", example="Antenna 1")
    type: field_types.Line = key("Such as PIFA, dipole or chip.", label="Antenna type")
    model: field_types.Line = key("Maker and part number.", label="Part number", example="EX-2450")
    radios: field_types.Names = key("The radios that use it.", example="WLAN")
    gain: field_types.Gain = key(
        "Its maximum gain. Printed, and checked against the radios' gains.", example="2.4 dBi"
    )


class WrittenFigure(Section):
    """A picture with its caption."""

    required = ("image", "caption")

    image: field_types.Image = key("A PNG, JPEG or SVG file, relative to this file.")
    caption: field_types.Line = key("The text under the figure.", example="Antenna positions")


class WrittenJustifications(Section):
    """The reasons for settings that lower the exposure or raise its limit."""

    usual = ("duty_cycle", "separation", "occupational")

    duty_cycle: field_types.Lines = key(
        "Why the duty cycle cannot be exceeded. Markdown.", label="Basis of the duty cycle"
    )
    separation: field_types.Lines = key(
        "Why the separation holds in use. Markdown.", label="Basis of the separation"
    )
    occupational: field_types.Lines = key(
        "Why occupational limits apply. Markdown.", label="Basis of occupational limits"
    )


class WrittenReport(Section):
    """Document control, and what the exhibit prints besides the evaluation."""

    usual = (
        "number",
        "revision",
        "date",
        "prepared_by",
        "reviewed_by",
        "approved_by",
        "revisions",
        "figures",
    )

    number: field_types.Line = key(
        "The report number.", label="Report number", example="RF-26-0042"
    )
    revision: field_types.Line = key("This revision's number or letter.", example="B")
    date: field_types.Date = key(
        "The date of issue: 2026-03-04 or 4 March 2026.", label="Date of issue"
    )
    evaluation_date: field_types.Date = key("When the evaluation was made.", example="2026-03-02")
    prepared_by: WrittenSigner | None = key("Who prepared the report.")
    reviewed_by: WrittenSigner | None = key("Who reviewed it.")
    approved_by: WrittenSigner | None = key("Who approved it.")
    revisions: Annotated[
        list[WrittenRevision] | None, field_types.each(WrittenRevision, limits.REPORT_ITEMS)
    ] = key("The revision history.", label="Revision history", item="revision")
    antennas: Annotated[
        list[WrittenAntenna] | None, field_types.each(WrittenAntenna, limits.REPORT_ITEMS)
    ] = key("The antenna table.", label="Antenna table", item="row of the antenna table")
    power_source: field_types.Lines = key(
        "The report that the powers came from.",
        label="Source of the powers",
        example="Test report RF-26-0041",
    )
    sar_source: field_types.Lines = key(
        "The report that the SAR and power density came from.",
        label="Source of the SAR",
        example="Test report SAR-26-0007",
    )
    figures: Annotated[
        list[WrittenFigure] | None, field_types.each(WrittenFigure, limits.REPORT_ITEMS)
    ] = key("Pictures, such as of the antenna positions.")
    justifications: WrittenJustifications | None = key("The basis for each claim that needs one.")
    paper: Annotated[inputs.Paper | None, field_types.OneOf(inputs.Paper)] = key(
        "Default: that of the first rule set.", label="Paper size"
    )
    draft: field_types.Flag = key("Prints DRAFT across every page.", label="Mark as a draft")
    include: field_types.Parts = key(
        "Parts to add: headroom, gains, chart, passed-over, all-rows.",
        label="Parts to add",
        choices=_PART_LABELS,
    )
    omit: field_types.Parts = key(
        "Parts to leave out, even if they are included.",
        label="Parts to leave out",
        choices=_PART_LABELS,
    )
    probe: field_types.Lines = key(
        "The probe that measured the fields: maker, model and calibration.", label="Field probe"
    )
