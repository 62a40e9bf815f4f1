"""The parts of a long count, for a process pool or a cluster, and their sum."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from . import _native
from ._jobs import finish
from ._values import File, Input, text_or_file, whole

Shard: TypeAlias = tuple[int, int] | str
"""Part k (from 1) of n, as `(k, n)` or as "k/n"."""


@dataclass(frozen=True)
class ShardResult:
    """What one shard of a count or a census found. It can be pickled, and `str` gives the text of its file."""

    __module__ = "loopsat"
    text: str

    def __str__(self) -> str:
        return self.text


def spelt(shard: Shard | None) -> str | None:
    """A shard as the command line takes it."""
    if shard is None or isinstance(shard, str):
        return shard
    if not isinstance(shard, tuple | list) or len(shard) != 2:
        raise TypeError(f'shard must be a pair (k, n) or a string "k/n", not {shard!r}')
    return "/".join(str(whole("shard", number)) for number in shard)


def merge(parts: Iterable[ShardResult | File]) -> int | dict[str, int]:
    """What the whole `count` or `census` would return, from the results of all its shards, in any order.

    Each is a `ShardResult`, a file from `--shard`, or the text of one. A shard that is missing, repeated,
    damaged or from another job raises `InputError`.
    """

    def source(number: int, part: ShardResult | File) -> Input:
        return text_or_file(f"result {number}", part.text if isinstance(part, ShardResult) else part)

    given = [parts] if isinstance(parts, ShardResult | str | os.PathLike) else parts
    total = finish(_native.merge([source(number, part) for number, part in enumerate(given, 1)]))
    return int.from_bytes(total, "little") if isinstance(total, bytes) else dict(total)
