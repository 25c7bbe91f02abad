"""Typing, pasting and other editors, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

import rfreport
from rfreport.audit.verify import verify_exhibit

FROM_WORD = """<table>
<tr><td>Mode</td><td><p>Frequency</p><p>(MHz)</p></td><td>Step 2 (dBm)</td></tr>
<tr><td rowspan=2>802.11b</td><td>2412</td><td>6 &plusmn; 1</td></tr>
<tr><td>2462</td><td>6 &plusmn; 1</td></tr>
</table><p>Note: the boost option has a power of 19 dBm.</p>"""
COPY = """(html) => navigator.clipboard.write([new ClipboardItem({
  "text/html": new Blob([html], {type: "text/html"}),
  "text/plain": new Blob(["the plain text lacks the merged cells"], {type: "text/plain"}),
})])"""


@pytest.fixture
def spec(tab, write, tag):
    """Open in the editor."""
    path = write(tag)
    tab.get_by_role("link", name="Example tag").click()
    tab.get_by_role("tab", name="YAML").click()
    expect(tab.locator("#text")).to_be_editable()
    expect(exhibit(tab)).to_contain_text("Example tag")
    return path


def exhibit(tab):
    return tab.frame_locator("#exhibit").locator("body")


def type_after(tab, words, keys):
    place = """(area, words) => {
      area.selectionStart = area.selectionEnd = area.value.indexOf(words) + words.length;
    }"""
    tab.locator("#text").focus()
    tab.locator("#text").evaluate(place, words)
    tab.keyboard.type(keys)


def tab_to(tab, target):
    """With the Tab key alone."""
    expect(target).to_be_attached()
    for _ in range(60):
        if target.evaluate("each => each === document.activeElement"):
            return
        tab.keyboard.press("Tab")
    raise AssertionError(f"the keyboard does not reach {target}")


def test_by_keyboard_from_an_empty_workspace_to_a_pdf_that_verifies(tab, tmp_path):
    def press(target, key="Enter"):
        tab_to(tab, target)
        tab.keyboard.press(key)

    def fill(label, text):
        tab_to(tab, tab.get_by_label(label))
        tab.keyboard.type(text)

    press(tab.get_by_role("link", name="New product"))
    fill("Product name", "Example sensor")
    fill("Separation", "5 mm")
    press(tab.get_by_label("near the body or head"), "Space")
    press(tab.get_by_label("KDB 447498"), "Space")
    press(tab.get_by_role("button", name="Create the product"))
    expect(tab.get_by_label("Radio name")).to_be_focused()
    tab.keyboard.type("WLAN")
    fill("Antenna gain", "2 dBi")
    press(tab.get_by_role("link", name="Paste a power table"))

    box = tab.get_by_label("paste it here")
    tab_to(tab, box)
    tab.evaluate(COPY, FROM_WORD)
    tab.keyboard.press("ControlOrMeta+V")
    expect(box).to_have_value(re.compile("802.11b\t2462"))
    press(tab.get_by_role("button", name="Use this table"))

    expect(tab.locator("tr.unclear")).to_contain_text("Step 2")
    expect(tab.locator("#pdf")).to_have_count(0)
    fill("What Step 2", "Power in dBm")
    press(tab.locator("tr.unclear").get_by_role("button", name="Set"))

    expect(tab.locator("#status p .state")).to_have_text("Partial")
    expect(tab.locator(".card.question")).to_contain_text("19 dBm")
    press(tab.locator(".choices > button").last)
    fill("Your reason", "That option is not sold: see #12.\n")
    expect(tab.locator("#status p .state")).to_have_text("Pass")
    # 7 dBm is 5 mW: (5 / 5) x sqrt(2.462) = 1.6, under the limit of 3.0.
    expect(exhibit(tab)).to_contain_text("1.6")

    # A role that is chosen and not set holds everything back, even if it is the present one.
    tab.get_by_label("What Step 2").press("ArrowDown")
    for part in ("#exhibit", "#pdf", "#status .pass", "#notes .clear"):
        expect(tab.locator(part)).to_be_hidden()
    expect(tab.locator("#held")).to_be_visible()
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    expect(tab.locator("#pdf")).to_be_visible()

    with tab.expect_download() as download:
        press(tab.get_by_role("link", name="Download PDF"))
    assert download.value.suggested_filename == "example-sensor.pdf"
    spec = tmp_path / "specs/example-sensor.yaml"
    holds, lines = verify_exhibit(download.value.path(), str(spec))
    assert holds, lines
    assert re.search(r"(?s)columns:\n +Step 2.*: power in dBm\n.*confirmed:", spec.read_text())


def test_the_exhibit_follows_typing_and_leaves_with_an_error(tab, spec, tag):
    type_after(tab, "name: Example tag", " <b>mini</b>")
    expect(exhibit(tab)).to_contain_text("Example tag <b>mini</b>")
    scroll = tab.frames[1]
    scroll.evaluate("scrollTo(0, 300)")
    type_after(tab, "5 mm", "x")
    expect(tab.locator("#lines > div").nth(4)).to_have_class("error")
    expect(tab.locator("#exhibit")).to_be_hidden()
    expect(tab.locator("#pdf")).to_have_count(0)
    tab.keyboard.press("ControlOrMeta+Z")
    expect(tab.locator("#pdf")).to_be_visible()
    assert spec.read_text() == tag.replace("Example tag", "Example tag <b>mini</b>")
    assert scroll.evaluate("scrollY") == 300


def test_an_edit_changes_the_exhibit_in_place(tab, spec):
    exhibit(tab).evaluate("body => { body.isTheFirst = true; }")
    type_after(tab, "gain: 1", "2")
    expect(exhibit(tab)).to_contain_text("12.00 dBi")
    digest = rfreport.load(spec).digest
    expect(exhibit(tab)).to_have_attribute("data-trace", re.compile(digest[:16]))
    assert exhibit(tab).evaluate("body => body.isTheFirst")


def test_a_new_line_keeps_the_indent_and_an_error_leads_to_its_line(tab, spec, tag):
    type_after(tab, "gain: 1 dBi", "\ncable_loss: 1")
    tab.keyboard.press("ControlOrMeta+Home")
    expect(tab.locator(".card.error")).to_contain_text("no unit")
    tab_to(tab, tab.get_by_role("link", name="Line 9"))
    tab.keyboard.press("Enter")
    expect(tab.locator("#text")).to_be_focused()
    tab.keyboard.type(" dB")
    expect(tab.locator("#pdf")).to_be_visible()
    assert spec.read_text() == tag.replace("1 dBi", "1 dBi\n    cable_loss: 1 dB")


def test_another_editors_change_shows_at_once_and_the_caret_stays(tab, spec, tag):
    type_after(tab, "GFSK", "")
    spec.write_text(theirs := tag.replace("# Our tag.", "# Theirs,\n# in two lines."))
    expect(tab.locator("#text")).to_have_value(theirs)
    tab.keyboard.type(" coded")
    expect(exhibit(tab)).to_contain_text("GFSK coded")
    assert spec.read_text() == theirs.replace("GFSK", "GFSK coded")

    spec.write_text("# Again\n" + spec.read_text())
    expect(tab.locator("#text")).to_have_value(re.compile("# Again"))
    for _ in " coded":
        tab.keyboard.press("ControlOrMeta+Z")
    expect(exhibit(tab)).not_to_contain_text("GFSK c")
    expect(tab.locator("#text")).to_have_value("# Again\n" + theirs)
    for _ in " coded":
        tab.keyboard.press("ControlOrMeta+Shift+Z")
    expect(exhibit(tab)).to_contain_text("GFSK coded")


@pytest.mark.parametrize("same_line", [False, True])
def test_when_both_change_a_file_neither_edit_is_lost(tab, spec, tag, same_line):
    held = []
    tab.route("**/follow?*", lambda route: held.append(route), times=1)
    type_after(tab, "GFSK", " ours")
    spec.write_text(tag.replace("GFSK", "Theirs") if same_line else "# Theirs\n" + tag)
    while not held:
        tab.wait_for_timeout(20)
    held[0].continue_()
    if same_line:
        expect(tab.locator("#trouble")).to_contain_text("GFSK ours")
        expect(tab.locator("#exhibit")).to_be_hidden()
        tab.get_by_role("button", name="Keep both").click()
        expect(tab.locator(".card.error").first).to_be_visible()  # one mode lacks its power
    else:
        expect(exhibit(tab)).to_contain_text("GFSK ours")
    assert "GFSK ours" in spec.read_text() and "Theirs" in spec.read_text()


def test_lines_that_an_old_copy_wrote_over_can_be_put_back(tab, spec, tag):
    type_after(tab, "GFSK", " ours")
    expect(exhibit(tab)).to_contain_text("GFSK ours")
    spec.write_text("# Theirs\n" + tag)
    tab.get_by_role("button", name="Put this page’s lines back").click()
    expect(tab.locator("#text")).to_have_value("# Theirs\n" + tag.replace("GFSK", "GFSK ours"))


def test_a_dropped_file_becomes_the_radios_table(tab, spec):
    tab.get_by_role("tab", name="Power tables").click()
    dropped = tab.evaluate_handle("""() => {
      const data = new DataTransfer();
      data.items.add(new File(["Mode,Frequency (MHz),Power (dBm)\\nDropped,2402,1"], "lab.csv"));
      return data;
    }""")
    tab.get_by_role("heading", name="BLE").dispatch_event("drop", {"dataTransfer": dropped})
    expect(exhibit(tab)).to_contain_text("Dropped")
    assert "modes_from: lab.csv" in spec.read_text()


def test_a_page_that_is_cut_off_shows_no_exhibit_and_saves_later(tab, spec):
    tab.route("**/follow?*", lambda route: route.abort())
    type_after(tab, "GFSK", " later")
    expect(tab.locator("#offline")).to_contain_text("nothing is being saved")
    for part in ("#exhibit", "#pdf", "#status .state"):
        expect(tab.locator(part)).to_be_hidden()
    tab.unroute("**/follow?*")
    expect(exhibit(tab)).to_contain_text("GFSK later")


def test_no_page_is_wider_than_a_phone(tab):
    tab.set_viewport_size({"width": 360, "height": 700})
    tab.goto("examples")
    tab.get_by_label("Example smart thermostat").check()
    tab.get_by_role("button", name="Copy").click()
    for name in ("form", "edit", "tables", "compare", "new", "examples", "./"):
        tab.goto(f"{name}?spec=specs/thermostat.yaml")
        expect(tab.locator("h1")).to_be_visible()
        assert tab.evaluate("document.documentElement.scrollWidth") <= 360, name
