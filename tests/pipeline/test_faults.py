import os
import signal
import subprocess
import time

import psutil
import pytest
from exhibits import TAG, command, run

from rfreport import workspace

PRODUCTS = 6
if os.name != "posix":
    pytest.skip("these send POSIX signals", allow_module_level=True)


@pytest.fixture
def building(tmp_path, write):
    """A build that has written its first PDF, with its workers."""
    workspace.init(tmp_path)
    for number in range(PRODUCTS - 1):
        write(TAG, f"specs/{number}.yaml")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    arguments = command("snakemake", "all", "--cores", 2)
    with subprocess.Popen(arguments, cwd=tmp_path, start_new_session=True, **quiet) as build:
        while build.poll() is None and not any(tmp_path.glob("build/*.pdf")):
            time.sleep(0.02)
        yield build, psutil.Process(build.pid).children()
        build.kill()


def whole_pdfs(folder):
    pdfs = list(folder.glob("build/*.pdf"))
    assert all(pdf.read_bytes().endswith(b"%%EOF\n") for pdf in pdfs)
    return len(pdfs)


def test_a_killed_worker_is_replaced(building, tmp_path):
    build, workers = building
    workers[0].kill()
    assert build.wait(120) == 0
    assert whole_pdfs(tmp_path) == PRODUCTS


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("send", "number"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGKILL)], ids=["^C", "kill"]
)
def test_a_stopped_build_leaves_nothing_broken_and_the_next_one_finishes(
    building, tmp_path, write, send, number
):
    build, workers = building
    send(build.pid, number)
    assert build.wait(120) != 0
    whole_pdfs(tmp_path)
    write("%PDF-1.7 and no more", "build/.0.pdf.1.part")
    if number == signal.SIGKILL:
        assert run(tmp_path, "snakemake", "--unlock").returncode == 0
    done = run(tmp_path, "snakemake", "all")
    assert done.returncode == 0, done.stdout
    assert whole_pdfs(tmp_path) == PRODUCTS
    assert not list(tmp_path.glob("build/*.part"))
    assert all(map(gone, workers))
