"""The keywords that pose a problem. Every one is either passed on or refused."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Literal, Protocol, TypeAlias, TypedDict, cast

from . import _native
from ._errors import InputError
from ._jobs import finish, logger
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
    whole_or_none,
    word,
)

Problem: TypeAlias = File | Table | Rows
Subject: TypeAlias = _native.ProblemFile | _native.Entry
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
    axioms: File | None
    group: GroupName | None
    within: File | Strings | PermutationGroup | Permutation | Iterable[Permutation]
    new: bool


class Posing(Constraining, total=False):
    """Those, the size, the constants of a problem file, and how to read a first-order file."""

    order: int | None
    index: int | None
    rows: int | None
    set: Mapping[str, int] | None
    operation: str | None
    latin: bool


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
    return dict(_builtins())


@cache
def _builtins() -> dict[str, str]:
    return dict(_native.builtins())


def subject(
    problem: Problem,
    order: int | None,
    time_limit: float | None,
    operation: str | None = None,
    latin: bool = False,
) -> Subject:
    """A built-in problem, what a file or a text holds, or a table with holes."""
    if not isinstance(problem, str | os.PathLike):
        return unwrap(problem)
    if problem in _builtins():
        if os.path.isfile(problem):
            raise InputError(
                f"`{problem}` is both a built-in problem and a file here; "
                f"write ./{problem} for the file, or move it away"
            )
        return _native.builtin(os.fspath(problem))
    source = text_or_file("the text", problem)
    if not isinstance(source, tuple) and not os.path.exists(source):
        known = ", ".join(_builtins())
        raise InputError(f"{source}: there is no such file, and the built-in problems are {known}")
    found = finish(_native.read_problem(source, order, operation, latin, time_limit))
    if len(found) != 1:
        name = source[0] if isinstance(source, tuple) else source
        raise InputError(f"{name} has {len(found)} tables; pick one from loopsat.read or loopsat.parse")
    return found[0]


def with_constants(found: Subject | None, values: Mapping[str, int] | None) -> Subject | None:
    """A problem with other values for its `let` constants."""
    if values is None:
        return found
    if not isinstance(values, Mapping):
        raise TypeError(f"set must be a dictionary such as {{'width': 5}}, not {type(values).__name__}")
    pairs = list(zip(strings("set", values), map(operator.index, values.values()), strict=True))
    for name, value in pairs:
        if not -(2**63) <= value < 2**63:
            raise InputError(f"invalid value for {name}: it must fit in 64 bits")
        if not isinstance(found, _native.ProblemFile):
            raise InputError(f"there is no `{name}` to set: only a problem file has a `let`")
    return found.set(pairs) if isinstance(found, _native.ProblemFile) else found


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


def rules(options: Constraining, operation: str | None = None) -> _native.Rules:
    """The constraints among the keywords."""
    axioms = options.get("axioms")
    return {
        "constraints": names("constraints", options.get("constraints", ())),
        "without": names("without", options.get("without", ())),
        "laws": strings("laws", options.get("laws", ())),
        "violate": strings("violate", options.get("violate", ())),
        "automorphisms": strings("automorphisms", options.get("automorphisms", ())),
        "axioms": None if axioms is None else text_or_file("the axioms", axioms),
        "operation": operation,
        "group": word("group", options.get("group")),
        "within": _generators(options.get("within")),
        "new": bool(options.get("new")),
    }


def request(problem: Problem | None, options: Searching, shard: str | None = None) -> _native.Request:
    """A problem with its keywords."""
    for exclusive in ("order", "index", "rows"), ("solver", "external"):
        given = [keyword for keyword in exclusive if options.get(keyword) is not None]
        if len(given) > 1:
            raise InputError(f"{given[0]} cannot be used with {given[1]}")
    up_to = word("up_to", options.get("up_to"))
    if options.get("up_to_isomorphism"):
        if up_to is not None:
            raise InputError("up_to cannot be used with up_to_isomorphism")
        up_to = "isomorphism"
    order, time_limit = whole_or_none("order", options.get("order")), seconds(options.get("time_limit"))
    operation, latin = word("operation", options.get("operation")), bool(options.get("latin"))
    switched = rules(options, operation)
    if switched["axioms"] is not None:
        operation = None
    is_read = isinstance(problem, str | os.PathLike) and problem not in _builtins()
    if not is_read and (operation is not None or latin):
        logger.warning("%s has no effect where no file is read", "latin" if latin else "operation")
    found = None if problem is None else subject(problem, order, time_limit, operation, latin)
    return {
        "subject": with_constants(found, options.get("set")),
        "order": order,
        "index": whole_or_none("index", options.get("index")),
        "rows": whole_or_none("rows", options.get("rows")),
        "rules": switched,
        "up_to": up_to,
        "method": word("method", options.get("method")),
        "without_method": names("without_method", options.get("without_method", ())),
        "threads": whole_or_none("threads", options.get("threads")),
        "solver": word("solver", options.get("solver")),
        "external": word("external", options.get("external")),
        "seed": whole_or_none("seed", options.get("seed"), 0),
        "time_limit": time_limit,
        "certificate": path_or_none(options.get("certificate")),
        "checkpoint": path_or_none(options.get("checkpoint")),
        "shard": shard,
    }
