"""Keeps track of the outdated files that a build could not remove.

Windows refuses to remove or rename a file while a PDF viewer or Word has it open. The build goes on
with the other files. The product fails, since the file may show a pass that is now wrong.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.summary import Summary, summarise

NO_PRODUCT = "/"  # stands for the owner of the index; no product has this name


def _describe(error: OSError, path: Path) -> str:
    if isinstance(error, PermissionError):
        advice = "Close it in the program that has it open, or make it writable, and build again"
    else:
        advice = "Remove it, and build again"
    return (
        f"{path}:1: file: this file is OUT OF DATE, so do not rely on its verdict. "
        f"It could not be replaced or removed ({str(error.strerror).rstrip('.')}). {advice}."
    )


class LockedFiles:
    """The errors of one output folder, by the name of the product and then of the file."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._errors: dict[str, dict[str, str]] = defaultdict(dict)

    def __bool__(self) -> bool:
        return any(self._errors.values())

    @contextmanager
    def removing(self, product_name: str, file_name: str) -> Iterator[None]:
        """Wrap an attempt to remove or rename a file. If it fails, note that and carry on.

        A later attempt that succeeds clears the note: the user may close the file during the build.
        """
        try:
            yield
        except OSError as error:
            self._errors[product_name][file_name] = _describe(error, self._folder / file_name)
        else:
            self._errors[product_name].pop(file_name, None)

    def errors_of(self, product_name: str, file_names: list[str] | None = None) -> list[str]:
        """List the errors of a product's files: all of them, or those with these names."""
        errors = self._errors[product_name]
        return [errors[name] for name in errors if file_names is None or name in file_names]

    def add_to(self, summaries: list[Summary]) -> list[Summary]:
        """Fail each product that has a locked file, and list those whose spec is gone too."""
        updated = []
        for summary in summaries:
            if errors := self.errors_of(summary.product.name):
                errors = list(dict.fromkeys([*summary.errors, *errors]))
                summary = summary._replace(state="error", errors=errors)
            updated.append(summary)
        listed = {NO_PRODUCT, *(summary.product.name for summary in summaries)}
        for name, errors_by_file in self._errors.items():
            if errors_by_file and name not in listed:
                # With no spec to show, the summary and the index show the file in its place.
                path = self._folder / next(iter(errors_by_file))
                product = ProductFiles(name, str(path), str(self._folder))
                updated.append(
                    summarise(product, ["json"], {"json": {"errors": self.errors_of(name)}})
                )
        return updated
