"""The exceptions. Giving up is one, so that it can never be mistaken for "none exists"."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


class Error(Exception):
    """The base of loopsat's exceptions. A file that cannot be read or written raises `OSError` instead."""

    __module__ = "loopsat"
    partial: Any = None
    """What `counts`, `sample` or `distinct` had finished, in the form of its result."""


class InputError(Error, ValueError):
    """A table, a file or an argument is malformed, or the request makes no sense."""

    __module__ = "loopsat"


class LimitError(Error):
    """The job is past one of the documented limits."""

    __module__ = "loopsat"


class SolverError(Error):
    """A solver failed, or the checker rejected its answer."""

    __module__ = "loopsat"


class Undecided(Error):
    """Time ran out, or an incomplete method gave up. Nothing follows about existence."""

    __module__ = "loopsat"


@contextmanager
def keeping(finished: Callable[[], object]) -> Iterator[None]:
    """Puts the finished work on any exception that ends it, a `KeyboardInterrupt` too, as `partial`."""
    try:
        yield
    except BaseException as stop:
        vars(stop)["partial"] = finished()
        raise
