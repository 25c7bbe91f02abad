import pytest
from hypothesis import HealthCheck, settings

import rfreport
from rfreport.pdf.engines import ENGINES, choose_engine

# Seeded, so that a run that fails once fails again.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

pytest_plugins = ["spec_fixtures"]


@pytest.fixture
def write(tmp_path):
    """Write a file into a fresh workspace, and give its path."""

    def write(content, name="specs/product.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def evaluate(write):
    """A spec's text to its Result."""
    return lambda text: rfreport.evaluate(rfreport.load(write(text)))


@pytest.fixture(params=ENGINES)
def engine(request):
    """Each PDF engine in turn. One that does not load here, as without Pango, is skipped."""
    try:
        return choose_engine(request.param).name
    except rfreport.InputError as error:
        pytest.skip(str(error))


def pytest_sessionstart(session):
    """One install line is more help than a hundred failed tests."""
    if not hasattr(session.config, "workerinput"):
        try:
            choose_engine()
        except rfreport.InputError as error:
            pytest.exit(str(error), 2)
