import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rfreport.workbench.confined_files import RequestRefused
from rfreport.workbench.encoding import UnencodableText
from rfreport.workbench.merging import merge
from rfreport.workbench.saving import EditConflict, FileMissing, TextFiles

BASE = "a: 1\nb: 2\nc: 3\n"


@pytest.fixture
def texts(tmp_path):
    return TextFiles(tmp_path)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding", "first"),
    [
        (b"", "utf-8", "# Société 示例"),
        (codecs.BOM_UTF8, "utf-8", "# Société"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "# 示例"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "# 示例"),
        (codecs.BOM_UTF32_LE, "utf-32-le", "# 示例"),
        (b"", "utf-16-le", "# plain"),
        (b"", "cp1252", "# Société"),
        (b"", "gbk", "# encoding: gbk"),
        (b"", "cp1250", "# encoding: cp1250\n# Łódź"),
    ],
)
def test_encoding_and_line_ends_are_kept(texts, write, mark, encoding, first, end):
    def saved(text):
        return mark + text.replace("\n", end).encode(encoding)

    old, new = f"{first}\na: 1\n", f"{first}\na: 8 ± 1 dBm\nb: 2\n"
    path = write(saved(old))
    assert texts.read(path) == old
    assert texts.save(path, old, new) == new
    assert path.read_bytes() == saved(new)


def test_each_line_of_a_mixed_file_keeps_its_own_end(texts, write):
    path = write(b"a: 1\r\nb: 2\nc: 3\r\nd: 4")
    texts.save(path, BASE + "d: 4", "new: 0\na: 1\nb: 5\nc: 3\nd: 4")
    assert path.read_bytes() == b"new: 0\r\na: 1\r\nb: 5\nc: 3\r\nd: 4"


@pytest.mark.parametrize("first", ["", "# encoding: cp1252\n"])
def test_a_code_page_is_left_only_when_the_user_says_so(texts, write, first):
    old = first + "a: Société\n"
    path = write(old.encode("cp1252"))
    with pytest.raises(UnencodableText):
        texts.save(path, old, old + "b: 示例\n")
    assert path.read_bytes() == old.encode("cp1252")
    texts.save(path, old, old + "b: 示例\n", as_utf8=True)
    assert path.read_bytes() == "a: Société\nb: 示例\n".encode()


def test_what_could_not_be_read_again_is_not_saved(texts, write):
    path = write(BASE)
    with pytest.raises(RequestRefused, match="Line 2 holds a character"):
        texts.save(path, BASE, BASE.replace("2", "2\x0b"))
    assert path.read_text() == BASE


def test_a_link_stays_a_link_and_a_file_keeps_its_mode(texts, write):
    real = write(BASE, "real.yaml")
    real.chmod(0o640)
    (link := real.with_name("link.yaml")).symlink_to(real)
    texts.save(link, BASE, "a: 2\n")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "a: 2\n",
        0o640,
    )
    real.chmod(0o444)
    with pytest.raises(RequestRefused, match="read-only"):
        texts.save(link, "a: 2\n", "a: 3\n")


def test_edits_of_different_lines_are_both_kept(texts, write):
    path = write("a: 1\nb: theirs\nc: 3\nd: 4\n")
    assert texts.save(path, BASE, "a: ours\nb: 2\nc: 3\n") == path.read_text()
    assert path.read_text() == "a: ours\nb: theirs\nc: 3\nd: 4\n"


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("a: 1\nb: ours\nc: 3\n", "a: 1\nb: theirs\nc: 3\n"),
        ("a: 1\nb: ours\nc: 3\n", "a: 1\nc: 3\n"),
        # In the wrong order, our duty cycle would fall to their radio.
        (BASE + "  duty_cycle: 1 %\n", BASE + "- name: B\n"),
    ],
)
def test_edits_of_the_same_lines_are_left_for_the_user(texts, write, ours, theirs):
    path = write(theirs)
    with pytest.raises(EditConflict) as raised:
        texts.save(path, BASE, ours)
    assert path.read_text() == theirs
    assert [raised.value.merged.text(side) for side in ("ours", "theirs")] == [ours, theirs]


def test_an_edit_that_lands_while_saving_is_kept(texts, write):
    path = write(BASE)

    def edit(text):
        if text == BASE:
            path.write_text(BASE + "d: theirs\n")
        return "z: ours\n" + text

    texts.change(path, edit)
    assert path.read_text() == "z: ours\n" + BASE + "d: theirs\n"


def test_what_an_editor_with_an_old_copy_wrote_over_can_be_put_back(texts, write):
    path = write(BASE)
    texts.save(path, BASE, "a: ours\nb: 2\nc: 3\n")
    path.write_text("a: 1\nb: 2\nc: theirs\n")
    [undone] = texts.lost_edits([path])
    assert undone.clashes == [(["a: ours"], ["a: 1"])]
    texts.resolve_lost_edit(undone.run.id, restore=True)
    assert (path.read_text(), [*texts.lost_edits([path])]) == ("a: ours\nb: 2\nc: theirs\n", [])


def test_an_editor_that_kept_our_edit_draws_no_notice(texts, write):
    path = write(BASE)
    texts.save(path, BASE, "a: ours\nnew: 0\nb: 2\nc: 3\n")
    path.write_text("")  # as it is for a moment, while some editors save
    list(texts.lost_edits([path]))
    path.write_text("a: ours\nnew: 0\nb: theirs\nc: 3\n")
    assert not list(texts.lost_edits([path]))


def test_typing_on_after_another_editors_change_draws_no_notice(texts, write):
    path = write(BASE)
    typed = texts.save(path, BASE, BASE.replace("1", "1x"))
    path.write_text(typed.replace("3", "theirs"))
    assert texts.save(path, typed, typed.replace("1x", "1xy")) == "a: 1xy\nb: 2\nc: theirs\n"
    assert not list(texts.lost_edits([path]))


def test_putting_back_spares_what_the_page_wrote_since(texts, write):
    path = write(BASE)
    texts.save(path, BASE, "a: older\nb: 2\nc: lost\n")
    path.write_text(BASE)
    [shown] = texts.lost_edits([path])
    texts.save(path, BASE, "a: newer\nb: 2\nc: 3\n")
    assert [each.clashes for each in texts.lost_edits([path])] == [[(["c: lost"], ["c: 3"])]]
    texts.resolve_lost_edit(shown.run.id, restore=True)
    assert (path.read_text(), [*texts.lost_edits([path])]) == ("a: newer\nb: 2\nc: lost\n", [])


@pytest.mark.parametrize(
    ("ours", "theirs", "is_lost"),
    [
        (["columns:\n  P: power in mW"], "columns:\n  P: power in dBm", False),
        (["columns:\n  P: power in mW"], "columns:\n  P: eirp\n  Q: label", False),
        (["b: {columns: {P: power}}"], "b: {columns: {P: eirp}}", False),
        (["P: power in mW", "P: power in dBm"], "P: power in mW", True),
        (["columns:\n  P: power in mW"], "b: 2", True),
        (["b: 5"], "b: 7", True),
        (["b: 2\nloss: 1 dB"], "b: 2\ntolerance: 1 dB", True),
        (["- name: A\n  power: 9 mW"], "- name: B\n  power: 1 mW", True),
    ],
)
def test_a_change_made_in_sight_of_our_line_is_no_old_copy(texts, write, ours, theirs, is_lost):
    path = write(BASE)
    for lines in ours:
        texts.save(path, path.read_text(), BASE.replace("b: 2", lines))
    path.write_text(BASE.replace("b: 2", theirs))
    assert bool(list(texts.lost_edits([path]))) == is_lost


def test_a_deleted_file_is_not_made_again_unasked(texts, tmp_path):
    with pytest.raises(FileMissing):
        texts.save(tmp_path / "gone.yaml", BASE, "a: 2\n")
    assert not list(tmp_path.iterdir())


EDITS = st.lists(st.sampled_from(["keep"] * 3 + ["change", "drop", "add"]), min_size=8, max_size=8)


def edited(edits, who):
    ways = {"keep": "{0}", "change": "{1} {0}", "drop": "", "add": "{1} new {0}\n{0}"}
    lines = (ways[edit].format(f"line{number}", who) for number, edit in enumerate(edits))
    return "\n".join([*filter(None, lines), ""])


@settings(max_examples=400)
@given(EDITS, EDITS)
def test_a_merge_loses_no_edit(our_edits, their_edits):
    base, ours, theirs = (
        edited(["keep"] * 8, ""),
        edited(our_edits, "our"),
        edited(their_edits, "their"),
    )
    merged = merge(base, ours, theirs)
    old, one, other = ({*text.split("\n")} for text in (base, ours, theirs))
    assert (one | other) - old <= {*merged.text("both").split("\n")}
    if not merged.clashes:
        assert sorted(merged.text().split("\n")) == sorted(((one | other) - old) | (one & other))
    assert merge(base, ours, ours).text("both") == merge(base, base, ours).text() == ours
