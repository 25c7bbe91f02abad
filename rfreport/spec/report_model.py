"""The `report` and `lab` keys of a spec."""

from typing import Annotated

from rfreport import inputs
from rfreport.common import limits
from rfreport.spec import field_types as f
from rfreport.spec.section import Section, key


class Lab(Section):
    required = ("name",)
    shorthand = "name"

    name: f.Line = key("The lab's name.")
    address: f.Lines = key("The lab's address.")
    accreditation: f.Lines = key("Accreditation body and certificate number.")
    logo: f.Image = key("A PNG, JPEG or SVG file, relative to this file.")


class Signer(Section):
    required = ("name",)
    shorthand = "name"

    name: f.Line = key("Who signs.")
    title: f.Line = key("Their role.")
    date: f.Date = key("When they signed: 2026-03-04.")
    signature: f.Image = key("An image of the signature.")


class Revision(Section):
    required = ("revision", "description")

    revision: f.Line = key("The revision's number or letter.")
    date: f.Date = key("When it was issued.")
    description: f.Lines = key("What changed.")


class Antenna(Section):
    required = ("name",)

    name: f.Line = key("The antenna's name.")
    type: f.Line = key("Such as PIFA, dipole or chip.")
    model: f.Line = key("Maker and part number.")
    radios: f.Names = key("The radios that use it.")
    gain: f.Gain = key("Its maximum gain. Printed, and checked against the radios' gains.")


class Figure(Section):
    required = ("image", "caption")

    image: f.Image = key("A PNG, JPEG or SVG file, relative to this file.")
    caption: f.Line = key("The text under the figure.")


class Justifications(Section):
    duty_cycle: f.Lines = key("Why the duty cycle cannot be exceeded. Markdown.")
    separation: f.Lines = key("Why the separation holds in use. Markdown.")
    occupational: f.Lines = key("Why occupational limits apply. Markdown.")


class Report(Section):
    number: f.Line = key("The report number.")
    revision: f.Line = key("This revision's number or letter.")
    date: f.Date = key("The date of issue: 2026-03-04 or 4 March 2026.")
    evaluation_date: f.Date = key("When the evaluation was made.")
    prepared_by: Signer | None = key("Who prepared the report.")
    reviewed_by: Signer | None = key("Who reviewed it.")
    approved_by: Signer | None = key("Who approved it.")
    revisions: Annotated[list[Revision] | None, f.each(Revision, limits.REPORT_ITEMS)] = key(
        "The revision history."
    )
    antennas: Annotated[list[Antenna] | None, f.each(Antenna, limits.REPORT_ITEMS)] = key(
        "The antenna table."
    )
    power_source: f.Lines = key("The report that the powers came from.")
    figures: Annotated[list[Figure] | None, f.each(Figure, limits.REPORT_ITEMS)] = key(
        "Pictures, such as of the antenna positions."
    )
    justifications: Justifications | None = key("The basis for each claim that needs one.")
    paper: Annotated[inputs.Paper | None, f.Choice(inputs.Paper)] = key(
        "Default: that of the first rule set."
    )
    draft: f.Flag = key("Prints DRAFT across every page.")
    omit: f.Parts = key("Parts to leave out: headroom, chart, passed-over.")
    probe: f.Lines = key("The probe that measured the fields: maker, model and calibration.")
