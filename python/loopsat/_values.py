"""Python's loose values as the exact ones that the extension takes, or else a clear error."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Iterable
from typing import SupportsFloat, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError

File: TypeAlias = str | os.PathLike[str]
"""The name of a file."""

Strings: TypeAlias = str | Iterable[str] | None
"""One string, several, or none."""

Input: TypeAlias = tuple[str, str] | str
"""A text after its name for messages, or a file."""

LARGEST = 2**64 - 1


def whole(name: str, value: SupportsIndex, least: int = 1) -> int:
    """An integer of Python, NumPy or Sage, in the range that the extension can take."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not least <= number <= LARGEST:
        raise InputError(f"invalid value for {name}: expected a whole number from {least}, below 2^64")
    return number


def whole_or_none(name: str, value: SupportsIndex | None, least: int = 1) -> int | None:
    """`whole` for an argument that may be left out."""
    return None if value is None else whole(name, value, least)


def seconds(time_limit: SupportsFloat | None) -> float | None:
    """A time limit, if there is one."""
    if time_limit is None:
        return None
    if not hasattr(time_limit, "__float__"):
        raise TypeError(f"time_limit must be a number of seconds, not {type(time_limit).__name__}")
    if not float(time_limit) >= 0:
        raise InputError("invalid value for time_limit: expected a number of seconds")
    # JSON has no infinity.
    return min(float(time_limit), sys.float_info.max)


def word(name: str, value: object) -> str | None:
    """One string, for an argument that may be left out."""
    if value is None or isinstance(value, str):
        return value
    raise TypeError(f"{name} must be a string, not {type(value).__name__}")


def strings(name: str, value: Strings) -> list[str]:
    """A list, in which a lone string is one item and not its characters."""
    if value is None:
        return []
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    for item in items:
        if not isinstance(item, str):
            raise TypeError(f"{name} takes strings, not {type(item).__name__}")
    return items


def names(name: str, value: Strings) -> list[str]:
    """`strings`, also parted at commas, as on the command line."""
    return [part for item in strings(name, value) for part in item.split(",")]


def text_or_file(name: str, value: File) -> Input:
    """A string with a line break is a text, which messages call `name`. Anything else names a file."""
    return (name, value) if isinstance(value, str) and "\n" in value else os.fspath(value)


def path_or_none(value: File | None) -> str | None:
    """The name of a file, for an argument that may be left out."""
    return None if value is None else os.fspath(value)


def integer(decimal: str) -> int:
    """The value of any number of digits."""
    return int.from_bytes(_native.integer(decimal), "little")


def ensure_known(given: Iterable[str], known: type) -> None:
    """Refuses a keyword that a `TypedDict` lacks. Ignoring one would answer another question."""
    for keyword in given:
        if keyword not in known.__annotations__:
            takes = ", ".join(known.__annotations__)
            raise TypeError(f"unexpected keyword argument {keyword!r}; the options here are {takes}")
