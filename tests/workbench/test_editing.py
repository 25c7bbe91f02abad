"""The list, and a spec beside its exhibit."""

import html
import re

import pytest

import rfreport
from rfreport.workbench import product_status


def words(page_html):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page_html)).split())


def offers_exhibit(reply):
    shown = [reply["exhibit"], reply["stamp"], "download?" in reply["parts"]["status"]]
    assert all(shown) or not any(shown)
    return all(shown)


def test_the_list_has_each_verdict_spare_power_and_question(page, write, tag):
    # At 20 cm, 1 mW/cm² allows 4π x 400 = 5026.5 mW, or 37.013 dBm. The EIRP is 4 + 1 dBm.
    mobile = tag.replace("5 mm", "20 cm")
    write(mobile.replace("Example tag", "Passing"), "specs/a.yaml")
    write(mobile.replace("Example tag", "Failing").replace("3 ±", "37 ±"), "specs/sub/b.yml")
    write(tag.replace("    gain", "    band: 902-928 MHz\n    gain"), "specs/c.yaml")
    write(tag.replace("5 mm", "5"), "specs/d.yaml")
    write("lab: Ours", "specs/_lab.yaml")
    listed = words(page.get("").text)
    assert "Passing specs/a.yaml Pass 32.01 dB" in listed
    assert "Failing specs/sub/b.yml Fail −1.99 dB" in listed
    assert re.search(r"specs/c.yaml Partial \S+ dB 1 open question .* outside the radio's", listed)
    assert "specs/d.yaml Error – 1 error" in listed
    assert "_lab" not in listed


def test_a_fault_of_ours_in_one_product_leaves_the_list_standing(page, write, tag, monkeypatch):
    write(tag)
    monkeypatch.setattr(product_status, "evaluate", lambda spec: 1 / 0)
    assert "Error – 1 error rfreport failed on this spec" in words(page.get("").text)


def test_typing_is_saved_and_the_exhibit_is_the_builds(page, write, tag):
    path = write(tag)
    first = page.follow()
    typed = tag.replace("Example tag", "Example beacon")
    reply = page.follow(base=first["text"], text=typed, stamp=first["stamp"])
    assert path.read_text() == reply["text"] == typed
    assert reply["exhibit"] == rfreport.render_html(rfreport.evaluate(rfreport.load(path)))
    assert page.follow(base=typed, text=typed, stamp=reply["stamp"])["exhibit"] is None


def test_an_error_stands_at_its_line_with_no_exhibit_and_no_download(page, write, tag):
    write(tag)
    assert offers_exhibit(page.follow())
    reply = page.follow(base=tag, text=tag.replace("1 dBi", "1"))
    assert [(mark["line"], mark["kind"]) for mark in reply["marks"]] == [(8, "error")]
    assert not offers_exhibit(reply) and "Pass" not in reply["parts"]["status"]
    refused = page.download()
    assert refused.status_code == 400 and refused.text.startswith("specs/product.yaml:8:")


@pytest.mark.parametrize(
    ("name", "broken"),
    [
        ("specs/_base.yaml", "rules: none"),
        ("specs/powers.csv", "Mode,Frequency (MHz),Power (dBm)\nGFSK,2480,high"),
        ("templates/conclusion.md", "{{ nothing }}"),
    ],
)
def test_an_error_in_any_file_that_it_reads_takes_the_exhibit_away(page, write, name, broken):
    write("rules: fcc-v06\nseparation: 5 mm", "specs/_base.yaml")
    write("Mode,Frequency (MHz),Power (dBm)\nGFSK,2480,1", "specs/powers.csv")
    write(
        "extends: _base.yaml\nproduct: T\nradios: [{name: A, gain: 0 dBi, modes_from: powers.csv}]"
    )
    assert offers_exhibit(page.follow())
    write(broken, name)
    reply = page.follow()
    assert not offers_exhibit(reply) and name.partition("/")[2] in reply["parts"]["notes"]


def test_an_include_is_edited_beside_the_products_exhibit(page, write, tag):
    base = write(tag, "specs/_base.yaml")
    write("extends: _base.yaml\n")
    reply = page.follow("specs/_base.yaml", base=tag, text=tag.replace("GFSK", "Coded"))
    assert "Coded" in base.read_text() and "Coded" in reply["exhibit"]


def test_a_clash_saves_nothing_and_shows_both_versions(page, write, tag):
    theirs, ours = tag.replace("5 mm", "10 mm"), tag.replace("5 mm", "3 mm")
    path = write(theirs)
    reply = page.follow(base=tag, text=ours)
    assert path.read_text() == theirs and not offers_exhibit(reply)
    assert "separation: 3 mm In the file separation: 10 mm" in words(reply["parts"]["trouble"])
    assert offers_exhibit(page.follow(base=reply["theirs"], text=reply["choices"]["ours"]))
    assert path.read_text() == ours


def test_a_deleted_spec_can_be_saved_again(page, write, tag):
    path = write(tag)
    page.follow()
    path.unlink()
    reply = page.follow(base=tag, text=tag)
    assert not offers_exhibit(reply) and "deleted or renamed" in reply["parts"]["trouble"]
    assert offers_exhibit(page.follow(base=tag, text=tag, remedy="again"))
    assert path.read_text() == tag


def test_a_file_in_an_unknown_encoding_is_not_touched(page, write):
    path = write("product: 示例电子\n".encode("gbk"))
    reply = page.follow(base="", text="product: x")
    assert "text" not in reply and "encoding" in reply["parts"]["trouble"]
    assert path.read_bytes() == "product: 示例电子\n".encode("gbk")


def test_a_users_text_stays_text(page, write):
    mark = "<x-y z='{{7*7}}'>"
    write(f"Mode,Frequency (MHz),Power (dBm)\n{mark},2480,1\nNote: {mark}", "specs/powers.csv")
    radio = f'{{name: "{mark}", band: 902-928 MHz, gain: 0 dBi, modes_from: powers.csv}}'
    text = f'product: "{mark}"\nrules: fcc-v06\nseparation: 5 mm\nradios: [{radio}]\n'
    write(text, spec := "specs/<x-y>.yaml")
    pages = [page.get("").text, page.get("edit", params={"spec": spec}).text]
    for typed in ({"file": None}, {"file": spec, "base": text, "text": f'{text}"{mark}": 1'}):
        reply = page.follow(spec=spec, **typed)
        pages += [*reply["parts"].values(), reply["exhibit"] or ""]
    assert "<x-y" not in "".join(pages)
    assert mark in html.unescape(pages[0])


def test_the_list_tells_of_an_edit_that_was_written_over(page, write, tag):
    write(tag)
    page.follow(base=tag, text=tag.replace("3 ± 1", "30 ± 1"))
    assert "overwritten" not in page.get("list").text
    write(tag)
    assert all("1 overwritten edit" in page.get(name).text for name in ("list", ""))
    form = page.follow()["parts"]["trouble"]
    page.decide("undone", id=form.split('name="id" value="')[1].split('"')[0], choice="leave")
    assert "overwritten" not in page.get("list").text


def test_each_edit_to_a_product_with_a_table_shows_the_builds_exhibit(page, write):
    spec = "extends: _base.yaml\nproduct: Tag\nradios: [{name: A, gain: 2 dBi, modes_from: a.csv}]"
    texts = {
        "specs/product.yaml": spec,
        "specs/_base.yaml": "rules: fcc-v06\nseparation: 20 cm\n",
        "specs/a.csv": "Mode,Freq (MHz),Tune-up (dBm)\nb,2412,10\nb,2437,11\n",
    }
    path, *_ = [write(text, name) for name, text in texts.items()]
    exhibits = {page.follow()["exhibit"]}
    for name, old, new in [
        ("specs/product.yaml", "2 dBi", "5 dBi"),
        ("specs/a.csv", "2437,11", "2437,41"),
        ("specs/_base.yaml", "20 cm", "90 cm"),
        ("specs/product.yaml", "5 dBi", "2 dBi"),
    ]:
        typed = texts[name].replace(old, new)
        reply = page.follow(name, base=texts[name], text=typed)
        assert reply["exhibit"] == rfreport.render_html(rfreport.evaluate(rfreport.load(path)))
        texts[name] = typed
        exhibits.add(reply["exhibit"])
    assert len(exhibits) == 5
