"""The life of the Node process."""

import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import mcmillan
from mcmillan import _process

# It tells Node's process id, and then gives it minutes of work.
BUSY = """
import mcmillan, numpy as np
mcmillan.analyze("1/s")
A = np.random.default_rng(1).normal(size=(250, 250))
try:
    print(mcmillan._process._process.child.pid, flush=True)
    mcmillan.analyze(A, A[:, :1], A[:1], 0, arithmetic="exact")
except KeyboardInterrupt:
    print(mcmillan.analyze("1/(s+7)").poles[0].real, flush=True)
    input()
"""


@pytest.fixture(autouse=True)
def _fresh() -> Iterator[None]:
    mcmillan.close()
    yield
    mcmillan.close()


def node() -> "subprocess.Popen[bytes]":
    assert _process._process
    return _process._process.child


def state_of(pid: int) -> str:
    """R while it works, S while it waits, and nothing once it has ended."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()[:1]
    return "" if state == "Z" else state


def wait_for(pid: int, state: str) -> None:
    deadline = time.monotonic() + 60
    while state_of(pid) != state:
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_one_process_serves_a_loop_its_errors_and_threads() -> None:
    mcmillan.analyze("1/s")
    first = node()
    with pytest.raises(mcmillan.McMillanError):
        mcmillan.analyze("1/0")
    with ThreadPoolExecutor(4) as pool:
        poles = list(pool.map(lambda k: mcmillan.analyze([1], [1, k]).poles[0], range(200)))
    assert poles == [-k for k in range(200)]
    assert node() is first


def test_replaces_a_process_that_has_died() -> None:
    mcmillan.analyze("1/s")
    node().kill()
    node().wait()
    assert mcmillan.analyze("1/s").degree == 1


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_ends_the_work(sent: signal.Signals) -> None:
    handled = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n{BUSY}"
    with subprocess.Popen([sys.executable, "-c", handled], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        assert python.stdout
        pid = int(python.stdout.readline())
        wait_for(pid, "R")
        python.send_signal(sent)
        if sent == signal.SIGINT:
            assert float(python.stdout.readline()) == -7
        wait_for(pid, "")
        python.communicate(b"\n")


def test_a_fork_has_a_process_of_its_own_and_none_outlives_python() -> None:
    script = """
import mcmillan, multiprocessing
def pole(k): return mcmillan.analyze([1], [1, k]).poles[0]
pole(0)
pid = mcmillan._process._process.child.pid
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map(pole, range(40), 1) == [-k for k in range(40)]
assert pole(5) == -5 and mcmillan._process._process.child.pid == pid
print(pid)
"""
    assert state_of(int(subprocess.check_output([sys.executable, "-c", script]))) == ""


def test_says_what_to_install(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    script = os.environ["MCMILLAN"]
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(mcmillan.CommandError, match=r"Install Node\.js 20"):
        mcmillan.analyze("1/s")
    monkeypatch.delenv("MCMILLAN")
    with pytest.raises(mcmillan.CommandError, match=r"not on the path.*npm ci"):
        mcmillan.analyze("1/s")
    (tmp_path / "mcmillan").symlink_to(script)
    with pytest.raises(mcmillan.CommandError, match=r"Install Node\.js 20"):
        mcmillan.analyze("1/s")


def test_finds_the_command_on_a_path_with_quotes(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    folder = tmp_path / 'it\'s "here" $HOME'
    folder.mkdir()
    (folder / "mcmillan").symlink_to(os.environ["MCMILLAN"])
    (folder / "node").symlink_to(str(shutil.which("node")))
    monkeypatch.delenv("MCMILLAN")
    monkeypatch.setenv("PATH", str(folder))
    assert mcmillan.analyze("1/s").degree == 1
