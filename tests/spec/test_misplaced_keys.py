import pytest

import rfreport

SPEC = """\
product: Tag
rules: fcc-v06
separation: 5 mm
radios:
  - name: BLE
    gain: 0 dBi
    modes: [{name: LE, frequencies: 2480 MHz, power: 1 mW}]
"""


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("logo: logo.png", 'it belongs under "lab"'),
        ("fcc_id: X", 'it belongs under "product"'),
        ("    eirp: 1 mW", 'it belongs under "radios.modes"'),
        ("    simultaneous: all", "it belongs at the top level"),
        ("seperation: 5 mm", 'did you mean "separation"'),
    ],
)
def test_a_misplaced_key_is_told_where_it_belongs(write, line, advice):
    with pytest.raises(rfreport.InputError, match=f'unknown key "\\w+"; {advice}'):
        rfreport.load(write(SPEC + line))
