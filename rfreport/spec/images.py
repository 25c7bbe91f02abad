"""Reads and checks a spec's logos, signatures and figures, which the Result then carries."""

import base64
import hashlib
import os
from pathlib import Path

from rfreport.common import limits
from rfreport.common.nodes import Text
from rfreport.inputs import Spec
from rfreport.page import images
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import path_beside


def _with_lf(data: bytes) -> bytes:
    """Give a text file LF line ends, since git may check it out with CRLF. NUL marks binary."""
    return data if b"\0" in data else data.replace(b"\r\n", b"\n")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read_image(name: Text, context: LoadContext) -> str:
    """Check an image, store it in the context as a data URI, and give its SHA-256."""
    path = path_beside(name.place.file, name)
    if not Path(os.path.realpath(path)).is_relative_to(context.workspace):
        raise ValueError("is outside the workspace; copy the image into it")
    data = context.files.read(path, name.place, limits.IMAGE_BYTES)
    digest = _digest(_with_lf(data))
    if digest not in context.images:
        media_type = images.media_type(
            data,
            lambda pixels: context.count(name.place, "image pixels", pixels, limits.IMAGE_PIXELS),
            lambda tags: context.count(name.place, "SVG elements", tags, limits.SVG_TAGS),
        )
        context.images[digest] = f"data:{media_type};base64,{base64.b64encode(data).decode()}"
    return digest


def with_line_ends_of(filed: Spec, spec: Spec) -> Spec:
    """Give the spec the image digests of `filed`, where only the images' line ends differ.

    An older exhibit hashed each image with the line ends that it had on disk.
    """
    named, text = filed.model_dump_json(), spec.model_dump_json()
    for digest, uri in spec.origin.images.items():
        data = base64.b64decode(uri.partition(",")[2])
        for other in map(_digest, (data, _with_lf(data).replace(b"\n", b"\r\n"))):
            if other in named:
                text = text.replace(digest, other)
    renamed = Spec.model_validate_json(text)
    return spec.model_copy(update={"lab": renamed.lab, "report": renamed.report})
