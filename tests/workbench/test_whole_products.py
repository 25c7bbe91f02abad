"""Whole products in Chromium, from an empty folder and with no YAML typed.

Set RFREPORT_SCREENSHOTS to a folder to keep a picture of each screen that axe checks.
"""

import io
import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from click.testing import CliRunner
from PIL import Image
from playwright.sync_api import expect

import rfreport
from rfreport.cli import main


def check_screen(tab, name):
    if folder := os.environ.get("RFREPORT_SCREENSHOTS"):
        tab.screenshot(path=Path(folder, f"{name}.png"))
    # The exhibit's frame runs no script, so axe cannot enter it.
    found = Axe().run(tab, options={"iframes": False, "resultTypes": ["violations"]})
    assert not found.violations_count, found.generate_report()


def press(holder, name):
    holder.get_by_role("button", name=name, exact=True).click()


def fill(holder, **values):
    """Fill in fields by their labels; `radio_name` is the first field labelled "Radio name"."""
    for label, value in values.items():
        words = re.compile(f"^{label.replace('_', '.')}$", re.IGNORECASE)
        holder.get_by_label(words).and_(holder.locator("input, textarea")).first.fill(value)


def add(holder, item, number=1):
    press(holder, f"Add {item}")
    return holder.get_by_role("group", name=re.compile(f"^{item} {number}(:|$)", re.IGNORECASE))


def create(tab, name, kind, separation, *rules):
    """Create a product, and give the part of the form that holds its first radio."""
    tab.get_by_role("link", name="New product").click()
    fill(tab, product_name=name, separation=separation)
    for label in (kind, *rules):
        tab.get_by_label(label).check()
    press(tab, "Create the product")
    expect(tab.get_by_label("Radio name")).to_be_focused()
    return tab.get_by_role("group", name="Radio 1")


def create_tag(tab):
    radio = create(tab, "Example tag", "near the body or head", "5 mm", "KDB 447498")
    fill(radio, radio_name="BLE", band="2402-2480 MHz", antenna_gain="1 dBi")
    fill(add(radio, "mode"), mode_name="GFSK", conducted_power="3 ± 1 dBm")
    expect(tab.locator("#status .pass").first).to_be_visible()


def drop(target, name, data):
    files = target.page.evaluate_handle(
        """([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        }""",
        [name, list(data)],
    )
    target.dispatch_event("drop", {"dataTransfer": files})


@pytest.fixture
def download(tab, tmp_path, monkeypatch):
    """Download the PDF, check that the command line builds the same, and give the spec."""

    def download(name):
        with tab.expect_download(timeout=120_000) as started:
            tab.get_by_role("link", name="Download PDF").click()
            expect(tab.locator("#progress")).to_contain_text("Making the PDF")
        monkeypatch.chdir(tmp_path)
        built = CliRunner().invoke(main, ["build", f"specs/{name}.yaml"])
        assert built.exit_code == 0, built.output
        assert started.value.suggested_filename == f"{name}.pdf"
        assert started.value.path().read_bytes() == Path(f"build/{name}.pdf").read_bytes()
        return rfreport.load(f"specs/{name}.yaml")

    return download


def test_a_gateway_with_three_radios_two_antennas_and_three_regimes(tab, download):
    check_screen(tab, "empty")
    wlan = create(tab, "Gateway", "20 cm or more", "20 cm", "1.1307(b)(3)", "Canada", "European")
    check_screen(tab, "unfinished")
    fill(wlan, radio_name="Wi-Fi", band="2412-2462 MHz")
    fill(add(wlan, "mode"), mode_name="802.11b", conducted_power="17 dBm", tune_up_tolerance="1 dB")
    fill(add(wlan, "antenna"), antenna_name="PCB", gain="2 dBi")
    fill(add(wlan, "antenna", 2), antenna_name="Whip", gain="5 dBi")
    for number, name, band in ((2, "Zigbee", "2405-2480 MHz"), (3, "BLE", "2402-2480 MHz")):
        radio = add(tab, "radio", number)
        fill(radio, radio_name=name, band=band, antenna_gain="1 dBi", duty_cycle="50 %")
        fill(add(radio, "mode"), mode_name="Data", conducted_power="10 ± 1 dBm")
    tab.get_by_label("Only some combinations").check()
    for number, names in ((1, ("Wi-Fi", "Zigbee")), (2, ("Wi-Fi", "BLE"))):
        for name in names:
            tab.get_by_role("group", name=f"Combination {number}").get_by_label(name).check()
    check_screen(tab, "combinations")
    wlan.get_by_label("Radio name").fill("")
    wlan.get_by_label("Radio name").press_sequentially("WLAN 2G")
    expect(tab.frame_locator("#exhibit").locator("body")).to_contain_text("WLAN 2G")
    check_screen(tab, "gateway")

    spec = download("gateway")
    assert (spec.rules, spec.category) == (("fcc-2021", "ised-6", "eu"), "mobile")
    assert spec.groups == (("WLAN 2G", "Zigbee"), ("WLAN 2G", "BLE"))
    assert [(mode.antenna, mode.gains_dbi, mode.duty_cycle) for mode in spec.modes] == [
        ("PCB", (2,), 1),
        ("Whip", (5,), 1),
        (None, (1,), 0.5),
        (None, (1,), 0.5),
    ]
    assert spec.modes[0].level.maximum_mw == pytest.approx(10**1.8)


def test_a_full_lab_report_with_a_logo_and_signers(tab, download):
    create_tag(tab)
    png = io.BytesIO()
    Image.new("RGB", (120, 40), "teal").save(png, "PNG")
    press(tab, "+ Lab")
    fill(tab, lab_name="Example Laboratory", address="1 Fictional Way\nSuite #200")
    tab.get_by_label("Logo").set_input_files(
        {"name": "Our Logo.png", "mimeType": "image/png", "buffer": png.getvalue()}
    )
    expect(tab.get_by_text("our-logo.png")).to_be_visible()
    press(tab, "+ Report")
    fill(tab, report_number="RF-26-0042", date_of_issue="2026-03-04")
    for step, role in (("Prepared by", "Test Engineer"), ("Approved by", "Lab Manager")):
        press(tab, f"+ {step}")
        signer = tab.get_by_role("group", name=step)
        fill(signer, signer_s_name=role, job_title="Radio department")
    drop(signer.get_by_text("Signature", exact=True), "signed.png", png.getvalue())
    expect(signer).to_contain_text("signed.png")
    check_screen(tab, "report")

    spec = download("example-tag")
    assert (spec.lab.address, spec.report.number) == ("1 Fictional Way\nSuite #200", "RF-26-0042")
    assert spec.lab.logo in spec.origin.images and spec.report.approved_by.signature
    assert spec.report.prepared_by.name == "Test Engineer"

    # A link in the contents moves within the exhibit, with no handler in its frame.
    tab.frame_locator("#exhibit").locator("a[href*='#']").last.click()
    tab.wait_for_function("() => document.getElementById('exhibit').contentWindow.scrollY > 1000")
    assert tab.frames[1].url.startswith("about:srcdoc#")
    fill(tab, report_number="RF-26-0043")
    expect(tab.frame_locator("#exhibit").locator("body")).to_contain_text("RF-26-0043")


def test_a_charger(tab, download):
    radio = create(tab, "Charging pad", "wireless charger", "20 cm", "KDB 447498")
    fill(radio, radio_name="Coil", band="112-148 kHz", coil_power="15 W", mode_name="Full load")
    radio.get_by_label("Charges only in contact").select_option("Yes")
    top = radio.get_by_role("group", name="Field reading 1")
    fill(top, place="Top", probe_distance="20 cm", electric_field="2.1 V/m")
    fill(top, magnetic_field="0.28")
    expect(top.get_by_label("Magnetic field")).to_have_accessible_description(re.compile("no unit"))
    check_screen(tab, "charger")
    fill(top, magnetic_field="0.28 A/m")
    side = add(radio, "field reading", 2)
    fill(side, place="Side", probe_distance="15 cm", electric_field="1 V/m")
    fill(side, magnetic_field="0.1 A/m")

    spec = download("charging-pad")
    assert (spec.radios[0].charger.coil_power_mw, spec.radios[0].charger.contact) == (15_000, True)
    assert [(field.place, field.h_a_m) for field in spec.modes[0].fields] == [
        ("Top", 0.28),
        ("Side", 0.1),
    ]


def test_a_variant_and_the_list_of_products(tab, download, tmp_path):
    create_tag(tab)
    base_text = (tmp_path / "specs/example-tag.yaml").read_text(encoding="utf-8")
    press(tab, "New variant")
    fill(tab, name_of_the_variant="Long-range tag")
    check_screen(tab, "new-variant")
    press(tab, "Create the variant")
    expect(tab.get_by_label("Product name")).to_have_value("Long-range tag")
    expect(tab.get_by_text("5 mm, from example-tag.yaml")).to_be_visible()
    check_screen(tab, "variant")
    fill(tab, antenna_gain="4 dBi", fcc_id="EXAMPLE-LR")
    assert download("long-range-tag").modes[0].gains_dbi == (4,)
    assert (tmp_path / "specs/example-tag.yaml").read_text(encoding="utf-8") == base_text

    fill(tab, separation="8 mm")
    tab.get_by_role("tab", name="Compare").click()
    filed = tmp_path / "build/long-range-tag.pdf"
    tab.get_by_label("choose the filed PDF").set_input_files(filed)
    expect(tab.locator("#comparison")).to_contain_text("separation 5 mm -> 8 mm")
    check_screen(tab, "compare")

    tab.get_by_role("link", name="Products").click()
    tab.get_by_role("link", name="Example tag").click()
    press(tab, "Rename")
    fill(tab, new_file_name="Base tag")
    press(tab, "Save the name")
    tab.wait_for_url("**/base-tag.yaml")
    assert rfreport.load(tmp_path / "specs/long-range-tag.yaml").rules == ("fcc-v06",)

    tab.goto("form?spec=specs/long-range-tag.yaml")
    expect(tab.get_by_label("Product name")).to_be_visible()
    press(tab, "Delete")
    undo = tab.get_by_role("button", name="Undo")
    expect(undo).to_be_visible()
    check_screen(tab, "deleted")
    undo.click()
    names = tab.locator(".products tbody:visible a")
    expect(names).to_have_text(["Example tag", "Long-range tag"])
    press(tab, "Product")
    expect(names).to_have_text(["Long-range tag", "Example tag"])
    check_screen(tab, "list")
    tab.get_by_role("searchbox").fill("example-lr")
    expect(names).to_have_text(["Long-range tag"])


def test_an_option_asks_for_a_figure(tab, write, tag):
    """With -9 dBi, an EIRP of 7 dBm needs 40 mW: (40 / 5) x sqrt(2.48) = 12.6, which fails."""
    text = tag.replace("    gain: 1 dBi\n", "").replace("power: 3 ± 1", "eirp: 7")
    spec = write(text)
    tab.goto("form?spec=specs/product.yaml")
    question = tab.locator(".card.question")
    press(question, "Yes…")
    figure = question.get_by_label("Radio 1 (BLE): Antenna gain")
    expect(figure).to_be_focused()
    figure.fill("-9")
    check_screen(tab, "option-figure")
    figure.press("Enter")

    # A faulty figure is an error at its field, and no pass.
    gain = tab.locator("#form").get_by_label("Antenna gain")
    expect(gain).to_have_accessible_description(re.compile("no unit"))
    expect(tab.locator("#pdf")).to_have_count(0)
    check_screen(tab, "option-figure-error")
    gain.fill("")

    press(question, "Yes…")
    figure.fill("-9 dBi")
    press(question, "Use this")
    expect(tab.locator("#status .fail").first).to_be_visible()
    expect(question).to_have_count(0)
    expect(gain).to_have_value("-9 dBi")
    assert spec.read_text(encoding="utf-8") == text.replace("BLE\n", "BLE\n    gain: -9 dBi\n")


def test_a_radio_that_is_not_evaluated(tab, write, tag):
    spec = write(tag)
    tab.goto("form?spec=specs/product.yaml")
    radio = add(tab, "radio", 2)
    fill(radio, radio_name="GNSS")
    expect(tab.locator("#notes").get_by_role("link", name="Radio 2 (GNSS)")).to_be_visible()
    check_screen(tab, "radio-without-powers")
    press(radio, "Do not evaluate this radio")
    reason = radio.get_by_label("Reason for not evaluating")
    expect(reason).to_be_focused()
    reason.fill("It only receives.")
    expect(tab.frame_locator("#exhibit").locator("body")).to_contain_text("It only receives.")
    assert rfreport.load(spec).radios[1].not_evaluated == "It only receives."


REPORT = """<style>td { border: 1px solid; padding: 4pt }
table { border-collapse: collapse }</style>
<h1>Radio test report</h1><p>Conducted output power</p><table>
<tr><td>Mode</td><td>Frequency (MHz)</td><td>Conducted power (dBm)</td></tr>
<tr><td>802.11b</td><td>2412</td><td>15.1</td></tr>
<tr><td>802.11b</td><td>2462</td><td>15.6</td></tr></table>"""


def test_an_imported_report(tab, download, tmp_path):
    plutoprint = pytest.importorskip("plutoprint")
    book, pdf = plutoprint.Book(plutoprint.PAGE_SIZE_A4), io.BytesIO()
    book.load_html(REPORT)
    book.write_to_pdf_stream(pdf)
    drop(tab.locator("#import"), "Lab report.pdf", pdf.getvalue())
    expect(tab.get_by_role("cell", name="15.6")).to_be_visible()
    expect(tab.get_by_alt_text("Page 1")).to_have_js_property("naturalHeight", 1600)
    check_screen(tab, "imported")
    assert {path.suffix for path in tmp_path.rglob("*.*")} == {".yaml", ".tsv"}

    tab.get_by_role("link", name="Continue to the form").click()
    fill(tab, product_name="Sensor", separation="20 cm", antenna_gain="2 dBi")
    fill(tab, tune_up_tolerance="1 dB")
    tab.get_by_label("KDB 447498").check()
    tab.locator(".card.question .choices > button").last.click()
    tab.get_by_label("Your reason").fill("Compared with page 1.")
    check_screen(tab, "question")
    press(tab, "Declare")
    spec = download("lab-report")
    assert max(mode.level.maximum_mw for mode in spec.modes) == pytest.approx(10**1.66)
    for name in ("Power tables", "YAML"):
        tab.get_by_role("tab", name=name).click()
        expect(tab.get_by_role("tab", name=name, selected=True)).to_be_visible()
        check_screen(tab, name)


def test_a_half_filled_form_outlasts_a_reload(tab):
    tab.goto("new")
    fill(tab, product_name="Half done")
    tab.get_by_label("Canada").check()
    tab.reload()
    expect(tab.get_by_label("Product name")).to_have_value("Half done")
    expect(tab.get_by_label("Canada")).to_be_checked()
    check_screen(tab, "new")
    press(tab, "Create the product")
    check_screen(tab, "new-errors")
    tab.goto("examples")
    check_screen(tab, "examples")
    tab.route("**/live.js", lambda route: route.fulfill(body="", content_type="text/plain"))
    tab.goto("./")
    expect(tab.get_by_text("script did not load")).to_be_visible()


def test_the_form_keeps_comments_follows_another_editor_and_undoes_a_removal(tab, write, tag):
    spec = write(text := tag.replace("1 dBi", "1 dBi  # data sheet"))
    tab.goto("form?spec=specs/product.yaml")
    gain = tab.get_by_label("Antenna gain")
    gain.fill("")
    expect(tab.locator(".blanks")).to_be_hidden()  # at 5 mm, this rule needs no gain
    gain.press_sequentially("2.5 dBi", delay=30)
    expect(tab.frame_locator("#exhibit").locator("body")).to_contain_text("2.5")
    tab.wait_for_load_state()
    press(tab, "Remove Radio 1: Mode 1")
    expect(tab.get_by_label("Mode name")).to_have_count(0)
    press(tab, "Undo")
    expect(tab.get_by_label("Mode name")).to_have_value("GFSK")
    assert spec.read_text(encoding="utf-8") == text.replace("1 dBi", "2.5 dBi")
    write(text.replace("GFSK", "Theirs"))
    expect(tab.get_by_label("Mode name")).to_have_value("Theirs")


def test_a_file_that_cannot_be_saved_keeps_the_edit_and_is_not_hammered(tab, write, tag):
    spec = write(tag)
    tab.goto("form?spec=specs/product.yaml")
    spec.chmod(0o444)
    fill(tab, model="T-1")
    expect(tab.locator("#trouble")).to_contain_text("read-only")
    requests = []
    tab.on("request", requests.append)
    for number in range(10):
        write("", f"specs/_noise-{number}.txt")
        tab.wait_for_timeout(100)
    assert len(requests) <= 2
    spec.chmod(0o644)
    expect(tab.locator("#pdf")).to_be_visible()
    assert rfreport.load(spec).product.model == "T-1"


def hold_requests(tab, pattern):
    """Keep matching requests waiting, as a busy machine does. Give a function for the next one."""
    held = []
    tab.route(pattern, lambda route: held.append(route))

    def next_held():
        for _ in range(600):
            if held:
                return held.pop(0)
            tab.wait_for_timeout(50)
        raise AssertionError(f"nothing asked for {pattern}")

    return next_held


def test_what_is_done_before_the_script_loads_is_not_lost(tab, write, tag):
    write(tag)
    next_held = hold_requests(tab, re.compile("/(product|home).js"))
    tab.goto("compare?spec=specs/product.yaml", wait_until="commit")
    not_pdf = {"name": "filed.pdf", "mimeType": "application/pdf", "buffer": b"no PDF"}
    tab.get_by_label("choose the filed PDF").set_input_files(not_pdf)
    expect(tab.locator("#tools")).to_have_js_property("inert", True)
    next_held().continue_()
    expect(tab.locator("#filed output")).not_to_be_empty()
    expect(tab.locator("#tools")).to_have_js_property("inert", False)

    tab.goto("./", wait_until="commit")
    tab.get_by_label("choose a report").set_input_files(not_pdf)
    next_held().continue_()
    expect(tab.locator("#import output")).not_to_be_empty()


def test_a_slow_verdict_stays_grey_if_typing_went_on(tab, write, tag):
    write(tag)
    tab.goto("form?spec=specs/product.yaml")
    expect(tab.locator("#status .pass").first).to_be_visible()
    tab.evaluate("""() => {
      const plainFetch = fetch, gates = (window.gates = []);
      window.seen = [];
      window.fetch = async (address, options) => {
        if (JSON.parse(options.body).edit) {
          document.body.heldEdits = seen.push(document.body.matches(".updating"));
          await new Promise((open) => gates.push(open));
        }
        return plainFetch(address, options);
      };
    }""")
    fill(tab, conducted_power="3 dBm")
    expect(tab.get_by_text("Updating…")).to_be_visible()
    expect(tab.locator("body")).to_have_js_property("heldEdits", 1)
    fill(tab, conducted_power="30 dBm")
    tab.evaluate("gates[0]()")
    expect(tab.locator("body")).to_have_js_property("heldEdits", 2)
    assert tab.evaluate("seen[1]")
    tab.evaluate("gates[1]()")
    expect(tab.get_by_text("Updating…")).to_be_hidden()
    expect(tab.locator("#status .pass")).to_have_count(0)
