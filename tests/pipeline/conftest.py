import pytest

from rfreport import workspace


@pytest.fixture
def lab(tmp_path):
    """An empty workspace. Its engine is the quicker one, and the one that every machine has."""
    workspace.init(tmp_path)
    (tmp_path / "specs/example.yaml").unlink()
    (tmp_path / "config.yaml").write_text("engine: plutoprint\n")
    return tmp_path
