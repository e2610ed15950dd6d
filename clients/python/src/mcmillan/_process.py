"""One Node process that answers all requests, a line each way."""

import atexit
import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from typing import IO, cast

from ._errors import CommandError

_INSTALL_NODE = "Install Node.js 20 or later, and put `node` on the path."
_INSTALL_COMMAND = (
    "With Node.js 20 or later, run `npm ci` in a clone of mcmillan. Then run `npm link` there, "
    "or set the variable MCMILLAN to the clone's dist/cli.js."
)


def _command() -> list[str]:
    named = os.environ.get("MCMILLAN", "")
    is_script = named.endswith((".js", ".cjs"))
    path = named if is_script and os.path.isfile(named) else shutil.which(named or "mcmillan")
    if path is None:
        where = f"MCMILLAN is set to {named}, which is not there" if named else "it is not on the path"
        raise CommandError(f"The mcmillan command was not found: {where}. {_INSTALL_COMMAND}")
    if not is_script:
        return [path]
    node = shutil.which("node")
    if node is None:
        raise CommandError(f"The mcmillan command needs Node.js, which was not found. {_INSTALL_NODE}")
    return [node, os.path.abspath(path)]


class _Process:
    def __init__(self) -> None:
        command = _command()
        # A file never fills up, as a pipe that no one reads would.
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            # In a session of its own it outlives a Ctrl-C at the prompt, and all that it starts can be ended at once.
            self.child = subprocess.Popen(
                [*command, "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
            )
        except OSError as error:
            self._errors.close()
            raise CommandError(f"{command[0]} could not be started: {error}. {_INSTALL_COMMAND}") from error
        self._input = cast(IO[bytes], self.child.stdin)
        self._output = cast(IO[bytes], self.child.stdout)

    def exchange(self, line: bytes) -> bytes:
        with contextlib.suppress(BrokenPipeError):
            self._input.write(line)
            self._input.flush()
        reply = self._output.readline()
        if reply.startswith(b"{") and reply.endswith(b"\n"):
            return reply
        self._end()
        self._errors.seek(0)
        said = (reply + self._errors.read(2000)).decode(errors="replace").strip()
        advice = "Check that it is of the same release as this package." if shutil.which("node") else _INSTALL_NODE
        raise CommandError(f"The mcmillan command ended without an answer. {advice}\n{said}".strip())

    def _end(self) -> None:
        if self.child.returncode is not None:
            return
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(self.child.pid)], capture_output=True, check=False)
        else:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.child.pid, signal.SIGKILL)
        self.child.wait()

    def stop(self) -> None:
        self._end()
        for file in (self._input, self._output, self._errors):
            with contextlib.suppress(OSError):
                file.close()

    def disown(self) -> None:
        """In a fork, lets go of the parent's pipes. Their buffers are not touched, as a thread may have held them."""
        with open(os.devnull, "r+b") as nothing:
            for file in (self._input, self._output):
                os.dup2(nothing.fileno(), file.fileno(), inheritable=False)


_lock = threading.Lock()
_process: _Process | None = None
_inherited: list[_Process] = []


def _stop() -> None:
    global _process
    process, _process = _process, None
    if process:
        process.stop()


def close() -> None:
    """Ends the Node process and frees its memory. The next call starts another."""
    with _lock:
        _stop()


def exchange(line: bytes) -> bytes:
    global _process
    with _lock:
        if _process and _process.child.poll() is not None:
            _stop()
        _process = _process or _Process()
        try:
            return _process.exchange(line)
        except BaseException:
            # After an interrupt the work would go on, and its answer would be taken for that of the next request.
            _stop()
            raise


def _after_fork() -> None:
    global _lock, _process
    if _process:
        _process.disown()
        _inherited.append(_process)
    _lock, _process = threading.Lock(), None


atexit.register(_stop)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
