"""Sets up Fontconfig, through which PlutoPrint finds the fonts that a page does not embed.

PlutoPrint loads an embedded font anew for each page, and that is nearly half of its work. It keeps
those that come from Fontconfig. So the font files that most pages embed are also offered that way,
under names of their own. The PDF has the same bytes whichever copy is used.
"""

import base64
import ctypes
import os
import re
import sys
from functools import cache
from html import escape
from pathlib import Path
from typing import NamedTuple

import plutoprint

from rfreport.common.cache_folder import cache_folder
from rfreport.common.files import fingerprint_of, write_whole
from rfreport.page import fonts
from rfreport.pdf.pluto_layout import RefusingFetcher, lay_out

_SETTINGS_FILE = "rfreport.conf"
_EMBEDDED_FONT = re.compile(r'url\("data:font/sfnt;base64,([^"]*)"\)')

# The rule for matches comes last, to undo what the machine's own settings would do to a font.
_FONT_SETTINGS = """
<match target="scan">
  <test name="file" compare="contains"><string>{name}.ttf</string></test>
  <edit name="family" mode="assign_replace"><string>{name}</string></edit>
</match>
<match target="font">
  <test name="family"><string>{name}</string></test>
  <edit name="embolden" mode="assign_replace"><bool>false</bool></edit>
  <edit name="hinting" mode="assign_replace"><bool>false</bool></edit>
  <edit name="autohint" mode="assign_replace"><bool>false</bool></edit>
  <edit name="fontfeatures" mode="delete_all"/>
  <edit name="matrix" mode="delete_all"/>
</match>"""


class _InstalledFont(NamedTuple):
    """A font's file in the cache. Fontconfig knows the font by the file's name."""

    path: Path
    stamp: tuple[int, ...] | None


def _short_path(path: str) -> str:
    """Give Windows's short name for a path, like C:\\Users\\UYTKOW~1, if the drive keeps one."""
    buffer = ctypes.create_unicode_buffer(32768)  # the longest path there can be
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer))
    return buffer.value or path


def locate_fontconfig(plutoprint_folder: Path) -> None:
    """On Windows, name Fontconfig's settings in a way that it can read, before its first use.

    PlutoPrint names them in UTF-8, but Fontconfig reads the legacy code page. Under a folder like
    C:\\Users\\José it would complain, and find none of the machine's fonts. Python sets a variable
    in that code page, and the short name serves for letters that the code page lacks.
    """
    folders = [os.environ.get("FONTCONFIG_PATH"), str(plutoprint_folder / "fontconfig")]
    named = list(filter(None, folders))
    if sys.platform == "win32" and not all(map(str.isascii, named)):
        os.environ["FONTCONFIG_PATH"] = os.pathsep.join(map(_short_path, named))


def _has_content(path: Path, data: bytes) -> bool:
    try:
        return path.read_bytes() == data
    except OSError:
        return False


def _is_installed(family: str, font_file: bytes) -> bool:
    """Ask PlutoPrint for a font. If it lacks that, it asks for the address that stands second."""
    fetcher = RefusingFetcher(font_file)  # or it would print a warning
    face = f'@font-face {{ font-family: x; src: local("{family}"), url(absent:font) }}'
    lay_out(f"<style>{face} html {{ font-family: x }}</style>text", fetcher)
    return not fetcher.refused


def _stamp(path: Path) -> tuple[int, ...] | None:
    """Give numbers that change if a file is written, or is deleted and made again."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _write_cache(folder: str, subsets: list[bytes]) -> dict[Path, bytes]:
    """Write the font files and the settings, unless they are there, and return the fonts."""
    files = {Path(folder, f"rfreport-{fingerprint_of(data)}.ttf"): data for data in subsets}
    rules = "".join(_FONT_SETTINGS.format(name=path.stem) for path in files)
    xml = (
        f"<fontconfig><include>fonts.conf</include><dir>{escape(folder)}</dir>{rules}</fontconfig>"
    )
    for path, data in {**files, Path(folder, _SETTINGS_FILE): xml.encode()}.items():
        if not _has_content(path, data):
            write_whole(path, data)
    return files


@cache
def _install_common_fonts() -> dict[str, _InstalledFont]:
    """Offer Fontconfig the common subsets of the text font, and list them by their base64.

    Nothing is done if the user has named other settings, or if Fontconfig might not read ours.
    """
    locate_fontconfig(Path(plutoprint.__file__).parent)
    if "FONTCONFIG_FILE" in os.environ:
        return {}
    subsets = [fonts.text_subset(style, fonts.COMMON_CHARACTERS) for style in fonts.TEXT_STYLES]
    made = cache_folder(f"fonts-{fingerprint_of(b''.join(subsets))}")
    if not made or not (folder := _short_path(str(made))).isascii():
        return {}
    try:
        files = _write_cache(folder, subsets)
    except OSError:
        return {}
    stamps = {path: _stamp(path) for path in files}
    # PlutoPrint reads the settings when it first needs a font, so it may be too late for ours.
    os.environ["FONTCONFIG_FILE"] = str(Path(folder, _SETTINGS_FILE))
    try:
        return {
            base64.b64encode(data).decode(): _InstalledFont(path, stamps[path])
            for path, data in files.items()
            if _has_content(path, data) and _is_installed(path.stem, data)
        }
    finally:
        del os.environ["FONTCONFIG_FILE"]


def installed_fonts_are_intact() -> bool:
    """Tell whether the cache is untouched. PlutoPrint silently drops the text of a lost font."""
    return all(_stamp(font.path) == font.stamp for font in _install_common_fonts().values())


def with_installed_fonts(html: str) -> str:
    """Replace each embedded font that Fontconfig has too with its name there."""
    installed = _install_common_fonts() if installed_fonts_are_intact() else {}

    def replace(embedded: re.Match[str]) -> str:
        font = installed.get(embedded[1])
        return f'local("{font.path.stem}")' if font else embedded[0]

    return _EMBEDDED_FONT.sub(replace, html)
