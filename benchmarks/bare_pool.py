"""The yardstick: warm processes of one engine that turn ready HTML into PDF, and do no more."""

import multiprocessing
import sys
from importlib import import_module
from pathlib import Path


def weasyprint(page: Path) -> None:
    import_module("weasyprint").HTML(page).write_pdf(page.with_suffix(".pdf"))


def plutoprint(page: Path) -> None:
    book = import_module("plutoprint").Book()
    book.load_html(page.read_text(encoding="utf-8"))
    book.write_to_pdf(page.with_suffix(".pdf"))


if __name__ == "__main__":
    engine, *pages = sys.argv[1:]
    import_module(engine)  # once, for workers that are forked
    with multiprocessing.Pool() as pool:
        convert = {"weasyprint": weasyprint, "plutoprint": plutoprint}[engine]
        pool.map(convert, map(Path, pages), chunksize=1)
