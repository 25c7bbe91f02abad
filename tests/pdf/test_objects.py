import io

import pikepdf
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageCms

from rfreport.pdf import objects
from rfreport.pdf.archival import srgb_profile

AWKWARD = st.sampled_from(
    ["endobj", "stream\n", "(", ")", "\\", "% 1 0 R", ">>", "/", "é", "直", "a"]
)


@settings(max_examples=40)
@given(st.lists(AWKWARD).map("".join), st.binary())
def test_any_text_and_bytes_come_back_as_they_were_saved(text, content):
    document = pikepdf.new()
    document.Root.X = document.make_stream(content, About=text)
    with pikepdf.open(io.BytesIO(objects.save(document))) as saved:
        assert str(saved.Root.X.About) == text
        assert saved.Root.X.read_bytes() == content


def test_the_file_identifier_depends_on_the_content_alone():
    def identifier(width_pt):
        document = pikepdf.new()
        document.add_blank_page(page_size=(width_pt, 100))
        with pikepdf.open(io.BytesIO(objects.save(document))) as saved:
            return [bytes(part) for part in saved.trailer.ID]

    assert identifier(100) == identifier(100) != identifier(200)


def test_the_colour_profile_is_srgb_to_little_cms():
    levels = range(0, 256, 51)
    colours = bytes(part for r in levels for g in levels for b in levels for part in (r, g, b))
    image = Image.frombytes("RGB", (216, 1), colours)
    there = ImageCms.profileToProfile(
        image, io.BytesIO(srgb_profile()), ImageCms.createProfile("sRGB")
    )
    assert max(abs(a - b) for a, b in zip(there.tobytes(), colours, strict=True)) <= 1
