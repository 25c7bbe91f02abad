"""Logos, signatures and figures: checked as the spec is read, and carried in the Result."""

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
    """Git's core.autocrlf gives a text file other line ends on Windows. To git, NUL is binary."""
    return data if b"\0" in data else data.replace(b"\r\n", b"\n")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read_image(name: Text, reading: LoadContext) -> str:
    """Keep the image, and give its SHA-256."""
    path = path_beside(name.place.file, name)
    if not Path(os.path.realpath(path)).is_relative_to(reading.workspace):
        raise ValueError("is outside the workspace; copy the image into it")
    data = reading.files.read(path, name.place, limits.IMAGE_BYTES)
    digest = _digest(_with_lf(data))
    if digest not in reading.images:
        media_type = images.media_type(
            data,
            lambda pixels: reading.count(name.place, "image pixels", pixels, limits.IMAGE_PIXELS),
            lambda tags: reading.count(name.place, "SVG elements", tags, limits.SVG_TAGS),
        )
        reading.images[digest] = f"data:{media_type};base64,{base64.b64encode(data).decode()}"
    return digest


def with_line_ends_of(filed: Spec, spec: Spec) -> Spec:
    """The spec with its images named as in `filed`, whose digests took line ends as they came."""
    named, text = filed.model_dump_json(), spec.model_dump_json()
    for digest, uri in spec.origin.images.items():
        data = base64.b64decode(uri.partition(",")[2])
        for other in map(_digest, (data, _with_lf(data).replace(b"\n", b"\r\n"))):
            if other in named:
                text = text.replace(digest, other)
    renamed = Spec.model_validate_json(text)
    return spec.model_copy(update={"lab": renamed.lab, "report": renamed.report})
