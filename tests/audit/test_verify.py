import json
import shutil

import pikepdf
import pypdf
import pytest
from click.testing import CliRunner
from exhibits import ROOT, TAG, example
from pdfs import example_by, made
from PIL import Image
from products import mode, readings, spec
from pypdf.annotations import FreeText
from pypdf.generic import RectangleObject

import rfreport
from rfreport.api import for_rule_set
from rfreport.audit.diff import compare_specs
from rfreport.cli import main
from rfreport.inputs import digest_of

SPEC = ROOT / "specs/needs-sar.yaml"
RELEASED = ROOT / "tests/released/1"


def verify(*arguments):
    done = CliRunner().invoke(main, ["verify", *map(str, arguments)], catch_exceptions=False)
    return done.exit_code, done.output


@pytest.fixture
def pdf(write, engine):
    return write(example_by("needs-sar", engine), "filed.pdf")


def edited(pdf, change):
    writer = pypdf.PdfWriter(clone_from=pdf)
    change(writer)
    writer.write(pdf)
    return pdf


def in_attachment(change):
    def edit(writer):
        stream = writer.root_object["/AF"][0]["/EF"]["/F"]
        attached = json.loads(stream.get_data())
        change(attached)
        stream.set_data(json.dumps(attached).encode())

    return edit


def test_an_exhibit_holds_even_if_its_product_fails_or_it_was_saved_again(pdf):
    assert verify(pdf, "--spec", SPEC)[0] == 0
    assert verify(edited(pdf, lambda writer: None))[0] == 0


def test_a_comment_in_the_spec_is_no_change_but_a_power_is(pdf, write):
    assert verify(pdf, "--spec", write(SPEC.read_text() + "# A remark\n"))[0] == 0
    status, output = verify(pdf, "--spec", write(SPEC.read_text().replace("13 ±", "6 ±")))
    assert status == 1
    assert "power 13±1.5 dBm -> 6±1.5 dBm" in output


def lower_the_power(attached):
    attached["inputs"]["radios"][0]["modes"][1]["level"]["nominal_mw"] = 1.0
    attached["digest"] = digest_of(attached["inputs"])


def redraw(writer):
    contents = writer.pages[2].get_contents()
    contents.set_data(contents.get_data() + b"\n1 1 1 rg 100 100 200 50 re f")
    writer.pages[2].replace_contents(contents)


def crop(writer):
    writer.pages[1].cropbox = RectangleObject((0, 400, 612, 792))


def cut_every_box(writer):
    for box in ("mediabox", "cropbox", "trimbox", "bleedbox"):
        setattr(writer.pages[1], box, RectangleObject((0, 0, 612, 400)))


def turn(writer):
    writer.pages[1].rotate(90)


def swap_fonts(writer):
    fonts = writer.pages[0]["/Resources"]["/Font"]
    fonts.update(zip(list(fonts), reversed(list(fonts.values())), strict=True))


def cover_with_a_link(writer):
    writer.add_uri(1, "https://example.invalid/", RectangleObject((9, 9, 500, 500)), [0, 0, 200])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (in_attachment(lambda attached: attached.update(verdict="pass")), "verdict is 'pass'"),
        (
            in_attachment(lambda a: a["assessments"][0]["rows"][3].update(value=2.0)),
            "rows[3].value",
        ),
        (in_attachment(lower_the_power), "The pages lack this line: 802.11a 5180"),
        (in_attachment(lambda attached: attached["inputs"].update(rules=["x"])), "no valid"),
        (in_attachment(lambda attached: attached.update(format=2)), "upgrade rfreport"),
        (redraw, "Page 3 was"),
        (swap_fonts, "Page 1 was"),
        *((each, "Page 2 was") for each in (crop, cut_every_box, turn, cover_with_a_link)),
        (lambda writer: writer.remove_page(0), "Page 1 was"),
        (lambda w: w.add_annotation(1, FreeText(text="Pass", rect=(9, 9, 99, 99))), "Page 2 was"),
        (lambda writer: writer.root_object.pop("/Names"), "no valid rfreport.json"),
    ],
)
def test_a_changed_exhibit_does_not_hold(pdf, change, message):
    status, output = verify(edited(pdf, change))
    assert status == 1
    assert message in output


def test_a_template_that_hides_the_results_or_a_fail_is_caught(write, evaluate):
    for name in ("results", "title", "conclusion"):
        write("All is well.", f"templates/{name}.md")
    status, output = verify(
        write(rfreport.render_pdf(evaluate(TAG.replace("3 ±", "23 ±"))), "a.pdf")
    )
    assert status == 1
    assert "The pages lack this line: GFSK 2480" in output
    assert "The pages lack the conclusion: SAR evaluation is required." in output


def test_a_template_that_concludes_a_pass_for_a_fail_is_caught(write, evaluate):
    write("No SAR is required.", "templates/conclusion.md")
    pdf = rfreport.render_pdf(evaluate(TAG.replace("3 ±", "23 ±")))
    assert "The pages lack the conclusion" in verify(write(pdf, "a.pdf"))[1]


@pytest.mark.parametrize("name", ["absent.pdf", "specs/product.yaml"])
def test_what_is_no_pdf_is_bad_input(write, tmp_path, name):
    write(TAG)
    status, output = verify(tmp_path / name)
    assert status == 2
    assert f"{name}:1: " in output


@pytest.mark.parametrize("pdf", sorted(ROOT.glob("tests/released/*/*.pdf")), ids=lambda p: p.name)
def test_the_exhibits_and_specs_of_every_released_format_still_hold(pdf):
    assert verify(pdf, "--spec", pdf.with_suffix(".yaml"))[0] == 0


@pytest.mark.parametrize("change", [crop, cut_every_box, turn])
def test_a_cropped_or_turned_page_of_the_first_release_does_not_hold(write, change):
    status, output = verify(edited(write((RELEASED / "key-fob.pdf").read_bytes(), "a.pdf"), change))
    assert (status, output.count("was added, removed or changed")) == (1, 1)


@pytest.fixture
def illustrated(write, evaluate, engine):
    Image.linear_gradient("L").convert("RGBA").save(write(b"", "specs/a.png"))
    Image.radial_gradient("L").save(write(b"", "specs/a.jpg"))
    figures = "[{image: a.png, caption: One}, {image: a.jpg, caption: Two}]"
    return write(made(evaluate(TAG + f"report: {{figures: {figures}}}"), engine).data, "a.pdf")


def test_any_swapped_image_or_font_program_is_caught(illustrated, tmp_path):
    with pikepdf.open(illustrated) as opened:
        streams = [each for each in opened.objects if isinstance(each, pikepdf.Stream)]
        images = [each.objgen for each in streams if each.get("/Subtype") == "/Image"]
        font = next(each.objgen for each in streams if "/Length1" in each)
    assert len(images) >= 2
    for number in [*images, font]:
        with pikepdf.open(illustrated) as opened:
            opened.get_object(number).write(bytes(256 * 256 * 3))
            opened.save(tmp_path / "swapped.pdf")
        status, output = verify(tmp_path / "swapped.pdf")
        assert (status, "was added, removed or changed" in output) == (1, True)


def test_an_exhibit_that_is_locked_against_editing_holds(illustrated, tmp_path):
    with pikepdf.open(illustrated) as opened:
        for revision in (4, 6):
            lock = pikepdf.Encryption(owner="secret", user="", R=revision)
            opened.save(tmp_path / "locked.pdf", encryption=lock, linearize=True)
            assert verify(tmp_path / "locked.pdf")[0] == 0
        opened.save(tmp_path / "shut.pdf", encryption=pikepdf.Encryption(owner="a", user="b"))
    status, output = verify(tmp_path / "shut.pdf")
    assert (status, "needs a password" in output) == (2, True)


def test_a_signature_field_is_no_change_but_is_pointed_out(pdf):
    field = {"/Subtype": "/Widget", "/FT": "/Sig", "/Rect": [9, 9, 99, 99]}
    status, output = verify(edited(pdf, lambda writer: writer.add_annotation(0, field)))
    assert (status, "Page 1 has a signature field" in output) == (0, True)


def from_a_later_release(change):
    def edit(attached):
        attached["version"] = "0.9.0"
        change(attached)

    return in_attachment(edit)


def scaled(key, factor):
    def change(attached):
        attached["assessments"][0]["rows"][0][key] *= factor

    return change


@pytest.mark.parametrize(
    ("change", "status", "message"),
    [
        (from_a_later_release(scaled("share", 1.04)), 0, "slightly different margins"),
        (from_a_later_release(scaled("share", 1.5)), 1, "rows[0].share"),
        (from_a_later_release(scaled("ratio", 1.001)), 1, "rows[0].ratio"),
        (in_attachment(scaled("share", 1.04)), 1, "rows[0].share"),
        (
            from_a_later_release(lambda a: a["printed"].append(["line", "1 2 3 4", "Its own"])),
            1,
            "The pages lack this line: Its own",
        ),
    ],
)
def test_another_release_may_differ_a_little_in_headroom_alone(pdf, change, status, message):
    found, output = verify(edited(pdf, change))
    assert (found, message in output) == (status, True)


def test_a_split_exhibit_verifies_against_the_whole_spec(write, engine):
    pdf = write(made(for_rule_set(example("earbud"), "ised-6"), engine).data, "earbud.ised-6.pdf")
    status, output = verify(pdf, "--spec", ROOT / "specs/earbud.yaml")
    assert (status, "for ised-6 alone" in output) == (0, True)
    changed = (ROOT / "specs/earbud.yaml").read_text().replace("name: ", "name: Other ", 1)
    assert verify(pdf, "--spec", write(changed))[0] == 1


# A peak power far above every mode is a question.
DOUBTED = TAG.replace("name: BLE", "name: BLE 直μ\n    peak_power: 40 dBm")


def test_a_draft_holds_only_with_its_questions_on_its_pages(write, evaluate, engine):
    result = evaluate(DOUBTED)
    status, output = verify(write(made(result, engine).data, "a.pdf"))
    assert (status, "It is a draft" in output) == (0, True)
    page = rfreport.render_html(result).replace("strongest", "").replace("nothing is concluded", "")
    status, output = verify(write(made(result, engine, page).data, "a.pdf"))
    assert status == 1
    assert "The pages lack the open question" in output
    assert "The pages lack the conclusion" in output


def test_a_question_that_the_exhibit_lacks_is_a_fault_unless_another_release_built_it(
    write, evaluate
):
    (question,) = evaluate(DOUBTED).questions
    answered = evaluate(DOUBTED + f"confirmed: {{{question.id}: It is not sold.}}")
    pdf = write(made(answered, None).data, "a.pdf")
    assert verify(pdf, "--spec", pdf.parent / "specs/product.yaml")[0] == 0
    for status, change in ((1, lambda writer: None), (0, from_a_later_release(lambda _: None))):
        found, output = verify(edited(pdf, change), "--spec", write(DOUBTED))
        assert (found, "open question that the exhibit lacks" in output) == (status, True)


def with_crlf(folder):
    """The first release's thermostat, as git checks it out with core.autocrlf."""
    shutil.copytree(RELEASED / "_shared", folder / "_shared")
    shutil.copy(RELEASED / "thermostat.yaml", folder)
    for path in folder.rglob("*.*"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    return folder / "thermostat.yaml"


def test_line_ends_change_no_digest(tmp_path):
    spec = with_crlf(tmp_path)
    assert compare_specs(str(RELEASED / "thermostat.yaml"), str(spec)) == []
    assert verify(RELEASED / "thermostat.pdf", "--spec", spec)[0] == 0


@pytest.mark.parametrize("ending", [b"\n", b"\r\n"])
def test_the_first_release_s_exhibit_from_an_svg_with_crlf_holds(write, ending):
    """Its PDF was built once, by that release, from these files with CRLF."""
    drawing = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">\n</svg>\n'
    spec = write(TAG + "report: {figures: [{image: a.svg, caption: Empty}]}\n")
    write(drawing.replace(b"\n", ending), "specs/a.svg")
    assert verify(ROOT / "tests/pdf/first-release-crlf.pdf", "--spec", spec)[0] == 0
    write(drawing.replace(b"9", b"8"), "specs/a.svg")
    assert verify(ROOT / "tests/pdf/first-release-crlf.pdf", "--spec", spec)[0] == 1


def as_release_0_2_0(change):
    def edit(attached):
        attached["version"] = "0.2.0"
        change(attached)

    return in_attachment(edit)


def pdf_of(write, result):
    return write(made(result, None).data, "old.pdf")


def test_a_gain_that_a_corrected_service_limit_lowers_is_reported(write, evaluate, monkeypatch):
    text = spec("fcc-v06", mode(1700, 200, "24 dBm", name="LTE", gain="highest"))
    with monkeypatch.context() as patch:
        patch.setattr("rfreport.spectrum.service_limit", lambda *arguments: None)
        pdf = pdf_of(write, evaluate(text))
    assert verify(pdf)[0] == 1  # this release has no such excuse
    status, output = verify(edited(pdf, as_release_0_2_0(lambda _: None)), "--spec", write(text))
    assert (status, "recompute as printed" in output) == (0, False)
    assert "Corrected since rfreport 0.2.0: a radio service's limit" in output
    assert "gain 13 dBi -> 6 dBi" in output


def test_an_exhibit_with_its_duty_factor_folded_in_still_came_from_its_spec(write, evaluate):
    def station(duty_cycle):
        return spec("eu", mode(900, 200, 100, duty_cycle=duty_cycle))

    pdf = edited(
        pdf_of(write, evaluate(station("84 s / 14 min"))), as_release_0_2_0(lambda _: None)
    )
    status, output = verify(pdf, "--spec", write(station("20 % x 7 min / 14 min")))
    assert (status, "the averaging of a duty factor" in output) == (0, True)
    assert verify(pdf, "--spec", write(station("21 % x 7 min / 14 min")))[0] == 1


@pytest.mark.parametrize(("h_a_m", "status"), [(4.9, 0), (4.99, 1)])
def test_an_old_pass_that_is_now_a_fail_is_a_fault(write, evaluate, h_a_m, status):
    def with_old_limit(attached):
        attached["verdict"] = attached["assessments"][0]["verdict"] = "pass"
        attached["assessments"][0]["rows"][0].update(limit=5, ratio=h_a_m / 5, passes=True)

    pdf = pdf_of(write, evaluate(spec("eu", readings(0.148, 200, h_a_m=h_a_m))))
    found, output = verify(edited(pdf, as_release_0_2_0(with_old_limit)))
    assert (found, "the product now fails" in output) == (status, bool(status))
    assert "the EU's limit for H" in output


@pytest.mark.parametrize(
    ("change", "status"), [({"text": "Reworded", "found": "reworded"}, 0), ({"met": False}, 1)]
)
def test_another_release_may_reword_a_chargers_condition(write, engine, change, status):
    def from_another_release(attached):
        attached["version"] = "0.2.9"
        attached["assessments"][0]["checklists"][0]["conditions"][0].update(change)

    filed = write(example_by("charger", engine), "filed.pdf")
    assert verify(edited(filed, in_attachment(from_another_release)))[0] == status
