"""Tells whether an image will print, whether a spec names it or a template does."""

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

from rfreport.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image as Bitmap

# Is told how much work an image will be, before that work is done, and may refuse it.
Count = Callable[[int], None]

_PNG, _JPEG = b"\x89PNG", b"\xff\xd8"
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")  # an SVG may hold any of them
_ORIENTATION = 0x0112  # the Exif tag


def _bitmap(data: bytes, count_pixels: Count = lambda _: None) -> "Bitmap":
    from PIL import Image, ImageFile

    # Importing WeasyPrint turns this on, and half a logo would then pass.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            image = Image.open(io.BytesIO(data), formats=_FORMATS)
            count_pixels(image.width * image.height)
            image.load()
    except InputError:
        raise
    except Exception:  # Pillow's decoders raise many kinds
        raise ValueError("is damaged or has too many pixels; export it again") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    return image


def _in_eight_bits(image: "Bitmap") -> "Bitmap":
    """Pillow narrows colour as it reads, but would clip 16-bit grey to white."""
    if not image.mode.startswith("I"):
        return image.convert("RGBA" if image.has_transparency_data else "RGB")
    wide, clear = image.convert("I"), image.info.get("transparency")
    grey = wide.point([level >> 8 for level in range(1 << 16)], "L")
    grey.info.clear()
    if clear is not None:
        grey.putalpha(wide.point([255 * (level != clear) for level in range(1 << 16)], "L"))
    return grey


def plain_bitmap(data: bytes) -> tuple[bytes, str]:
    """An upright PNG or JPEG of 8 bits in grey or RGB, and its media type."""
    from PIL import ImageOps

    image = _bitmap(data)
    kind = "JPEG" if data.startswith(_JPEG) else "PNG"
    usual = image.mode != "CMYK" if kind == "JPEG" else data.startswith(_PNG) and data[24] != 16
    if not usual or image.getexif().get(_ORIENTATION, 1) != 1:
        plain = io.BytesIO()
        _in_eight_bits(ImageOps.exif_transpose(image)).save(
            plain, kind, quality=95, icc_profile=None
        )
        data = plain.getvalue()
    return data, f"image/{kind.lower()}"


def is_markup(data: bytes) -> bool:
    return data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def media_type(
    data: bytes, count_pixels: Count = lambda _: None, count_tags: Count = lambda _: None
) -> str:
    """Raises a ValueError whose message follows the image's name."""
    if data.startswith((_PNG, _JPEG)):
        if _bitmap(data, count_pixels).mode == "CMYK":
            raise ValueError("is in CMYK, which this archival PDF cannot hold; export it as RGB")
        return "image/png" if data.startswith(_PNG) else "image/jpeg"
    if not is_markup(data):
        raise ValueError("is not a PNG, JPEG or SVG image; export it as one")
    count_tags(data.count(b"<") - data.count(b"</"))
    from rfreport.page.drawings import drawing_of

    drawing_of(data)
    return "image/svg+xml"
