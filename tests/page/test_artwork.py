"""Each kind of image is dark on its left half and white or clear on its right."""

import base64
import io
import struct
import zlib

import pytest
from exhibits import TAG, pages_of
from pdfs import made, picture_of, violations
from PIL import Image

import rfreport
from rfreport.audit.verify import verify_exhibit

DARK = 0x40
FILL = "#404040"
SIZE = 'width="80" height="40"'


def bitmap(kind, mode, turn=0, **options):
    image = Image.new("RGBA", (80, 40), (0, 0, 0, 0) if "A" in mode else "white")
    image.paste((DARK, DARK, DARK, 255), (0, 0, 40, 40))
    data = io.BytesIO()
    image = image if "A" in mode else image.convert("RGB")
    image.rotate(turn, expand=True).convert(mode, palette=Image.Palette.ADAPTIVE).save(
        data, kind, **options
    )
    return data.getvalue()


def png_16(colour_type, left, right, extra=()):
    """Pillow cannot write most of these."""
    row = b"\0" + b"".join(struct.pack(">H", level) for level in left * 40 + right * 40)
    head = struct.pack(">2I5B", 80, 40, 16, colour_type, 0, 0, 0)
    chunks = [b"IHDR" + head, *extra, b"IDAT" + zlib.compress(row * 40), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each))
        for each in chunks
    )


def svg(inside, size=SIZE):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {size}>{inside}</svg>".encode()


def holding(data, media_type):
    lines = base64.encodebytes(data).decode()
    return svg(f'<image {SIZE} xlink:href="data:{media_type};base64,\n{lines}"/>')


def on_its_side():
    exif = Image.Exif()
    exif[0x0112] = 6
    return bitmap("JPEG", "RGB", turn=90, exif=exif)


ILLUSTRATOR = f"""<?xml version="1.0" encoding="utf-8"?>
<!-- Generator: Adobe Illustrator -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd" [
  <!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/">
  <!ENTITY ns_svg "http://www.w3.org/2000/svg">
  <!ENTITY st1 "stroke:none;">
]>
<svg version="1.1" xmlns:i="&ns_ai;" xmlns="&ns_svg;" xmlns:xlink="http://www.w3.org/1999/xlink"
  x="0px" y="0px" viewBox="0 0 80 40" style="enable-background:new 0 0 80 40;" xml:space="preserve">
<style type="text/css">.st0{{fill:url(#SVGID_1_);}}</style>
<switch>
  <foreignObject requiredExtensions="&ns_ai;" x="0" y="0" width="1" height="1">
    <i:pgfRef xlink:href="#adobe_illustrator_pgf"></i:pgfRef>
  </foreignObject>
  <g i:extraneous="self">
    <linearGradient id="SVGID_1_" gradientUnits="userSpaceOnUse" x1="0" y1="20" x2="40" y2="20">
      <stop offset="0" style="stop-color:{FILL}"/><stop offset="1" style="stop-color:#424242"/>
    </linearGradient>
    <rect class="st0" style="&st1;" width="40" height="40"/>
  </g>
</switch>
<i:pgf id="adobe_illustrator_pgf"><![CDATA[ eJzsvWmTHMexIPh9zeo ]]></i:pgf>
</svg>"""
FEATURE = 'requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"'
LABEL = f"""<switch><foreignObject width="100%" height="100%" {FEATURE}>
<div xmlns="http://www.w3.org/1999/xhtml" style="display: flex; width: 98px; height: 1px;">
<div>Antenna one, on the main board<br/>Rear</div></div></foreignObject>
<text x="100" y="44" fill="light-dark(#000000, #ffffff)" font-family="Helvetica" font-size="12px"
 text-anchor="middle">Antenna one, on...</text></switch>"""


def draw_io(inside, width=80):
    return b'<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/x.dtd">' + svg(
        f"""<defs/><g data-cell-id="0">{inside}</g><switch><g {FEATURE}/>
        <a xlink:href="https://example.invalid/faq" target="_blank">
        <text x="50%" y="50%">Text is not SVG - cannot display</text></a></switch>""",
        f'width="{width}px" height="{width // 2}px" viewBox="-0.5 -0.5 {width} {width // 2}" '
        'style="color-scheme: light dark;" content="&lt;mxfile url(x)&gt;"',
    )


HALF = f'<rect width="40" height="40" fill="{FILL}"/>'
KINDS = {
    **{f"png {mode}": bitmap("PNG", mode) for mode in ("RGB", "RGBA", "L", "LA", "P")},
    "png 16 grey": png_16(0, [0x4000], [0xFFFF]),
    "png 16 grey, one level clear": png_16(0, [0x4000], [0x1234], [b"tRNS\x12\x34"]),
    "png 16 grey and alpha": png_16(4, [0x4000, 0xFFFF], [0, 0]),
    "png 16 colour": png_16(2, [0x4000] * 3, [0xFFFF] * 3),
    "png 16 colour and alpha": png_16(6, [0x4000] * 3 + [0xFFFF], [0] * 4),
    "jpeg": bitmap("JPEG", "RGB"),
    "jpeg grey, progressive": bitmap("JPEG", "L", progressive=True),
    "jpeg on its side": on_its_side(),
    "svg": svg(HALF),
    "svg with a png": holding(png_16(0, [0x4000], [0xFFFF]), "image/png"),
    "svg with a cmyk jpeg": holding(bitmap("JPEG", "CMYK"), "image/jpeg"),
    "illustrator": ILLUSTRATOR.encode(),
    "illustrator in utf-16": ILLUSTRATOR.replace("utf-8", "utf-16").encode("utf-16"),
    "draw.io": draw_io(
        '<a xlink:href="https://example.invalid/"><rect width="40" height="40" fill="red" '
        'style="fill: light-dark(rgb(64, 64, 64), var(--ge-dark-color, #121212));"/></a>'
    ),
}


def with_figure(write, evaluate, data):
    write(data, "specs/figure")
    return evaluate(TAG + "report: {figures: [{image: figure, caption: Drawing}]}")


def test_every_kind_of_image_prints_as_drawn_in_a_valid_file(write, evaluate, engine):
    tags = ""
    for number, data in enumerate(KINDS.values()):
        write(data, f"templates/{number}")
        box = f"position:absolute;left:{number % 5 * 90}pt;top:{number // 5 * 50}pt;width:80pt"
        tags += f'<img src="{number}" style="{box}">'
    write(f'<div style="position:relative;height:250pt">{tags}</div>', "templates/title.html")
    pdf = made(evaluate(TAG), engine)
    assert (pdf.warnings, violations(pdf.data)) == ([], [])
    assert verify_exhibit(write(pdf.data, "filed.pdf"))[0]
    assert "cannot display" not in pages_of(pdf.data)[0]
    page = picture_of(pdf.data).convert("L")
    for number, kind in enumerate(KINDS):
        x, y = 54 + number % 5 * 90, 62 + number // 5 * 50 + 34
        assert abs(page.getpixel((x + 20, y)) - DARK) < 8, kind
        assert page.getpixel((x + 60, y)) > 250, kind


@pytest.mark.parametrize("data", KINDS.values(), ids=KINDS)
def test_a_spec_may_name_every_kind(write, evaluate, data):
    (uri,) = with_figure(write, evaluate, data).images.values()
    assert base64.b64decode(uri.partition(",")[2]) == data


def test_a_label_that_draw_io_cut_short_is_printed_whole(write, evaluate, engine):
    try:
        pdf = made(with_figure(write, evaluate, draw_io(LABEL, 200)), engine)
    except rfreport.InputError as error:
        pytest.skip(f"this machine has no fonts: {error}")
    assert "Antenna one, on\nthe main board\nRear" in "".join(pages_of(pdf.data))
    assert "turn that text into outlines" in pdf.warnings[0]


def test_text_that_only_a_browser_could_draw_is_not_lost_in_silence(write, evaluate, engine):
    label = LABEL.removeprefix("<switch>").partition("<text")[0]
    (warning,) = made(with_figure(write, evaluate, svg(HALF + label)), engine).warnings
    assert "Antenna one" in warning


def test_a_letter_of_an_svg_that_no_font_has_fails_the_build(write, evaluate, engine):
    result = with_figure(write, evaluate, svg('<text y="20">\U0010abcd</text>'))
    with pytest.raises(rfreport.InputError, match=r"(?i)font"):
        made(result, engine)


def test_a_damaged_image_inside_an_svg_fails_the_build(write, evaluate, engine):
    result = with_figure(write, evaluate, holding(KINDS["png RGB"][:50], "image/png"))
    with pytest.raises(rfreport.InputError, match="damaged"):
        made(result, engine)


def test_an_image_that_only_pillow_reads_is_not_left_out_in_silence(write, evaluate):
    data, unknown = KINDS["png RGB"], b"ABCD"  # a chunk that calls itself critical
    chunk = bytes(4) + unknown + struct.pack(">I", zlib.crc32(unknown))
    result = with_figure(write, evaluate, data[:33] + chunk + data[33:])
    with pytest.raises(rfreport.InputError, match="cannot read an image"):
        made(result, "plutoprint")


@pytest.mark.parametrize(
    "entities",
    ['<!ENTITY b "x"><!ENTITY a "&b;&b;">', '<!ENTITY a SYSTEM "product.yaml">'],
)
def test_an_entity_that_nests_or_names_a_file_is_still_refused(write, evaluate, entities):
    data = f"<!DOCTYPE svg [{entities}]>".encode() + svg('<g id="&a;"/>')
    with pytest.raises(rfreport.InputError, match="export it again"):
        with_figure(write, evaluate, data)
