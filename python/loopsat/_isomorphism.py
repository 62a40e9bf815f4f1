"""Isomorphism classes of Latin squares, and the structure of one."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from . import _native
from ._errors import InputError
from ._jobs import finish
from ._table import Rows, Table, unwrap, wrap
from ._values import integer, seconds


def canonical(table: Table | Rows, *, time_limit: float | None = None) -> Table:
    """A form that is equal exactly for isomorphic Latin squares. A loop has its identity at 0."""
    return wrap(finish(_native.canonical(unwrap(table), seconds(time_limit))))


def isomorphism(
    first: Table | Rows, second: Table | Rows, *, time_limit: float | None = None
) -> list[int] | None:
    """An isomorphism, as the image of each position, or `None` when it is proved that there is none."""
    return finish(_native.isomorphism(unwrap(first), unwrap(second), seconds(time_limit)))


def distinct(tables: Iterable[Table | Rows]) -> list[Table]:
    """The first table of each isomorphism class."""
    first: dict[bytes, _native.Entry] = {}
    for table in tables:
        entry = unwrap(table)
        first.setdefault(finish(_native.class_key(entry)), entry)
    return [wrap(entry) for entry in first.values()]


@dataclass(frozen=True, kw_only=True)
class Structure:
    """The structure of a Latin square. Sets are positions from 0, in increasing order."""

    left_nucleus: list[int]
    middle_nucleus: list[int]
    right_nucleus: list[int]
    commutant: list[int]
    centre: list[int]
    automorphisms: int
    """The order of the automorphism group."""
    simple: bool
    laws: list[str]
    """The named laws that hold."""
    undecided_laws: list[str]
    """Those with too many instances to try, and no counterexample among the ones tried."""
    intercalates: int | None = None
    """The number of Latin subsquares of order 2. Above order 1024 they are not counted."""
    subsquare: dict[str, list[int]] | Literal["undecided"] | None = "undecided"
    """The rows, columns and symbols of a proper subsquare; `None` if there is none."""


def structure(table: Table | Rows, *, time_limit: float | None = None) -> Structure:
    """The nuclei, the centre, the number of automorphisms and the laws of a Latin square."""
    entry = unwrap(table)
    if entry.kind() != "table":
        raise InputError(f"{entry.name()} is not a Latin square: it is a block or a pattern")
    facts = json.loads(finish(_native.structure(entry, seconds(time_limit))))
    if not facts["latin"]:
        raise InputError(f"{entry.name()} is not a Latin square: {facts['latin_fault']}")
    return Structure(
        left_nucleus=facts["left_nucleus"],
        middle_nucleus=facts["middle_nucleus"],
        right_nucleus=facts["right_nucleus"],
        commutant=facts["commutant"],
        centre=facts["centre"],
        automorphisms=integer(facts["automorphisms"]),
        simple=facts["simple"],
        intercalates=facts["intercalates"],
        subsquare=facts["subsquare"],
        laws=facts["laws"],
        undecided_laws=facts["undecided_laws"],
    )
