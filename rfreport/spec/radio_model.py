"""The parts of a radio or a mode that have keys of their own."""

from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from rfreport import inputs
from rfreport.common.nodes import Node
from rfreport.errors import refusal
from rfreport.spec import field_types as f
from rfreport.spec.section import Section, key


class Aperture(Section):
    required = ("diameter",)
    shorthand = "diameter"

    diameter: f.Distance = key("The reflector's diameter: 1.2 m.")
    efficiency: f.Share = key("Aperture efficiency: 65 %. Default: from the gain.")


class Alternative(Section):
    required = ("name",)

    name: f.Line = key("The antenna's name in the exhibit.")
    type: f.Line = key("Such as dipole, panel or dish.")
    model: f.Line = key("Maker and part number.")
    gain: f.Gains = key("Its maximum gain, or one for each chain.")
    mimo: Annotated[inputs.Mimo | None, f.Choice(inputs.Mimo)] = key(
        "How its chains' signals relate."
    )
    cable_loss: f.Loss = key("Loss in the cable that comes with it.")
    separation: f.Distance = key("Least distance between it and the body.")
    aperture: Aperture | None = key("Its diameter, if it is a dish.")


class Position(Section):
    required = ("name",)

    name: f.Line = key("A face or a way of use: Back, Top edge, At the mouth.")
    separation: f.Distance = key("Least distance between antenna and body there.")
    body: Annotated[inputs.Body | None, f.Choice(inputs.Body)] = key(
        "The part of the body that is exposed there."
    )


class FieldReading(Section):
    required = ("place", "distance", "e", "h")

    @classmethod
    def known_keys(cls) -> list[str]:
        return list(cls.required)

    # Every section has a method `place`.
    spot: f.Line = Field(None, alias="place", description="Where the probe was: Top, Left side.")
    distance: f.Distance = key("How far from the product: at most the separation.")
    e: f.ElectricField = key("The electric field: 2.1 V/m.")
    h: f.MagneticField = key("The magnetic field: 0.28 A/m, 0.35 uT.")


def _inquiry(node: Node, info: ValidationInfo) -> str:
    """It lifts every condition of the checklist, so "no" or "TBD" must not pass for one."""
    number = f.line_of(node, info)
    if sum(map(str.isdigit, number)) < 3:
        message = "this is not an inquiry's number; if none has been made, remove the line"
        raise refusal(node.place, message)
    return number


class Charger(Section):
    required = ("coil_power", "contact")

    coil_power: f.SinglePower = key("The highest power of any one coil: 15 W.")
    contact: f.Flag = key("Whether it charges only with the client in contact: yes or no.")
    inquiry: Annotated[str | None, PlainValidator(_inquiry), WithJsonSchema(f.SCALAR)] = key(
        "The number of the KDB inquiry, if one was made."
    )
