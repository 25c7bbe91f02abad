import io

import pypdf
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageCms

from rfreport.pdf import syntax
from rfreport.pdf.archival import srgb_profile

AWKWARD = st.sampled_from(["endobj", "stream\n", "(", ")", "\\", "% 1 0 R", ">>", "é", "直", "a"])


@settings(max_examples=40)
@given(st.lists(AWKWARD).map("".join), st.binary())
def test_any_text_and_bytes_come_back_as_they_were_saved(text, content):
    about = {"/About": syntax.string(text)}
    pages = syntax.Node({"/Type": "/Pages", "/Kids": [], "/Count": 0})
    root = syntax.Node({"/Type": "/Catalog", "/Pages": pages, "/X": syntax.stream(content, about)})
    data = syntax.saved(syntax.Document(root, syntax.Node({"/Title": syntax.string(text)}), []))
    theirs, ours = pypdf.PdfReader(io.BytesIO(data), strict=True), syntax.opened(data)
    assert theirs.metadata["/Title"] == syntax.text_of(ours.root["/X"]["/About"]) == text
    assert theirs.root_object["/X"].get_data() == ours.root["/X"].content == content


def test_the_colour_profile_is_srgb_to_little_cms():
    levels = range(0, 256, 51)
    colours = bytes(part for r in levels for g in levels for b in levels for part in (r, g, b))
    image = Image.frombytes("RGB", (216, 1), colours)
    there = ImageCms.profileToProfile(
        image, io.BytesIO(srgb_profile()), ImageCms.createProfile("sRGB")
    )
    assert max(abs(a - b) for a, b in zip(there.tobytes(), colours, strict=True)) <= 1
