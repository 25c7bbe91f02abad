"""Where things are: the user's workspace, and the files that come with the package."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries these inside the package; a checkout keeps them beside it.
BUNDLE = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent
SNAKEFILE = BUNDLE / "Snakefile"
TEMPLATES = BUNDLE / "templates"
EXAMPLES = BUNDLE / "specs"


def workspace_of(spec: Path) -> Path:
    """Find the nearest folder above a spec that holds a Snakefile or specs/; else its own."""
    return workspace_holding(spec.parent)


def workspace_holding(folder: Path) -> Path:
    """Find the workspace of the specs in a folder."""
    folder = Path(os.path.abspath(folder))  # noqa: PTH100 - a linked spec belongs where it is
    for parent in (folder, *folder.parents):
        if os.path.isfile(parent / "Snakefile"):  # noqa: PTH113 - never raises
            return Path(os.path.realpath(parent))
    holder = next(
        (parent.parent for parent in (folder, *folder.parents) if parent.name == "specs"), folder
    )
    return Path(os.path.realpath(holder))


def init(folder: Path) -> list[tuple[Path, bool]]:
    """Make a workspace. Gives each file, and whether it is new: none is overwritten."""
    starter = PACKAGE / "starter"
    sources = {
        "Snakefile": starter / "Snakefile",
        "config.yaml": starter / "config.yaml",
        ".gitignore": starter / "gitignore",
        "specs/example.yaml": starter / "example.yaml",
        "templates/house.css": starter / "house.css",
    }
    for path in sorted((BUNDLE / "profiles").glob("*/*")):
        sources[path.relative_to(BUNDLE).as_posix()] = path
    contents = {name: path.read_bytes() for name, path in sources.items()}
    contents["build/.gitkeep"] = b""
    files = []
    for name, content in contents.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with path.open("xb") as file:
                file.write(content)
            files.append((path, True))
        except FileExistsError:
            files.append((path, False))
    return files
