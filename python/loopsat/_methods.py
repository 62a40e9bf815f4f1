"""The methods of search, for the keywords `method` and `without_method`."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native


@dataclass(frozen=True)
class Method:
    """One way to search. Only a `complete` one can prove that there is no solution, or count."""

    name: str
    about: str
    complete: bool


def methods() -> list[Method]:
    """Every method. Those that can take a problem work on it in turns. Their names may change."""
    return [Method(*fields) for fields in _native.methods()]
