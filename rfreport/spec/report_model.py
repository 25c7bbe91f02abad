"""The `report` and `lab` keys of a spec."""

from typing import Annotated

from rfreport import inputs
from rfreport.common import limits
from rfreport.spec import field_types
from rfreport.spec.section import Section, key


class Lab(Section):
    """The lab that issues the exhibit."""

    required = ("name",)
    shorthand = "name"

    name: field_types.Line = key("The lab's name.")
    address: field_types.Lines = key("The lab's address.")
    accreditation: field_types.Lines = key("Accreditation body and certificate number.")
    logo: field_types.Image = key("A PNG, JPEG or SVG file, relative to this file.")


class Signer(Section):
    """Someone who signs the report."""

    required = ("name",)
    shorthand = "name"

    name: field_types.Line = key("Who signs.")
    title: field_types.Line = key("Their role.")
    date: field_types.Date = key("When they signed: 2026-03-04.")
    signature: field_types.Image = key("An image of the signature.")


class Revision(Section):
    """One row of the revision history."""

    required = ("revision", "description")

    revision: field_types.Line = key("The revision's number or letter.")
    date: field_types.Date = key("When it was issued.")
    description: field_types.Lines = key("What changed.")


class Antenna(Section):
    """One row of the antenna table."""

    required = ("name",)

    name: field_types.Line = key("The antenna's name.")
    type: field_types.Line = key("Such as PIFA, dipole or chip.")
    model: field_types.Line = key("Maker and part number.")
    radios: field_types.Names = key("The radios that use it.")
    gain: field_types.Gain = key(
        "Its maximum gain. Printed, and checked against the radios' gains."
    )


class Figure(Section):
    """A picture with its caption."""

    required = ("image", "caption")

    image: field_types.Image = key("A PNG, JPEG or SVG file, relative to this file.")
    caption: field_types.Line = key("The text under the figure.")


class Justifications(Section):
    """The reasons for settings that lower the exposure or raise its limit."""

    duty_cycle: field_types.Lines = key("Why the duty cycle cannot be exceeded. Markdown.")
    separation: field_types.Lines = key("Why the separation holds in use. Markdown.")
    occupational: field_types.Lines = key("Why occupational limits apply. Markdown.")


class Report(Section):
    """Document control, and what the exhibit prints besides the evaluation."""

    number: field_types.Line = key("The report number.")
    revision: field_types.Line = key("This revision's number or letter.")
    date: field_types.Date = key("The date of issue: 2026-03-04 or 4 March 2026.")
    evaluation_date: field_types.Date = key("When the evaluation was made.")
    prepared_by: Signer | None = key("Who prepared the report.")
    reviewed_by: Signer | None = key("Who reviewed it.")
    approved_by: Signer | None = key("Who approved it.")
    revisions: Annotated[list[Revision] | None, field_types.each(Revision, limits.REPORT_ITEMS)] = (
        key("The revision history.")
    )
    antennas: Annotated[list[Antenna] | None, field_types.each(Antenna, limits.REPORT_ITEMS)] = key(
        "The antenna table."
    )
    power_source: field_types.Lines = key("The report that the powers came from.")
    sar_source: field_types.Lines = key("The report that the SAR and power density came from.")
    figures: Annotated[list[Figure] | None, field_types.each(Figure, limits.REPORT_ITEMS)] = key(
        "Pictures, such as of the antenna positions."
    )
    justifications: Justifications | None = key("The basis for each claim that needs one.")
    paper: Annotated[inputs.Paper | None, field_types.Choice(inputs.Paper)] = key(
        "Default: that of the first rule set."
    )
    draft: field_types.Flag = key("Prints DRAFT across every page.")
    include: field_types.Parts = key("Parts to add: headroom, gains, chart, passed-over, all-rows.")
    omit: field_types.Parts = key("Parts to leave out, even if they are included.")
    probe: field_types.Lines = key(
        "The probe that measured the fields: maker, model and calibration."
    )
