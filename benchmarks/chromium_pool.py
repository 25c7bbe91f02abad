"""A yardstick: one Chromium for each core, each started once and printing page after page."""

import asyncio
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from playwright.async_api import BrowserType, async_playwright


async def _print(chromium: BrowserType, program: str, pages: Iterator[Path]) -> None:
    browser = await chromium.launch(executable_path=program)
    tab = await browser.new_page()
    for page in pages:
        await tab.goto(page.absolute().as_uri())
        await tab.pdf(
            path=page.with_suffix(".pdf"), prefer_css_page_size=True, print_background=True
        )
    await browser.close()


async def main(program: str, *names: str) -> None:
    pages, cores = map(Path, names), os.cpu_count() or 1
    async with async_playwright() as playwright:
        await asyncio.gather(*(_print(playwright.chromium, program, pages) for _ in range(cores)))


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
