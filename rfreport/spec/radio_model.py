"""The parts of a radio or a mode that have keys of their own."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema, model_validator

from rfreport import inputs
from rfreport.common.nodes import Node
from rfreport.errors import refusal
from rfreport.spec import field_types
from rfreport.spec.section import Section, context_of, key

BODY_LABELS = {
    "head-body": "Head or body",
    "extremity": "Only hands, wrists, feet or ankles",
    "implant": "Implanted",
}
MIMO_LABELS = {"uncorrelated": "Uncorrelated, as the test report states"}


class WrittenAperture(Section):
    """The size and efficiency of a dish."""

    required = ("diameter",)
    shorthand = "diameter"

    diameter: field_types.Distance = key("The reflector's diameter: 1.2 m.", label="Dish diameter")
    efficiency: field_types.Share = key("Aperture efficiency: 65 %. Default: from the gain.")
    feed_diameter: field_types.Distance = key("The diameter of the feed or subreflector: 12 cm.")


class WrittenAntennaOption(Section):
    """One of the antennas that a radio may be used with."""

    required = ("name",)
    usual = ("name", "gain", "type", "model")

    name: field_types.Line = key(
        "The antenna's name in the exhibit.", label="Antenna name", example="Whip"
    )
    type: field_types.Line = key("Such as dipole, panel or dish.", label="Antenna type")
    model: field_types.Line = key("Maker and part number.", label="Part number", example="EX-2450")
    gain: field_types.Gains = key(
        "Its maximum gain, or one for each chain.", label="Gain", example="5 dBi"
    )
    mimo: Annotated[inputs.Mimo | None, field_types.OneOf(inputs.Mimo)] = key(
        "How its chains' signals relate.", label="MIMO signals", choices=MIMO_LABELS
    )
    cable_loss: field_types.Loss = key("Loss in the cable that comes with it.", example="1.5 dB")
    separation: field_types.Distance = key(
        "Minimum distance between it and the body.", example="20 cm"
    )
    aperture: WrittenAperture | None = key("Its diameter, if it is a dish.", label="Dish")


class WrittenPosition(Section):
    """A face of the product, or a way of using it."""

    required = ("name",)
    usual = ("name", "separation", "body")

    name: field_types.Line = key(
        "A face or a way of use: Back, Top edge, At the mouth.", label="Position name"
    )
    separation: field_types.Distance = key(
        "Minimum distance between antenna and body there.", example="5 mm"
    )
    body: Annotated[inputs.Body | None, field_types.OneOf(inputs.Body)] = key(
        "The part of the body that is exposed there.",
        label="Exposed part of the body",
        choices=BODY_LABELS,
    )
    contact: field_types.Flag = key(
        "yes, if the separation is from the antenna to this face, so the body may touch it.",
        label="The body may touch this face",
    )

    @model_validator(mode="after")
    def _check_contact(self, info: ValidationInfo) -> Self:
        """An inherited separation may be one that the user must keep."""
        if self.contact and not self.given("separation"):
            message = (
                'add "separation:" to this position: the distance from the antenna to its face'
            )
            context_of(info).problems.add(self.place("contact"), message)
        return self


class WrittenFieldReading(Section):
    """The electric and magnetic fields measured at one place."""

    required = ("place", "distance", "e", "h")

    @classmethod
    def known_keys(cls) -> list[str]:
        return list(cls.required)

    # Every section has a method `place`.
    spot: field_types.Line = Field(
        None, alias="place", description="Where the probe was: Top, Left side."
    )
    distance: field_types.Distance = key(
        "How far from the product: at most the separation.", label="Probe distance", example="15 cm"
    )
    e: field_types.ElectricField = key("The electric field: 2.1 V/m.", label="Electric field")
    h: field_types.MagneticField = key(
        "The magnetic field: 0.28 A/m, 0.35 uT.", label="Magnetic field"
    )


def _inquiry(node: Node, info: ValidationInfo) -> str:
    """Read a KDB inquiry's number. It lifts the checklist's conditions, so "TBD" is refused."""
    number = field_types.line_of(node, info)
    if sum(map(str.isdigit, number)) < 3:
        message = "this is not an inquiry's number; if none has been made, remove the line"
        raise refusal(node.place, message)
    return number


class WrittenCharger(Section):
    """The facts that the FCC's checklist for wireless chargers needs."""

    required = ("coil_power", "contact")

    coil_power: field_types.RatedPower = key(
        "The highest power of any one coil: 15 W. Of 5/7.5/10/15 W, the highest counts."
    )
    contact: field_types.Flag = key(
        "Whether it charges only with the client in contact: yes or no.",
        label="Charges only in contact",
    )
    inquiry: Annotated[str | None, PlainValidator(_inquiry), WithJsonSchema(field_types.SCALAR)] = (
        key(
            "The number of the KDB inquiry, if one was made.",
            label="KDB inquiry number",
            example="123456",
        )
    )
