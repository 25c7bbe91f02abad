"""The parts of a radio or a mode that have keys of their own."""

from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from rfreport import inputs
from rfreport.common.nodes import Node
from rfreport.errors import refusal
from rfreport.spec import field_types
from rfreport.spec.section import Section, key


class Aperture(Section):
    """The size and efficiency of a dish."""

    required = ("diameter",)
    shorthand = "diameter"

    diameter: field_types.Distance = key("The reflector's diameter: 1.2 m.")
    efficiency: field_types.Share = key("Aperture efficiency: 65 %. Default: from the gain.")
    feed_diameter: field_types.Distance = key("The diameter of the feed or subreflector: 12 cm.")


class AntennaOption(Section):
    """One of the antennas that a radio may be used with."""

    required = ("name",)

    name: field_types.Line = key("The antenna's name in the exhibit.")
    type: field_types.Line = key("Such as dipole, panel or dish.")
    model: field_types.Line = key("Maker and part number.")
    gain: field_types.Gains = key("Its maximum gain, or one for each chain.")
    mimo: Annotated[inputs.Mimo | None, field_types.Choice(inputs.Mimo)] = key(
        "How its chains' signals relate."
    )
    cable_loss: field_types.Loss = key("Loss in the cable that comes with it.")
    separation: field_types.Distance = key("Least distance between it and the body.")
    aperture: Aperture | None = key("Its diameter, if it is a dish.")


class Position(Section):
    """A face of the product, or a way of using it."""

    required = ("name",)

    name: field_types.Line = key("A face or a way of use: Back, Top edge, At the mouth.")
    separation: field_types.Distance = key("Least distance between antenna and body there.")
    body: Annotated[inputs.Body | None, field_types.Choice(inputs.Body)] = key(
        "The part of the body that is exposed there."
    )


class FieldReading(Section):
    """The electric and magnetic fields measured at one place."""

    required = ("place", "distance", "e", "h")

    @classmethod
    def known_keys(cls) -> list[str]:
        return list(cls.required)

    # Every section has a method `place`.
    spot: field_types.Line = Field(
        None, alias="place", description="Where the probe was: Top, Left side."
    )
    distance: field_types.Distance = key("How far from the product: at most the separation.")
    e: field_types.ElectricField = key("The electric field: 2.1 V/m.")
    h: field_types.MagneticField = key("The magnetic field: 0.28 A/m, 0.35 uT.")


def _inquiry(node: Node, info: ValidationInfo) -> str:
    """Read a KDB inquiry's number. It lifts the checklist's conditions, so "TBD" is refused."""
    number = field_types.line_of(node, info)
    if sum(map(str.isdigit, number)) < 3:
        message = "this is not an inquiry's number; if none has been made, remove the line"
        raise refusal(node.place, message)
    return number


class Charger(Section):
    """The facts that the FCC's checklist for wireless chargers needs."""

    required = ("coil_power", "contact")

    coil_power: field_types.SinglePower = key("The highest power of any one coil: 15 W.")
    contact: field_types.Flag = key(
        "Whether it charges only with the client in contact: yes or no."
    )
    inquiry: Annotated[str | None, PlainValidator(_inquiry), WithJsonSchema(field_types.SCALAR)] = (
        key("The number of the KDB inquiry, if one was made.")
    )
