"""A problem at all its sizes. A `Spectrum` and a `Certificate` exist only once they are proved."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, SupportsIndex

from . import _native
from ._errors import InputError
from ._jobs import finish
from ._posing import Constraining, rules, subject, with_constants
from ._table import Table, wrap
from ._values import File, ensure_known, seconds, text_or_file, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Certificate:
    """A verified proof that solutions exist at some sizes. It says nothing of the other sizes.

    `spectrum` and `verify` give one, and `construct` can use it.
    """

    __module__ = "loopsat"

    def __init__(self, verified: _native.Certificate) -> None:
        if not isinstance(verified, _native.Certificate):
            raise TypeError("a Certificate comes from loopsat.spectrum or loopsat.verify")
        self._claim = verified

    @cached_property
    def statement(self) -> str:
        """What it proves."""
        return finish(self._claim.verify(None))

    def text(self) -> str:
        """The content of its file."""
        return self._claim.text()

    def coq(self) -> str:
        """Its families as a data file for the Coq library in `certificates/coq/`. They must be tables."""
        return self._claim.coq()

    def build(self, size: int) -> Table:
        """Its member of one order, index or number of rows, which the checker has accepted."""
        return wrap(finish(self._claim.build(whole("size", size))))

    def __reduce__(self) -> tuple[Callable[[str], Certificate], tuple[str]]:
        return verify, (self.text() + "\n",)

    def __repr__(self) -> str:
        return f"<Certificate: {self._claim.sizes()['words']}>"


@dataclass(frozen=True, kw_only=True)
class Spectrum:
    """The sizes at which a problem has a solution. Ask `size in spectrum`; `str` gives them in words.

    Below `start`, they are exactly `sizes`. From there on, they are those that are one of `residues`
    modulo `period`.
    """

    sizes: list[int]
    start: int
    period: int
    residues: list[int]
    certificate: Certificate = field(repr=False, compare=False)

    def __contains__(self, size: SupportsIndex) -> bool:
        number = operator.index(size)
        return number in self.sizes if number < self.start else number % self.period in self.residues

    def __str__(self) -> str:
        return self.certificate._claim.sizes()["words"]


def spectrum(
    problem: File | None = None,
    *,
    set: Mapping[str, int] | None = None,
    time_limit: float | None = None,
    **constraints: Unpack[Constraining],
) -> Spectrum:
    """Decides at which sizes a problem has a solution, for all sizes at once.

    The problem, `set` and the constraints are as in `solve`. Where there is no argument for all sizes, it
    raises `Undecided`, whose message has the first ones.
    """
    ensure_known(constraints, Constraining)
    limit = seconds(time_limit)
    file = with_constants(None if problem is None else subject(problem, None, limit), set)
    if isinstance(file, _native.Entry):
        raise InputError(f"{file.name()} has one size; `spectrum` takes a problem file")
    claim = finish(_native.spectrum(file, rules(constraints), limit))
    found = claim.sizes()
    return Spectrum(
        sizes=found["sizes"],
        start=found["start"],
        period=found["period"],
        residues=found["residues"],
        certificate=Certificate(claim),
    )


def verify(file: File, *, time_limit: float | None = None) -> Certificate:
    """Proves the claim of a certificate's file, or of its text if that has a line break, with no search.

    If a step fails, `InputError` names it.
    """
    claim = finish(_native.read_certificate(text_or_file("the certificate", file)))
    statement = finish(claim.verify(seconds(time_limit)))
    certificate = Certificate(claim)
    certificate.statement = statement
    return certificate
