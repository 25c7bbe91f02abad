"""What a document's text tells about all of its pages: running headers, sections and words."""

import re
from collections import Counter
from collections.abc import Sequence

from rfreport.importing.layout import clean
from rfreport.importing.vocabulary import HEADER, OTHER_TEST, POWER, is_prose, words

_NUMBERED = words(r"(\d{1,2}(\. ?\d{1,2})*\.? ?|(appendix|annex) ?\w{1,2}\b\W{0,3})[a-z]{2}.{3,90}")
_SUBJECT = words(
    rf"{POWER.pattern}|{OTHER_TEST.pattern}|emission|fundamental|bandwidth|duty|dwell|hopping|stability|exposure"
)
_HEADER_WORDS = {
    "channel",
    "conducted",
    "frequency",
    "limit",
    "modulation",
    "result",
    "separation",
    "tolerance",
    "verdict",
}


def is_heading(line: str) -> bool:
    """Recognise a heading that names a test, such as "7.3 Conducted Output Power"."""
    line = line.strip()
    if line == "Headroom":
        return True  # in our own exhibits, over the powers that would still pass
    # A list of contents or of instruments has further numbers after the name.
    ends_in_number = re.search(r"[\d.]$|\b(PASS|Pass|N/A)\b", line)
    if ends_in_number or not _NUMBERED.fullmatch(line):
        return False
    return bool(_SUBJECT.search(line)) and not is_prose(line)


class Outline:
    def __init__(self, texts: Sequence[str]) -> None:
        self._pages = [[clean(line) for line in text.split("\n")] for text in texts]
        self.words = _HEADER_WORDS | set(re.findall("[a-z]{5,}", " ".join(texts).lower()))

        # A line that most pages have once, apart from its numbers, is a running header or footer.
        on_pages = [Counter(map(_letters, lines)) for lines in self._pages]
        counts = Counter(key for page in on_pages for key in page if page[key] == 1)
        needed = max(3, len(texts) * 0.7)
        self._running = {key for key, count in counts.items() if count >= needed and len(key) > 3}

        self._sections = [""]
        for lines in self._pages:
            self._sections.append([self._sections[-1], *filter(is_heading, lines)][-1])

    def is_running_text(self, line: str) -> bool:
        may_be_in_table = HEADER.search(line) or re.search(r"\s-?\d+[.,]\d+(\s|$)", line)
        return _letters(line) in self._running and not may_be_in_table

    def own_text(self, page: int) -> str:
        """Give a page's text without the running headers and footers."""
        return "\n".join(line for line in self._pages[page - 1] if not self.is_running_text(line))

    def section_above(self, page: int) -> str:
        """Give the last heading before this page."""
        return self._sections[page - 1]


def _letters(line: str) -> str:
    return re.sub(r"[\W\d_]", "", line[:300])
