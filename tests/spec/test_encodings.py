import pytest
from pytest import approx

import rfreport


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_change_nothing(load, table, spec_text, encoding, end):
    def saved(text):
        return text.replace("\n", end).encode(encoding)

    in_spec = load(saved(spec_text(name="Modé", power="9 ± 1 dBm")))
    in_table = table(saved("Mode,Frequency (MHz),Power (dBm)\nModé,2480,9 ± 1\n"))
    for spec, line in ((in_spec, 6), (in_table, 2)):
        (mode,) = spec.modes
        assert (mode.name, mode.level.maximum_mw) == ("Modé", approx(10))
        assert mode.origin.place.line == line
        codes = [finding.code for finding in rfreport.evaluate(spec).findings]
        noted = [code for code in codes if code.startswith("encoding")]
        assert noted == (["encoding-assumed"] if encoding == "cp1252" else [])


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("gbk", "蓝牙模式"), ("shift_jis", "モード"), ("euc-kr", "모드"), ("cp1251", "Режим")],
)
def test_another_code_page_must_be_named(load, error, spec_text, encoding, name):
    data = spec_text(name=name).encode(encoding)
    assert error(load, data).startswith("product.yaml:6: encoding:")
    assert load(f"# encoding: {encoding}\n".encode() + data).modes[0].name == name


def test_a_table_names_its_code_page_in_either_place(table):
    data = "Mode,Frequency (MHz),Power (dBm)\n蓝牙,2480,9±1\n".encode("gbk")
    assert table(data, options="encoding: gbk").modes[0].name == "蓝牙"
    assert table(b"# encoding: gbk\n" + data).modes[0].name == "蓝牙"


def test_a_comment_left_in_a_file_saved_again_as_utf8(load, error, spec_text):
    assert "is UTF-8, not gbk" in error(load, "# encoding: gbk\n" + spec_text(name="蓝牙"))


@pytest.mark.parametrize("name", ["klingon", "hex", "punycode"])
def test_an_unknown_encoding(load, error, spec_text, name):
    assert f'unknown encoding "{name}"' in error(load, f"# encoding: {name}\n" + spec_text())


def test_a_file_of_two_encodings(load, error, spec_text):
    data = spec_text(power="9 ± 1 dBm").encode() + "# é\n".encode("cp1252")
    assert error(load, data).startswith("product.yaml:8: encoding:")


def test_a_sign_that_was_already_lost(load, error, spec_text):
    message = error(load, spec_text(power="\ufffd9 dBm"))
    assert message.startswith("product.yaml:8: encoding: U+FFFD")
