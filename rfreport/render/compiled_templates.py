"""Keeps compiled templates, because compiling takes far longer than rendering.

Compiled code is found by the template's path and its whole text. An edited template is therefore
compiled again, and one workspace never gets the code of another.
"""

from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from types import CodeType

import jinja2

from rfreport.common.cache_folder import cache_folder
from rfreport.common.version import VERSION
from rfreport.workspace import TEMPLATES


@cache
def _disk_cache() -> jinja2.BytecodeCache | None:
    folder = cache_folder(f"templates-{VERSION}")
    return jinja2.FileSystemBytecodeCache(str(folder)) if folder else None


@lru_cache(maxsize=1024)
def compile_template(environment: jinja2.Environment, name: str, path: Path, text: str) -> CodeType:
    """Compile a template. Only the package's own are kept on disk, for other processes."""
    disk = _disk_cache() if path.is_relative_to(TEMPLATES) else None
    if disk is None:
        return environment.compile(text, name, str(path))
    # The code also depends on Jinja's version, and on which filters there are.
    key = " ".join([name, jinja2.__version__, *sorted(environment.filters)])
    bucket = jinja2.bccache.Bucket(
        environment, disk.get_cache_key(key, str(path)), disk.get_source_checksum(text)
    )
    with suppress(Exception):  # a damaged file can fail in many ways, and is only a miss
        disk.load_bytecode(bucket)
    if bucket.code is None:
        bucket.code = environment.compile(text, name, str(path))
        with suppress(OSError):
            disk.dump_bytecode(bucket)
    return bucket.code
