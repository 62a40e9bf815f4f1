#!/usr/bin/env python3
"""For each named law, look for a nonassociative unbreakable loop of each order from 5 to 16.

Needs Linux and a release build. Each result is saved at once, so the script can be stopped and run again.
An order that is undecided is tried again only with more time. docs/law-results.md proves that the
cases into which some searches are split leave out no loop.
"""

import argparse
import json
import resource
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from subprocess import PIPE

HERE = Path(__file__).resolve().parent
RESULTS = HERE / "laws.jsonl"
PAGE = HERE.parent / "docs" / "law-results.md"
MARK = "<!-- survey/laws.py writes the rest of this page. -->\n"
ORDERS = range(5, 17)
SIGNS = {"found": "**yes**", "none": "no", "undecided": "?"}
MARKS = {"argument": "", "certificate": " ✓", None: " †"}
# The transpose of a loop with the one law has the other.
MIRRORS = {"right-alternative": "left-alternative", "right-inverse": "left-inverse"}

FREE = """loopsat problem 2
order n = {order}
constraints {law}, unbreakable, nonassociative
fix [0, j] = j for j in 0..n-1
fix [i, 0] = i for i in 0..n-1
"""


@dataclass
class Result:
    """What is known of one law at one order."""

    law: str
    order: int
    verdict: str
    # The limit on each search, in seconds of CPU time.
    seconds: int
    # The loop that was found.
    rows: list[list[int]] | None = None
    # What a "none" rests on besides the search: an "argument", or a "certificate" that was verified.
    evidence: str | None = None

    def sign(self) -> str:
        """Its entry in the table."""
        return SIGNS[self.verdict] + MARKS[self.evidence] * (self.verdict == "none")


def partitions(total: int, parts: list[int]) -> Iterator[list[int]]:
    """Each way to write a total as a sum of some of these parts, whatever their order."""
    if total == 0:
        yield []
    for k, part in enumerate(parts):
        if part <= total:
            yield from ([part, *rest] for rest in partitions(total - part, parts[k:]))


def consecutive_cycles(first: int, lengths: list[int]) -> list[list[int]]:
    """Cycles of these lengths on the numbers from `first` on."""
    starts = [first + sum(lengths[:k]) for k in range(len(lengths))]
    return [list(range(start, start + length)) for start, length in zip(starts, lengths, strict=True)]


def steps(cycles: list[list[int]]) -> list[tuple[int, int]]:
    """Each point with its image."""
    return [(x, cycle[(k + 1) % len(cycle)]) for cycle in cycles for k, x in enumerate(cycle)]


def with_inverses(cycles: list[list[int]], automorphism: list[list[int]]) -> str:
    """The statements that make `cycles` the right inverse map, and prescribe an automorphism."""
    written = "".join(f"({','.join(map(str, cycle))})" for cycle in automorphism)
    return "".join(f"fix [{x}, {y}] = 0\n" for x, y in steps(cycles)) + f"automorphism {written}\n"


def squared(cycles: list[list[int]]) -> list[list[int]]:
    """The cycles of a permutation's square."""
    odd = [(cycle + cycle)[::2] for cycle in cycles if len(cycle) % 2 == 1]
    return odd + [cycle[k::2] for cycle in cycles if len(cycle) % 2 == 0 for k in (0, 1)]


def order_of_two(modulus: int) -> int:
    """The least r > 0 with 2^r = 1 modulo an odd number."""
    return next(r for r in range(1, modulus) if pow(2, r, modulus) == 1)


def cases(law: str, order: int) -> Iterator[str]:
    """Statements such that each unbreakable nonassociative loop with the law has a copy that obeys some."""
    divisors = [k for k in range(order - 1, 0, -1) if (order - 1) % k == 0]
    if law in ("automorphic-inverse", "cross-inverse"):
        for k in divisors[:-1]:
            cycles = consecutive_cycles(1, [k] * ((order - 1) // k))
            yield with_inverses(cycles, cycles)
    elif law == "weak-inverse":
        for k in divisors:
            for lengths in partitions(order - 1, [2 * k, k] if k % 2 == 1 and k > 1 else [2 * k]):
                cycles = consecutive_cycles(1, lengths)
                yield with_inverses(cycles, squared(cycles))
    elif law in ("left-alternative", "alternative"):
        odd = range(3, order + 1, 2)
        for first in (m for m in odd if order_of_two(m) != m - 1):
            alike = [m for m in odd if order_of_two(m) == order_of_two(first)]
            for rest in partitions(order - first, alike):
                yield "".join(
                    f"fix [1, {x}] = {y}\n" for x, y in steps(consecutive_cycles(0, [first, *rest]))
                )
    else:
        yield ""


def solve(binary: Path, problem: str, seconds: int) -> tuple[str, str]:
    """The verdict on a problem file, and the table if there is one."""
    command: list[str | Path] = [binary, "solve", "-"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True) as process:
        assert process.stdin and process.stdout and process.stderr
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        process.stdin.write(problem)
        process.stdin.close()
        message = process.stderr.readline()
        if message.startswith("none exists"):
            # What would follow is a search for the cells that cause it.
            process.kill()
            return "none", ""
        table = process.stdout.read()
    if process.returncode == 0:
        return "found", table
    if process.returncode in (3, -signal.SIGKILL, -signal.SIGXCPU) or "too large" in message:
        return "undecided", ""
    raise SystemExit(f"{problem}{message}")


def search(binary: Path, law: str, order: int, seconds: int) -> Result:
    """Goes through the cases, up to the first that has a loop."""
    result = Result(law, order, "none", seconds)
    for case in cases(law, order):
        verdict, table = solve(binary, FREE.format(law=law, order=order) + case, seconds)
        if verdict == "found":
            rows = [[int(cell) for cell in line.split()] for line in table.splitlines()]
            return Result(law, order, verdict, seconds, rows)
        if verdict == "undecided":
            result.verdict = verdict
    return result


def evidence(binary: Path, law: str, order: int, seconds: int) -> str | None:
    """Looks for an argument that there is no loop, and else has the generator write a certificate."""

    def exit_code(*arguments: str | Path) -> int:
        return subprocess.run([binary, *arguments], capture_output=True, check=False).returncode

    problem = f"solve free --order {order} --with {law},unbreakable,nonassociative".split()
    if exit_code(*problem, "--method", "arguments") == 1:
        return "argument"
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "none.cert"
        code = exit_code(*problem, "--method", "orderly", "--certificate", file, "--time-limit", str(seconds))
        if code == 3:
            return None
        if code != 1 or exit_code("verify", file) != 0:
            raise SystemExit(f"{law} at order {order}: the certificate does not confirm the search")
    return "certificate"


def named_laws() -> list[str]:
    """The names in encodings/named.laws."""
    lines = (HERE.parent / "encodings" / "named.laws").read_text().splitlines()
    return [line.split(":")[0] for line in lines if ":" in line and not line.startswith("%")]


def load() -> dict[tuple[str, int], Result]:
    """The saved results. A later line replaces an earlier one."""
    lines = RESULTS.read_text().splitlines() if RESULTS.exists() else []
    return {(result.law, result.order): result for result in (Result(**json.loads(line)) for line in lines)}


def write_page(results: dict[tuple[str, int], Result]) -> None:
    """Rewrites the table at the end of the page."""
    lines = ["", "| Law | " + " | ".join(map(str, ORDERS)) + " |", "|---" * (len(ORDERS) + 1) + "|"]
    never = []
    for law in named_laws():
        found = [results.get((MIRRORS.get(law, law), order)) for order in ORDERS]
        signs = [result.sign() if result else SIGNS["undecided"] for result in found]
        if set(signs) == {SIGNS["none"]}:
            never.append(f"`{law}`")
        else:
            lines.append(f"| `{law}` | " + " | ".join(signs) + " |")
    lines += ["", f"The arguments leave none at any of these orders with {', '.join(never)}."]
    if limits := [result.seconds for result in results.values() if result.verdict == "undecided"]:
        lines += ["", f"Each search behind a question mark had at least {min(limits)} s of CPU time."]
    PAGE.write_text(PAGE.read_text().split(MARK)[0] + MARK + "\n".join(lines) + "\n")


def main() -> None:
    """Settles what is still open, and writes the page."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("laws", nargs="*", help="the laws to work on (default: all)")
    parser.add_argument("--seconds", type=int, default=5, help="the CPU time for each search")
    parser.add_argument("--binary", type=Path, default=HERE.parent / "target" / "release" / "loopsat")
    options = parser.parse_args()
    results = load()
    for law in dict.fromkeys(MIRRORS.get(law, law) for law in options.laws or named_laws()):
        for order in ORDERS:
            result = known = results.get((law, order))
            if not result or (result.verdict == "undecided" and result.seconds < options.seconds):
                result = search(options.binary, law, order, options.seconds)
            if result.verdict == "none" and not result.evidence:
                result = replace(result, evidence=evidence(options.binary, law, order, options.seconds))
            if result != known:
                results[law, order] = result
                with RESULTS.open("a") as file:
                    file.write(json.dumps(asdict(result), separators=(",", ":")) + "\n")
                print(law, order, result.sign(), flush=True)
    write_page(results)


if __name__ == "__main__":
    main()
