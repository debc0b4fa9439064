"""The one process that answers all calls. It starts with the first, and ends with Python."""
from __future__ import annotations

import atexit
import itertools
import os
import queue
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Optional

from ._errors import EitError, InputError
from ._pipes import Message, Pipes

BAD_INPUT = 2
GONE = "This needs the process of eit that made it, which has ended or is another Python's. Run the case again."


@dataclass(frozen=True)
class Progress:
    """A note, a warning or an iteration, as the command would print it. Only an iteration has the two numbers."""

    text: str
    iteration: int | None = None
    misfit: float | None = None

    def __str__(self) -> str:
        return self.text


Listener = Optional[Callable[[Progress], object]]


class Stopped(KeyboardInterrupt):
    """Ctrl-C, with the reply that the call still got."""

    reply: Message


class Server:
    def __init__(self) -> None:
        self.released: queue.SimpleQueue[int] = queue.SimpleQueue()
        self.numbers = itertools.count(1)
        self._turn = threading.RLock()
        self._owner = os.getpid()
        self._busy = False
        self._last_word: Message | None = None
        self._news: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()
        self._reply: Message | None = None
        self.pipes = Pipes(self._receive)

    def call(self, fields: Message, attachments: Sequence[bytes] = (), progress: Listener = None) -> Message:
        # Asked before the turn, which after a fork may be held for ever.
        if self._owner != os.getpid():
            raise EitError(GONE)
        with self._turn:
            if self._busy:
                raise EitError("A progress callback cannot call eitplugin, which is still busy with the first call.")
            try:
                self._busy = True
                reply = self._exchange(fields, attachments, progress)
            finally:
                self._busy = False
        if "error" in reply:
            raise (InputError if reply.get("code") == BAD_INPUT else EitError)(reply["error"])
        return reply

    def _exchange(self, fields: Message, attachments: Sequence[bytes], progress: Listener) -> Message:
        self._reply, self._news = None, queue.SimpleQueue()
        if self._last_word:
            return self._last_word
        released = [self.released.get() for _ in range(self.released.qsize())]
        self.pipes.send({**fields, "release": released}, attachments)
        try:
            return self._wait(progress)
        except BaseException as cause:
            reply = self._stop()
            if not isinstance(cause, KeyboardInterrupt) or "summary" not in reply:
                raise
            stopped = Stopped()
            stopped.reply = reply
            raise stopped from None

    def _stop(self) -> Message:
        try:
            self.pipes.send({"call": "stop"})
            return self._wait(None)
        except BaseException:
            # A second Ctrl-C will not wait.
            self._owner = 0
            self.pipes.close()
            raise

    def _wait(self, progress: Listener) -> Message:
        while self._reply is None or not self._news.empty():
            news = None
            # On Windows, Ctrl-C cannot break a wait without an end.
            with suppress(queue.Empty):
                news = self._news.get(timeout=0.1)
            if news and progress:
                progress(news)
        return self._reply

    def _receive(self, message: Message) -> None:
        if "progress" in message:
            self._news.put(Progress(message["progress"], message["iteration"], message["misfit"]))
        else:
            self._last_word = message if message.get("ended") else None
            self._reply = message
            self._news.put(None)


class Handle:
    """The number of a result or an imager in the process, which holds it for as long as this lives."""

    def __init__(self, server: Server | None) -> None:
        self._server = server
        self._number = next(server.numbers) if server else 0

    @property
    def is_held(self) -> bool:
        return self._server is not None and self._server.pipes.is_open

    def call(self, fields: Message, attachments: Sequence[bytes] = (), progress: Listener = None) -> Message:
        if self._server is None:
            raise EitError(GONE)
        return self._server.call({**fields, "handle": self._number}, attachments, progress)

    def __del__(self) -> None:
        if self._server:
            self._server.released.put(self._number)

    def __reduce__(self) -> tuple[type[Handle], tuple[None]]:
        return Handle, (None,)

    def __deepcopy__(self, _: object) -> Handle:
        return self


_starting = threading.Lock()
_servers: list[Server] = []


def current() -> Server:
    with _starting:
        if not _servers or not _servers[-1].pipes.is_open:
            _servers.append(Server())
        return _servers[-1]


@atexit.register
def _close() -> None:
    if _servers and _servers[-1].pipes.is_open:
        _servers[-1].pipes.close(wait=5)


def _after_fork() -> None:
    global _starting
    _starting = threading.Lock()
    for server in _servers:
        server.pipes.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
