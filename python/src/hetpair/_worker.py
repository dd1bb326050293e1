"""Processes of the tool that stay for further calls, since starting one costs many times as much as a small call."""

import atexit
import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_SECONDS_TO_STOP = 2


class Worker:
    """Answers one call at a time. It ends by itself when it has been idle, has grown large, or has lost its caller."""

    def __init__(self, tool: str) -> None:
        self.setting = (tool, dict(os.environ))
        self.has_answered = False
        self.process = subprocess.Popen(
            [tool, "python", "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )
        assert self.process.stdin is not None and self.process.stderr is not None
        self.calls, self.messages = self.process.stdin, self.process.stderr

    def send(self, call: str) -> None:
        # A worker that has ended shows that by the end of its messages.
        with suppress(OSError):
            print(call, file=self.calls, flush=True)

    def stop(self) -> None:
        """Lets the tool finish the file in hand, and then ends it."""
        try:
            self.process.terminate()
            self.process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.process.kill()
            self.process.wait()
            self.close()

    def close(self) -> None:
        with suppress(OSError):
            self.calls.close()
        self.messages.close()


_idle: list[Worker] = []


@contextmanager
def borrow(tool: str) -> Iterator[Worker]:
    """A worker for this thread alone. An interrupt, like any other exception, ends it."""
    worker = _take(tool)
    try:
        yield worker
    except BaseException:
        worker.stop()
        raise
    if worker.process.returncode is None:
        _idle.append(worker)
    else:
        worker.close()


def _take(tool: str) -> Worker:
    with suppress(IndexError):
        while True:
            worker = _idle.pop()
            if worker.setting == (tool, dict(os.environ)) and worker.process.poll() is None:
                return worker
            worker.stop()
    return Worker(tool)


@atexit.register
def _stop_all() -> None:
    while _idle:
        _idle.pop().stop()


def _leave_to_parent() -> None:
    while _idle:
        worker = _idle.pop()
        worker.close()
        # This finds that the process is no child of ours, which spares the warning that it still runs.
        worker.process.poll()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
