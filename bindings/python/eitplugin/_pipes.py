"""The streams of `eit serve`. Threads do the reading and writing, so that Ctrl-C never cuts a message in two."""
from __future__ import annotations

import io
import json
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, cast

import numpy as np

from . import _program
from ._errors import EitError

Message = dict[str, Any]

PROTOCOL = 1


class Pipes:
    def __init__(self, receive: Callable[[Message], None]) -> None:
        """`receive` hears of each message, on another thread. The last one is the error that the process has ended."""
        self.is_open = True
        self._log = tempfile.TemporaryFile()
        self._process = _start(self._log.fileno())
        self._input = io.BufferedWriter(cast(io.RawIOBase, self._process.stdin))
        self._output = io.BufferedReader(cast(io.RawIOBase, self._process.stdout))
        self._outbox: queue.SimpleQueue[Sequence[bytes]] = queue.SimpleQueue()
        threading.Thread(target=self._write, daemon=True).start()
        threading.Thread(target=self._read, args=[receive], daemon=True).start()

    def send(self, fields: Message, attachments: Sequence[bytes] = ()) -> None:
        line = json.dumps({**fields, "protocol": PROTOCOL, "attached": [len(each) for each in attachments]})
        self._outbox.put([line.encode() + b"\n", *attachments])

    def close(self, wait: float = 0) -> None:
        """The end of its input makes the process clear up and end."""
        self.is_open = False
        self._outbox.put([])
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(wait)

    def disown(self) -> None:
        """After a fork, the child's copies of the pipes would keep the parent's process alive."""
        self.is_open = False
        self._input.raw.close()
        self._output.raw.close()

    def _write(self) -> None:
        with suppress(OSError), self._input:
            while pieces := self._outbox.get():
                self._input.writelines(pieces)
                self._input.flush()

    def _read(self, receive: Callable[[Message], None]) -> None:
        try:
            with self._output:
                while True:
                    receive(self._message())
        except Exception as failure:
            self.close(wait=5)
            with self._log:
                self._log.seek(0)
                said = self._log.read()[-4000:].decode("utf-8", errors="replace").strip()
            cause = "" if isinstance(failure, EOFError) else f" Its reply could not be read: {failure!r}."
            receive({"error": f"eit ended unexpectedly, with the code {self._process.returncode}.{cause}\n{said}".strip(),
                     "ended": True})

    def _message(self) -> Message:
        line = self._output.readline()
        if not line.endswith(b"\n"):
            raise EOFError
        message: Message = json.loads(line)
        arrays = {each["name"]: np.empty(each["shape"], complex if each["complex"] else float) for each in message["arrays"]}
        for array in arrays.values():
            if array.size and self._output.readinto(array.reshape(-1).view(np.uint8).data) < array.nbytes:
                raise EOFError
        return {**message, "arrays": arrays}


def _start(log: int) -> subprocess.Popen[bytes]:
    # Away from the terminal, whose Ctrl-C is for Python to handle.
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
    program = _program.find()
    try:
        return subprocess.Popen(
            [program, "serve"], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
            env=_program.environment(), **apart)
    except OSError as failure:
        raise EitError(f"{program} cannot be started: {failure.strerror}.") from failure
