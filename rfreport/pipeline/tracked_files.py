"""Notes which files a spec reads, so that a change to any of them is seen."""

from pathlib import Path

from rfreport.common.files import fingerprint_of
from rfreport.spec.file_reader import FileReader


class TrackingFileReader(FileReader):
    """Reads files, and keeps the fingerprint of each in `seen`."""

    def __init__(self) -> None:
        super().__init__()
        self.seen: dict[str, str | None] = {}

    def _fetch(self, path: Path, most_bytes: int) -> bytes:
        data = super()._fetch(path, most_bytes)
        self.seen[str(path)] = fingerprint_of(data)
        return data
