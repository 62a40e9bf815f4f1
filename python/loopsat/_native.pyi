"""The extension module, from `python/src`. It is private, and may change in any release."""

from typing import Generic, Literal, TypedDict, TypeVar, final, type_check_only

from ._values import Input

__all__ = [
    "VERSION",
    "Certificate",
    "Drawn",
    "Entry",
    "Job",
    "ProblemFile",
    "Stream",
    "builtin",
    "builtins",
    "canonical",
    "census",
    "check",
    "check_piece",
    "class_key",
    "clean_up",
    "construct",
    "count",
    "count_shard",
    "decode",
    "encode",
    "from_packed",
    "from_rows",
    "givens",
    "integer",
    "isomorphism",
    "join",
    "laws",
    "merge",
    "methods",
    "paper_blocks",
    "provoke_panic",
    "read",
    "read_certificate",
    "read_problem",
    "run_arguments",
    "sample",
    "share",
    "solutions",
    "solve",
    "spectrum",
    "structure",
    "take_notes",
    "verify",
    "write",
]

VERSION: str

_T_co = TypeVar("_T_co", covariant=True)

@final
class Job(Generic[_T_co]):
    def wait(self, milliseconds: int) -> bool: ...
    def poll(self) -> None: ...
    def cancel(self) -> None: ...
    def result(self) -> _T_co: ...

@final
class Entry:
    def kind(self) -> Literal["table", "block", "pattern"]: ...
    def name(self) -> str: ...
    def summary(self) -> str | None: ...
    def witness(self) -> list[tuple[str, int, bool, list[int]]]: ...
    def szs_status(self) -> str | None: ...
    def height(self) -> int: ...
    def labels(self, count: int) -> list[str]: ...
    def cells(self) -> Job[tuple[bytes, list[int]]]: ...
    def text(self, format: str) -> Job[str]: ...
    def aligned(self) -> Job[str]: ...

@final
class ProblemFile:
    def admits(self, size: int) -> bool: ...
    def set(self, values: list[tuple[str, int]]) -> ProblemFile: ...

@final
class Stream:
    def next(self) -> Job[list[Entry]]: ...

@final
class Drawn:
    def take(self) -> list[Entry]: ...

@final
class Certificate:
    def text(self) -> str: ...
    def coq(self) -> str: ...
    def sizes(self) -> Sizes: ...
    def verify(self, time_limit: float | None) -> Job[str]: ...
    def build(self, size: int) -> Job[Entry]: ...
    def construct(self, order: int, group: str | None) -> Job[Entry]: ...

@type_check_only
class Hints(TypedDict):
    format: str | None
    base: int | None
    operation: str | None
    order: int | None
    piece: bool

@type_check_only
class Rules(TypedDict):
    constraints: list[str]
    without: list[str]
    laws: list[str]
    violate: list[str]
    automorphisms: list[str]
    axioms: Input | None
    operation: str | None
    group: str | None
    within: Input | None
    new: bool

@type_check_only
class Request(TypedDict):
    subject: ProblemFile | Entry | None
    order: int | None
    index: int | None
    rows: int | None
    rules: Rules
    up_to: str | None
    method: str | None
    without_method: list[str]
    threads: int | None
    solver: str | None
    external: str | None
    seed: int | None
    time_limit: float | None
    certificate: str | None
    checkpoint: str | None
    shard: str | None

@type_check_only
class Found(TypedDict):
    json: str
    text: str
    failure: str | None
    settled: bool

@type_check_only
class Share(TypedDict):
    samples: int
    hits: int
    share: float
    low: float
    high: float

@type_check_only
class Sizes(TypedDict):
    sizes: list[int]
    start: int
    period: int
    residues: list[int]
    words: str

def check(table: Entry, expect: list[str], laws: list[str], time_limit: float | None) -> Job[Found]: ...
def check_piece(piece: Entry, kind: str) -> Job[Found]: ...
def integer(decimal: str) -> bytes: ...
def laws() -> list[tuple[str, str]]: ...
def construct(order: int, group: str, pieces: list[Entry]) -> Job[Entry]: ...
def from_packed(cells: bytes) -> Entry | None: ...
def from_rows(rows: list[list[int | None]], piece: bool) -> Entry: ...
def join(blocks: list[Entry]) -> Job[Entry]: ...
def paper_blocks() -> Job[list[Entry]]: ...
def write(entries: list[Entry], path: str, format: str | None, is_list: bool) -> Job[None]: ...
def verify(files: list[str], time_limit: float | None) -> Job[str]: ...
def census(
    order: int, part: str | None, checkpoint: str | None, time_limit: float | None
) -> Job[list[tuple[str, int]] | str]: ...
def merge(sources: list[Input]) -> Job[bytes | list[tuple[str, int]]]: ...
def count_shard(request: Request) -> Job[str]: ...
def count(request: Request) -> Job[bytes]: ...
def decode(cnf: Input, output: Input) -> Job[Entry | None]: ...
def encode(request: Request, path: str) -> Job[None]: ...
def givens(request: Request) -> Job[Entry]: ...
def solutions(request: Request) -> Job[Stream]: ...
def methods() -> list[tuple[str, str, bool]]: ...
def solve(request: Request) -> Job[Entry | None]: ...
def clean_up() -> None: ...
def run_arguments(arguments: list[str]) -> int: ...
def builtin(name: str) -> ProblemFile: ...
def builtins() -> list[tuple[str, str]]: ...
def read(input: Input, hints: Hints) -> Job[list[Entry]]: ...
def read_problem(
    input: Input, order: int | None, operation: str | None, latin: bool, time_limit: float | None
) -> Job[list[ProblemFile | Entry]]: ...
def canonical(table: Entry, up_to: str, time_limit: float | None) -> Job[Entry]: ...
def class_key(table: Entry, up_to: str) -> Job[bytes]: ...
def isomorphism(
    first: Entry, second: Entry, up_to: str, time_limit: float | None
) -> Job[list[list[int]] | None]: ...
def structure(table: Entry, time_limit: float | None) -> Job[str]: ...
def sample(request: Request, samples: int, drawn: Drawn) -> Job[bool]: ...
def share(request: Request, further: Rules, samples: int) -> Job[Share | None]: ...
def read_certificate(input: Input) -> Job[Certificate]: ...
def spectrum(problem: ProblemFile | None, rules: Rules, time_limit: float | None) -> Job[Certificate]: ...
def take_notes() -> list[tuple[int, str]]: ...
def provoke_panic(on_a_thread: bool) -> Job[None]: ...
