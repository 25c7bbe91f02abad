"""Products for tests: a short way to write a spec, and strategies for random ones."""

import json
from math import log10
from typing import NamedTuple

from hypothesis import strategies as st

RULES = ("fcc-v06", "fcc-2021", "ised-6", "eu", "au")


def mode(mhz, mm, power=None, **keys):
    """A mode in MHz and mm, at 0 dBi unless told otherwise. A bare power is in mW."""
    keys = {"frequencies": f"{mhz} MHz", "separation": f"{mm} mm", "gain": "0 dBi", **keys}
    keys["power"] = power if power is None or isinstance(power, str) else f"{power} mW"
    return {key: value for key, value in keys.items() if value is not None}


def radio(*modes, **keys):
    named = [{"name": f"Mode {number}", **each} for number, each in enumerate(modes, 1)]
    return {"modes": named, **keys}


def spec(rules, *radios, **top):
    """A spec's text. Radios are named A, B and so on; a mode stands for a radio with only that."""
    radios = [radio(each) if "frequencies" in each else each for each in radios]
    named = [{"name": chr(ord("A") + index), **each} for index, each in enumerate(radios)]
    document = {"product": {"name": "Sample"}, "rules": rules, **top, "radios": named}
    return json.dumps(document, indent=1, ensure_ascii=False)


def rows(result):
    return result.assessments[0].rows


def only_row(result):
    (row,) = rows(result)
    return row


def only_group(result):
    (group,) = result.assessments[0].groups
    return group


def asked(result):
    return [finding.code for finding in result.findings if finding.open]


def readings(mhz, mm, e_v_m=0, h_a_m=0, **keys):
    """A mode with one measured reading, taken at its separation."""
    reading = {"place": "Top", "distance": f"{mm} mm", "e": f"{e_v_m} V/m", "h": f"{h_a_m} A/m"}
    return mode(mhz, mm, gain=None, fields=[reading], **keys)


def codes(result):
    return [finding.code for finding in result.findings]


class Transmitter(NamedTuple):
    low_mhz: float
    high_mhz: float
    mm: float
    mw: float
    dbi: float
    loss_db: float
    duty_percent: float
    body: str
    sar: float | None
    method: str | None = None

    def written(self):
        return mode(
            f"{self.low_mhz}-{self.high_mhz}" if self.low_mhz < self.high_mhz else self.low_mhz,
            self.mm,
            self.mw,
            gain=f"{self.dbi} dBi",
            cable_loss=f"{self.loss_db} dB",
            duty_cycle=f"{self.duty_percent} %",
            body=self.body,
            sar=self.sar and f"{self.sar} W/kg",
            method=self.method,
        )

    def in_other_units(self):
        return self.written() | {
            "frequencies": f"{self.low_mhz / 1000:.9f} GHz - {self.high_mhz * 1000:.3f} kHz",
            "separation": f"{self.mm / 1000:.6f} m",
            "power": f"{10 * log10(self.mw) - 30:.14f} dBW",
            "gain": f"{self.dbi - 2.15:.4f} dBd",
            "duty_cycle": f"{self.duty_percent} ms / 0.1 s",
        }


class Product(NamedTuple):
    """One mode for each radio, all transmitting together."""

    rules: str
    exposure: str
    spacing_mm: int
    transmitters: tuple[Transmitter, ...]

    def text(self, written=Transmitter.written):
        top = {"exposure": self.exposure, "antenna_spacing": f"{self.spacing_mm} mm"}
        return spec(self.rules, *map(written, self.transmitters), **top)

    def changed(self, **changes):
        """The same product with its first transmitter changed."""
        first, *others = self.transmitters
        return self._replace(transmitters=(first._replace(**changes), *others))


def _logarithmic(low, high):
    steps = st.integers(round(100 * log10(low)), round(100 * log10(high)))
    return steps.map(lambda step: float(f"{10 ** (step / 100):.3g}"))


EDGES_MHZ = (0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835, 1500, 1900, 2000, 2450)
EDGES_MHZ += (3500, 5800, 6000, 30_000, 100_000, 150_000)
_MHZ = st.one_of(_logarithmic(100, 6000), _logarithmic(0.05, 200_000), st.sampled_from(EDGES_MHZ))
_MM = st.one_of(
    _logarithmic(3, 200),
    _logarithmic(200, 5000),
    st.sampled_from((0, 5, 5.5, 10, 49.5, 50, 50.4, 199, 200, 400, 401)),
)


@st.composite
def transmitters(draw, ranges=True):
    low_mhz = draw(_MHZ)
    high_mhz = draw(st.one_of(st.just(low_mhz), _MHZ)) if ranges else low_mhz
    distance_mm = draw(_MM)
    # Limits grow about as the square of the distance; this keeps both verdicts common.
    typical_mw = max(distance_mm, 5) ** 2 / 10
    return Transmitter(
        *sorted((low_mhz, high_mhz)),
        mm=distance_mm,
        mw=draw(st.one_of(_logarithmic(typical_mw / 30, typical_mw * 10), _logarithmic(0.1, 30))),
        dbi=draw(st.integers(-100, 120)) / 10,
        loss_db=draw(st.sampled_from((0, 1.5))),
        duty_percent=draw(st.sampled_from((100, 50, 12.5))),
        body=draw(st.sampled_from(("head-body", "extremity"))),
        sar=draw(st.sampled_from((None,) * 10 + (0.4, 1.7))),
    )


def products(rules, most=3, ranges=True):
    return st.builds(
        Product,
        rules=st.just(rules),
        exposure=st.sampled_from(("general", "occupational")),
        spacing_mm=st.sampled_from((5, 20)),
        transmitters=st.lists(transmitters(ranges), min_size=1, max_size=most).map(tuple),
    )
