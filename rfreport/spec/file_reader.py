"""Reads a spec's files, from disk or from a git revision, within the limits."""

import os
import stat
import subprocess
from pathlib import Path

from rfreport.common import limits
from rfreport.common.files import relative
from rfreport.common.problems import past_limit
from rfreport.errors import Place, quoted, refusal


def path_beside(file: str, name: str) -> Path:
    """Find the path that `name` means when it is written in `file`."""
    path = Path(file).parent / name.replace("\\", "/")
    short = Path(os.path.normpath(path))
    # Past a symbolic link, ".." leads elsewhere than its spelling says.
    return short if os.path.realpath(short) == os.path.realpath(path) else path


class FileReader:
    """Reads one spec's files from disk, and limits their number and size."""

    def __init__(self) -> None:
        self.start_count()

    def start_count(self) -> None:
        """Count the files and their bytes from zero."""
        self._reads = 0
        self._bytes = 0

    def read(self, path: Path, place: Place, limit_bytes: int = limits.FILE_BYTES) -> bytes:
        """Read a file's bytes. An error points to `place`, where the file was named."""
        self._reads += 1
        if self._reads > limits.FILES:
            raise past_limit(place, "too many files for one spec", limits.FILES)
        try:
            data = self._fetch(path, limit_bytes + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise refusal(place, f'cannot read "{path}": {reason}') from None
        if len(data) > limit_bytes:
            raise past_limit(place, f"{quoted(path.name)} is too large, in bytes", limit_bytes)
        self._bytes += len(data)
        if self._bytes > limits.TOTAL_BYTES:
            raise past_limit(place, "the spec's files are too large, in bytes", limits.TOTAL_BYTES)
        return data

    def _fetch(self, path: Path, maximum_bytes: int) -> bytes:
        """Get the start of a file, or raise OSError. Subclasses read from elsewhere."""
        # Opening a pipe or a device could wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise OSError("it is not a file")
        with path.open("rb") as file:
            return file.read(maximum_bytes)


class GitFiles(FileReader):
    """Reads the files as they were at one git revision."""

    def __init__(self, revision: str) -> None:
        super().__init__()
        self.revision = revision

    def _fetch(self, path: Path, maximum_bytes: int) -> bytes:
        name = f"{self.revision}:./{Path(relative(path)).as_posix()}"
        command = ["git", "cat-file", "--batch", "--follow-symlinks"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as git:
            assert git.stdin and git.stdout
            git.stdin.write(os.fsencode(name.replace("\n", " ")) + b"\n")
            git.stdin.close()
            header = git.stdout.readline().split()
            if header[1:2] != [b"blob"] or not header[-1].isdigit():
                raise OSError(f"git has no such file at {quoted(self.revision)}")
            return git.stdout.read(min(int(header[-1]), maximum_bytes))
