"""Checks that an image can be printed, and converts bitmaps to a form that every output takes."""

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

from rfreport.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image as Bitmap

# A callback that gets an image's number of pixels or tags before it is decoded, and may refuse it.
Count = Callable[[int], None]

_PNG, _JPEG = b"\x89PNG", b"\xff\xd8"
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")  # an SVG may hold any of them
_ORIENTATION = 0x0112  # the Exif tag


def _decode(data: bytes, count_pixels: Count = lambda _: None) -> "Bitmap":
    """Decode a whole bitmap, or raise ValueError if it is damaged or too large."""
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


def _to_eight_bits(image: "Bitmap") -> "Bitmap":
    """Convert to 8 bits per channel. Pillow alone would clip 16-bit grey to white."""
    if not image.mode.startswith("I"):
        return image.convert("RGBA" if image.has_transparency_data else "RGB")
    wide, transparent_level = image.convert("I"), image.info.get("transparency")
    grey = wide.point([level >> 8 for level in range(1 << 16)], "L")
    grey.info.clear()
    if transparent_level is not None:
        grey.putalpha(
            wide.point([255 * (level != transparent_level) for level in range(1 << 16)], "L")
        )
    return grey


def plain_bitmap(data: bytes) -> tuple[bytes, str]:
    """Return the image as an upright 8-bit grey or RGB PNG or JPEG, and its media type."""
    from PIL import ImageOps

    image = _decode(data)
    kind = "JPEG" if data.startswith(_JPEG) else "PNG"
    is_supported = (
        image.mode != "CMYK" if kind == "JPEG" else data.startswith(_PNG) and data[24] != 16
    )
    if not is_supported or image.getexif().get(_ORIENTATION, 1) != 1:
        plain = io.BytesIO()
        _to_eight_bits(ImageOps.exif_transpose(image)).save(
            plain, kind, quality=95, icc_profile=None
        )
        data = plain.getvalue()
    return data, f"image/{kind.lower()}"


def is_markup(data: bytes) -> bool:
    """Tell whether a file starts like XML, and so may be an SVG."""
    return data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def media_type(
    data: bytes, count_pixels: Count = lambda _: None, count_tags: Count = lambda _: None
) -> str:
    """Check that a file is a sound PNG, JPEG or SVG, and return its media type.

    Raises a ValueError whose message is worded to follow the image's name.
    """
    if data.startswith((_PNG, _JPEG)):
        if _decode(data, count_pixels).mode == "CMYK":
            raise ValueError("is in CMYK, which this archival PDF cannot hold; export it as RGB")
        return "image/png" if data.startswith(_PNG) else "image/jpeg"
    if not is_markup(data):
        raise ValueError("is not a PNG, JPEG or SVG image; export it as one")
    count_tags(data.count(b"<") - data.count(b"</"))
    from rfreport.page.drawings import drawing_of

    drawing_of(data)
    return "image/svg+xml"
