"""The subloops and quotients of a loop, and direct products."""

from __future__ import annotations

import json
from dataclasses import dataclass

from . import _native
from ._jobs import finish
from ._table import Rows, Table, unwrap, wrap
from ._values import seconds


@dataclass(frozen=True, kw_only=True)
class Subloop:
    """One subloop H. Elements are positions from 0."""

    elements: list[int]
    normal: bool
    quotient: Table | None
    """If it is normal. The cosets are numbered in the order of their least members."""
    cosets: list[int] | None
    """If it is normal, the number of each element's coset."""
    witness: list[int] | None
    """If it is not: x and y for which (xy)H, x(yH), H(xy) and (Hx)y are not all one set."""


def subloops(table: Table | Rows, *, time_limit: float | None = None) -> list[Subloop]:
    """All subloops of a loop, by their order. Too many raise `LimitError`."""
    found = map(json.loads, finish(_native.subloops(unwrap(table), seconds(time_limit))))
    return [Subloop(**keys | {"quotient": keys["quotient"] and Table(keys["quotient"])}) for keys in found]


def product(first: Table | Rows, second: Table | Rows, *more: Table | Rows) -> Table:
    """The direct product. The pair (a, b) has the position a·m + b, where m is the order of the second."""
    entry = unwrap(first)
    for factor in second, *more:
        entry = finish(_native.times(entry, unwrap(factor)))
    return wrap(entry)
