from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class EitError(Exception):
    """The work failed: a library is missing, a plugin is at fault, or eit itself is."""


class InputError(EitError, ValueError):
    """The case or its data cannot be used. The message names the place and the cause."""


class EitWarning(UserWarning):
    """The result may be wrong, and the message says why."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a reconstruction. `result` is its best iterate."""

    result: Result
