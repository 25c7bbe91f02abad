"""Which method covers a row, on both sides of every bound, and what an uncovered row is told."""

import pytest
from products import mode, only_row, spec

import rfreport

UNMET = "one-milliwatt"  # where 1.1 mW is left with nothing else

# Rule set, mW, and each (MHz, mm) with the method that it takes.
# fmt: off
SCOPES = [
    ("fcc-v06", 2, {
        (0.099, 5): "none", (0.1, 5): "sar-exclusion",
        (6000, 5): "sar-exclusion", (6000.001, 5): "none",
        (2450, 199.9): "sar-exclusion", (2450, 200): "mpe",
        (7000, 199.9): "none", (7000, 200): "mpe",
        (0.299, 200): "none", (0.3, 200): "mpe",
        (100_000, 200): "mpe", (100_001, 200): "none",
    }),
    ("fcc-2021", 1, {
        (0.099, 0): "none", (0.1, 0): "one-milliwatt",
        (100_000, 0): "one-milliwatt", (100_001, 0): "none",
    }),
    ("fcc-2021", 1.1, {
        (299.9, 5): UNMET, (300, 5): "sar-exemption",
        (6000, 5): "sar-exemption", (6000.001, 5): UNMET,
        (2450, 400): "sar-exemption", (2450, 400.1): "erp-exemption",
        # λ/2π is 477.13 mm at 100 MHz, and 10 mm at 4771.3 MHz.
        (100, 477.1): "mpe", (100, 477.2): "erp-exemption",
        (100, 199.9): UNMET, (100, 200): "mpe",
        (0.299, 200_000): UNMET, (0.3, 200_000): "erp-exemption",
        (0.299, 200): UNMET, (0.3, 200): "mpe",
        (100_000, 200): "erp-exemption", (100_001, 200): "none",
    }),
    ("ised-6", 0.5, {
        (9.999, 5): "none", (10, 5): "sar-exemption",
        (6000, 5): "sar-exemption", (6000.001, 5): "one-milliwatt",
        (30_000, 5): "one-milliwatt", (30_001, 5): "none",
        (2450, 199.9): "sar-exemption", (2450, 200): "eirp-exemption",
        (24_000, 199.9): "one-milliwatt", (24_000, 200): "eirp-exemption",
        (9.999, 200): "none", (10, 200): "eirp-exemption",
    }),
    ("eu", 20, {
        (9.999, 0): "none", (10, 0): "low-power", (300_000, 5000): "low-power",
    }),
    ("eu", 21, {
        (9.999, 200): "none", (10, 200): "field", (2450, 200): "field",
    }),
]
# fmt: on


@pytest.mark.parametrize(
    ("rules", "mw", "mhz", "mm", "method"),
    [(rules, mw, *at, method) for rules, mw, scope in SCOPES for at, method in scope.items()],
)
def test_scope(evaluate, rules, mw, mhz, mm, method):
    result = evaluate(spec(rules, mode(mhz, mm, mw)))
    assert only_row(result).method == method
    fails = method == "none" or (method == UNMET and mw > 1)
    assert result.verdict == ("fail" if fails else "pass")


@pytest.mark.parametrize(
    ("rules", "written", "words"),
    [
        ("fcc-v06", mode(2450, 5, 100), "SAR evaluation is required"),
        ("fcc-v06", mode(7000, 5, 1), "Power density must be measured"),
        ("fcc-v06", mode(0.05, 5, 1), "Below 100 kHz"),
        ("fcc-v06", mode(0.125, 200, 1), "fields must be measured"),
        ("fcc-v06", mode(2450, 200, 6000), "MPE limit is exceeded"),
        ("fcc-v06", mode(2450, 5, 1, sar="1.7 W/kg"), "reported SAR exceeds"),
        ("fcc-2021", mode(2450, 200, 2, method="one-milliwatt"), "chosen exemption"),
        ("fcc-2021", mode(2450, 200, 2, method="one-milliwatt", gain=None), "chosen exemption"),
        ("fcc-2021", mode(2450, 200, 6000, method="one-milliwatt"), "MPE limit is exceeded"),
        ("ised-6", mode(5, 5, 1), "nerve stimulation"),
        ("ised-6", mode(2450, 200, 6000), "reference level is exceeded"),
        ("eu", mode(5, 5, 1), "nerve stimulation"),
        ("eu", mode(2450, 199.9, 21), "a SAR assessment"),
        ("eu", mode(7000, 5, 21), "a power density assessment"),
        ("eu", mode(2450, 200, 21, method="low-power"), "field strength assessment"),
        ("eu", mode(2450, 200, 6000), "field strength limit is exceeded"),
    ],
)
def test_a_failing_row_says_what_is_needed(evaluate, rules, written, words):
    result = evaluate(spec(rules, written))
    assert result.verdict == "fail"
    assert words in only_row(result).needed
    assert words in result.assessments[0].conclusion


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
@pytest.mark.parametrize(
    ("body", "exposure", "limit"),
    [
        ("head-body", "general", 1.6),
        ("extremity", "general", 4),
        ("head-body", "occupational", 8),
        ("extremity", "occupational", 20),
    ],
)
def test_a_reported_sar_decides_whatever_the_power(evaluate, rules, body, exposure, limit):
    for sar, mw, passes in ((limit, 2000, True), (limit + 0.001, 0.1, False)):
        written = mode(2450, 5, mw, sar=f"{sar} W/kg", body=body, gain=None)
        found = only_row(evaluate(spec(rules, written, exposure=exposure)))
        assert (found.method, found.limit, found.passes) == ("measured-sar", limit, passes)


@pytest.mark.parametrize(("rules", "lowest"), [("fcc-v06", 0.1), ("fcc-2021", 0.1), ("ised-6", 10)])
def test_a_reported_sar_counts_only_where_a_limit_exists(evaluate, rules, lowest):
    verdicts = [
        evaluate(spec(rules, mode(mhz, 5, 2000, sar="1 W/kg"))).verdict
        for mhz in (lowest - 0.001, lowest, 6000, 6000.001)
    ]
    assert verdicts == ["fail", "pass", "pass", "fail"]


def test_a_reported_sar_outranks_a_pinned_method(evaluate):
    written = mode(2450, 5, 1, sar="1.7 W/kg", method="one-milliwatt")
    found = only_row(evaluate(spec("fcc-2021", written)))
    assert (found.method, found.pinned, found.passes) == ("measured-sar", False, False)


def test_a_pin_binds_only_the_rule_sets_that_have_the_method(evaluate):
    result = evaluate(spec(["fcc-2021", "eu"], mode(2450, 200, 1, method="mpe")))
    found = [(row.method, row.pinned) for each in result.assessments for row in each.rows]
    assert found == [("mpe", True), ("low-power", False)]


def test_a_pinned_method_must_cover_the_whole_range(evaluate):
    with pytest.raises(rfreport.InputError, match="sar-exemption"):
        evaluate(spec("fcc-2021", mode("5900-6100", 5, 1, method="sar-exemption")))
