"""Uniformly random solutions. A problem that cannot be sampled without bias is refused."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._errors import keeping
from ._jobs import finish, logger
from ._posing import Constraining, Posing, Problem, request
from ._table import Table, wrap
from ._values import ensure_known, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Sampling(Posing, total=False):
    """The keywords that pose a problem, and those of a draw."""

    seed: int | None
    threads: int | None
    time_limit: float | None


def _seeded(problem: Problem, options: Sampling) -> _native.Request:
    ensure_known(options, Sampling)
    if options.get("seed") is None:
        # With the command line's fixed default, a loop of calls would draw one table over and over.
        options["seed"] = int.from_bytes(os.urandom(8), "little")
        logger.info("the seed is %d", options["seed"])
    return request(problem, options)


def sample(problem: Problem, *, samples: int = 1, **options: Unpack[Sampling]) -> list[Table] | None:
    """Independent, uniformly random solutions, or `None` when it is proved that none exists.

    They may repeat. It takes the size, the constraints, the seed, the threads and the time limit of `solve`.
    With no seed, each call takes a new one, and logs it. An exception has those drawn so far under `partial`.
    """
    drawn: _native.Finished[_native.Entry] = _native.Finished()
    with keeping(lambda: [wrap(entry) for entry in drawn.take()]):
        exists = finish(_native.sample(_seeded(problem, options), whole("samples", samples), drawn))
    return [wrap(entry) for entry in drawn.take()] if exists else None


@dataclass(frozen=True, kw_only=True)
class Share:
    """`hits` of `samples` met the constraints. `low` to `high` is a 95% interval for the true share."""

    samples: int
    hits: int
    share: float
    low: float
    high: float


def share(
    problem: Problem, meeting: str | Constraining, *, samples: int = 10_000, **options: Unpack[Sampling]
) -> Share | None:
    """Estimates the share of the solutions that meet further constraints. `None`: there is no solution.

    meeting: constraints or named laws, such as "unbreakable,flexible"; or a dictionary of the keywords of
        `solve` that switch constraints, such as {"group": "alternating"}.

    The other arguments are those of `sample`.
    """
    further: Constraining = meeting if isinstance(meeting, dict) else {"constraints": meeting}
    ensure_known(further, Constraining)
    posed = _seeded(problem, options)
    found = finish(_native.share(posed, request(None, further), whole("samples", samples)))
    return None if found is None else Share(**found)
