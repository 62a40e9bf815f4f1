"""The keywords that pose a problem. Every one is either passed on or refused."""

from __future__ import annotations

import json
import operator
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, Literal, Protocol, TypeAlias, TypedDict, cast

from . import _native
from ._errors import InputError
from ._table import Rows, Table, unwrap
from ._values import (
    File,
    Input,
    Strings,
    names,
    path_or_none,
    seconds,
    strings,
    text_or_file,
    whole,
    word,
)

Problem: TypeAlias = File | Table | Rows
Tables: TypeAlias = Problem | Iterable[File | Table]
GroupName: TypeAlias = Literal["alternating", "symmetric"]
Equivalence: TypeAlias = Literal["isomorphism", "isotopy", "paratopy"]


class Permutation(Protocol):
    """A permutation of SymPy. Its points are the positions, from 0."""

    @property
    def cyclic_form(self) -> list[list[int]]: ...


class PermutationGroup(Protocol):
    """A permutation group of SymPy."""

    @property
    def generators(self) -> Iterable[Permutation]: ...


class Constraining(TypedDict, total=False):
    """The keywords that switch constraints."""

    constraints: Strings
    without: Strings
    laws: Strings
    violate: Strings
    automorphisms: Strings
    autotopisms: Strings
    orthogonal_to: Tables | None
    subloop: Tables | None
    quotient: Tables | None
    axioms: File | None
    group: GroupName | None
    within: File | Strings | PermutationGroup | Permutation | Iterable[Permutation]
    new: bool


class Posing(Constraining, total=False):
    """Those, the size, the constants of a problem file, and how to read a file."""

    order: int | None
    index: int | None
    rows: int | None
    set: Mapping[str, int] | None
    operation: str | None
    latin: bool
    input_format: str | None
    base: Literal[0, 1] | None
    table: int | None


class Searching(Posing, total=False):
    """Those, and how to search."""

    up_to: Equivalence | None
    up_to_isomorphism: bool
    method: str | None
    without_method: Strings
    threads: int | None
    solver: Literal["varisat", "splr", "batsat"] | None
    external: str | None
    seed: int | None
    time_limit: float | None
    certificate: File | None
    checkpoint: File | None


def problems() -> dict[str, str]:
    """The text of each built-in problem, by its name. An edited text is a problem too."""
    return dict(_native.builtins())


def _subject(problem: Problem | None) -> _native.Entry | Input | None:
    if isinstance(problem, os.PathLike) and os.fspath(problem) in problems():
        # A path is never the name of a built-in problem.
        return os.path.join(os.curdir, problem)
    if isinstance(problem, str | os.PathLike):
        return text_or_file("the text", problem)
    return None if problem is None else unwrap(problem)


def _constants(keyword: str, values: Mapping[str, int]) -> list[tuple[str, int]]:
    if not isinstance(values, Mapping):
        raise TypeError(f"{keyword} must be a dictionary such as {{'width': 5}}, not {type(values).__name__}")
    pairs = list(zip(strings(keyword, values), map(operator.index, values.values()), strict=True))
    for name, value in pairs:
        if not -(2**63) <= value < 2**63:
            raise InputError(f"invalid value for {name}: it must fit in 64 bits")
    return pairs


def _cycles(generator: object) -> object:
    """A permutation of SymPy as GAP writes it, from 1. Anything else stays as it is."""
    if not hasattr(generator, "cyclic_form"):
        return generator
    cycles = (",".join(str(point + 1) for point in cycle) for cycle in generator.cyclic_form)
    return f"({')('.join(cycles)})"


def _generators(within: object) -> Input | None:
    if within is None:
        return None
    if isinstance(within, os.PathLike):
        return str(os.fspath(within))
    if isinstance(within, str) and ("(" not in within or os.path.exists(within)):
        return within
    given = _cycles(getattr(within, "generators", within))
    if isinstance(given, Iterable) and not isinstance(given, str):
        given = [_cycles(generator) for generator in given]
    return ("within", "\n".join(strings("within", cast(Strings, given))))


def _tables(given: Any) -> list[Input]:
    """One table or file, a list of those, or the rows of one table."""
    items: list[Any] = [given] if isinstance(given, str | os.PathLike | Table) else list(given)
    if not all(isinstance(item, str | os.PathLike | Table) for item in items):
        items = [Table(items)]
    return [
        ("the given table", item.text("json")) if isinstance(item, Table) else text_or_file("the text", item)
        for item in items
    ]


# What makes each keyword's loose value one for JSON. The others name files.
_PLAIN: dict[str, Callable[[str, Any], object]] = {
    **dict.fromkeys(("order", "index", "rows", "threads", "table"), whole),
    **dict.fromkeys(("seed", "base"), partial(whole, least=0)),
    **dict.fromkeys(("constraints", "without", "without_method"), names),
    **dict.fromkeys(("laws", "violate", "automorphisms", "autotopisms"), strings),
    **dict.fromkeys(("group", "operation", "input_format", "up_to", "method", "solver", "external"), word),
    **dict.fromkeys(("new", "latin", "up_to_isomorphism"), lambda _, value: bool(value)),
    "set": _constants,
}


def request(
    problem: Problem | None, options: Mapping[str, Any], shard: str | None = None, **more: object
) -> _native.Request:
    """A problem with its keywords, and `more` of the library's options."""
    given = {keyword: value for keyword, value in options.items() if value is not None}
    axioms = given.pop("axioms", None)
    return {
        "problem": _subject(problem),
        "axioms": None if axioms is None else text_or_file("the axioms", axioms),
        "within": _generators(given.pop("within", None)),
        "orthogonal_to": _tables(given.pop("orthogonal_to", [])),
        "subloop": _tables(given.pop("subloop", [])),
        "quotient": _tables(given.pop("quotient", [])),
        "certificate": path_or_none(given.pop("certificate", None)),
        "checkpoint": path_or_none(given.pop("checkpoint", None)),
        "shard": shard,
        "time_limit": seconds(given.pop("time_limit", None)),
        "json": json.dumps({key: _PLAIN[key](key, value) for key, value in given.items()} | more),
    }
