"""Isomorphism, isotopy and main classes of Latin squares, and the structure of one."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Literal, overload

from . import _native
from ._errors import InputError, keeping
from ._jobs import finish
from ._posing import Equivalence
from ._table import Rows, Table, unwrap, wrap
from ._values import integer, seconds, word


def _named(up_to: Equivalence | None) -> str:
    name = word("up_to", up_to)
    return "isomorphism" if name is None else name


def canonical(
    table: Table | Rows, *, up_to: Equivalence = "isomorphism", time_limit: float | None = None
) -> Table:
    """A form that is equal exactly for the Latin squares of one class. A loop has its identity at 0."""
    return wrap(finish(_native.canonical(unwrap(table), _named(up_to), seconds(time_limit))))


@dataclass(frozen=True, kw_only=True)
class Paratopism:
    """A map of one Latin square onto another, as the image of each row, column and symbol of the first.

    For the symbol s in row r and column c, let t = (rows[r], columns[c], symbols[s]). The second square has
    the symbol t[conjugate[2]] in row t[conjugate[0]] and column t[conjugate[1]].
    """

    rows: list[int]
    columns: list[int]
    symbols: list[int]
    conjugate: list[int]
    """For an isotopism, [0, 1, 2]."""


@overload
def isomorphism(
    first: Table | Rows,
    second: Table | Rows,
    *,
    up_to: Literal["isomorphism"] = "isomorphism",
    time_limit: float | None = None,
) -> list[int] | None: ...


@overload
def isomorphism(
    first: Table | Rows,
    second: Table | Rows,
    *,
    up_to: Literal["isotopy", "paratopy"],
    time_limit: float | None = None,
) -> Paratopism | None: ...


def isomorphism(
    first: Table | Rows,
    second: Table | Rows,
    *,
    up_to: Equivalence = "isomorphism",
    time_limit: float | None = None,
) -> list[int] | Paratopism | None:
    """An isomorphism, as the image of each position, or `None` when it is proved that there is none.

    Up to isotopy or paratopy, the map is a `Paratopism`.
    """
    name = _named(up_to)
    found = finish(_native.isomorphism(unwrap(first), unwrap(second), name, seconds(time_limit)))
    if found is None:
        return None
    rows, columns, symbols, conjugate = found
    if name.lower() == "isomorphism":
        return rows
    return Paratopism(rows=rows, columns=columns, symbols=symbols, conjugate=conjugate)


def distinct(tables: Iterable[Table | Rows], *, up_to: Equivalence = "isomorphism") -> list[Table]:
    """The first table of each class. An exception has those found so far under `partial`."""
    name = _named(up_to)
    first: dict[bytes, _native.Entry] = {}
    with keeping(lambda: [wrap(entry) for entry in first.values()]):
        for table in tables:
            entry = unwrap(table)
            first.setdefault(finish(_native.class_key(entry, name)), entry)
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
    autotopisms: int | None = None
    """The order of the autotopism group. Above order 1024 it is found only for an isotope of a group."""
    intercalates: int | None = None
    """The number of Latin subsquares of order 2. Above order 1024 they are not counted."""
    subsquare: dict[str, list[int]] | Literal["undecided"] | None = "undecided"
    """The rows, columns and symbols of a proper subsquare; `None` if there is none."""
    group_free: bool | None = None
    """Of a loop: whether none of its nontrivial subloops or quotients is a group."""
    subgroup: list[int] | None = None
    group_kernel: list[int] | None = None
    """The witness if it is not: a subloop that is a group, or else a normal one whose quotient is."""
    factors: list[int] | Literal["undecided"] | None = None
    """Of a loop: the orders of its directly indecomposable factors."""
    factor_elements: list[list[int]] | None = None
    """Subloops that are those factors."""


def structure(table: Table | Rows, *, time_limit: float | None = None) -> Structure:
    """The nuclei, the centre, the number of automorphisms and the laws of a Latin square."""
    entry = unwrap(table)
    if entry.kind() != "table":
        raise InputError(f"{entry.name()} is not a Latin square: it is a block or a pattern")
    facts = json.loads(finish(_native.structure(entry, seconds(time_limit))))
    if not facts["latin"]:
        raise InputError(f"{entry.name()} is not a Latin square: {facts['latin_fault']}")
    for key in "automorphisms", "autotopisms":
        facts[key] = facts[key] and integer(facts[key])
    return Structure(**{field.name: facts[field.name] for field in fields(Structure)})
