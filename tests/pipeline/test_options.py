import pytest

from rfreport import InputError
from rfreport.pipeline.options import Options, options_of


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("", Options()),
        ("# split: true", Options()),
        ("split: yes\ndocx: True\nengine: PlutoPrint", Options(True, True, "plutoprint")),
        ("strict: 1\narchive: {to: server}", Options(strict=True)),
        ("docx: true\r\n".encode("utf-16"), Options(docx=True)),
        ("docx: true".encode("utf-8-sig"), Options(docx=True)),
    ],
)
def test_config_yaml_is_read(write, content, options):
    assert options_of(write(content, "config.yaml").parent) == options


def test_the_command_line_outranks_the_file(write):
    folder = write("split: true\ndocx: true", "config.yaml").parent
    assert options_of(folder, {"split": False, "strict": "yes"}) == Options(False, True, None, True)


@pytest.mark.parametrize(
    ("content", "error"),
    [
        ("\nstrict: ture", '2: strict: write true or false, not "ture"'),
        ("strict:", '1: strict: write true or false, not ""'),
        ("split: [eu]", "1: split: write true or false"),
        ("Strict: true", "1: Strict: there is no such setting; write strict"),
        ("spilt: true", "1: spilt: there is no such setting; write split"),
        ("engine: chromium", "1: engine: write weasyprint or plutoprint"),
        ("strict: true\nstrict: false", "2: strict: this is given twice"),
        ("strict=true", "1: config: write one setting on each line"),
        ("split: true\n\tdocx: true", "2: config: this is not YAML"),
        (b"split: \xff", "1: config: this is not YAML"),
    ],
)
def test_a_slip_never_reads_as_off(write, content, error):
    with pytest.raises(InputError) as caught:
        options_of(write(content, "config.yaml").parent)
    assert f"config.yaml:{error}" in str(caught.value)
