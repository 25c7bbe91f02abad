"""Ways to make exhibits and to read them back."""

import html
import io
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pdfplumber
import pytest

import rfreport

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(path.stem for path in (ROOT / "specs").glob("*.yaml"))
HOUSES = {
    "current": None,
    "0.1.0": ROOT / "tests/released/1/workspace",
    "0.2.0": ROOT / "tests/released/1/0.2.0/house",
}

TAG = """\
product: {name: Example tag}
rules: fcc-v06
separation: 5 mm
radios:
  - name: BLE
    gain: 0 dBi
    modes:
      - {name: GFSK, frequencies: 2480 MHz, power: 3 ± 1 dBm}
"""


@cache
def example(name):
    return rfreport.evaluate(rfreport.load(ROOT / "specs" / f"{name}.yaml"))


@cache
def example_pdf(name):
    return rfreport.render_pdf(example(name))


@cache
def pages_of(pdf):
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        return [page.extract_text(x_tolerance=1.2) for page in document.pages]


def pdf_text(pdf):
    return " ".join(" ".join(pages_of(pdf)).split())


def html_text(result):
    """What a reader of the HTML sees, on one line."""
    body = rfreport.render_html(result).partition("<body")[2].partition(">")[2]
    body = re.sub(r"</?(b|i|em|strong|span|sub|sup|small|a)\b[^>]*>", "", body)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def including(result, *parts):
    """As if the spec's `report.include` named these parts."""
    report = result.inputs.report.model_copy(update={"include": parts})
    return result.model_copy(update={"inputs": result.inputs.model_copy(update={"report": report})})


def in_house(result, house):
    """As in a workspace that has copied every template of one of the HOUSES."""
    return result.model_copy(update={"workspace": HOUSES[house]})


def with_released_templates(result):
    """As in a workspace that has copied every template of the first release."""
    return in_house(result, "0.1.0")


def command(module, *arguments):
    return [sys.executable, "-m", module, *map(str, arguments)]


def run(folder, module, *arguments, **environment):
    """Run a command as a user would; its `stdout` has both streams."""
    return subprocess.run(
        command(module, *arguments),
        cwd=folder,
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=300,
    )


def git(folder, *arguments):
    if not shutil.which("git"):
        pytest.skip("needs git")
    settings = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    subprocess.run(["git", *settings, *arguments], cwd=folder, check=True, capture_output=True)


def commit_all(folder):
    git(folder, "init")
    git(folder, "add", "-A")
    git(folder, "commit", "--no-gpg-sign", "-m", "A revision")
