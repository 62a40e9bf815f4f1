#!/usr/bin/env python3
"""Times subsquares, isotopy classes, isotopy tests, and `distinct` beside nauty, and prints Markdown tables."""

import argparse
import json
import os
import random
import shutil
import tempfile
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from harness import LOOPSAT, Timing, build, demand, loopsat, one_core, timed, timed_loopsat, total
from inputs import random_square

Square = list[list[int]]
# Of nauty's three programs, the one that is quickest on these graphs.
ENGINE = "At"


@dataclass
class Sizes:
    """The work of one run."""

    free_of_subsquares: list[int]
    """The orders of single squares."""
    key: int
    """The order of a quasigroup with no subquasigroup."""
    counts: list[tuple[str, int]]
    """The arguments of `count quasigroup`, and the published number."""
    order: int
    """Of the random squares for `isomorphic`."""
    rank: int
    """Of the elementary abelian group."""
    piles: list[tuple[int, int]]
    """For `distinct`: an order, and a number of random squares. Each is there twice."""


FULL = Sizes(
    free_of_subsquares=[*range(7, 19), 30, 50, 64, 99, 100, 201],
    key=256,
    counts=[
        ("--order 8 --up-to paratopy", 283_657),
        ("--order 8 --up-to isotopy", 1_676_267),
        ("--order 8 --with no-intercalate --up-to isotopy", 14),
        ("--order 9 --with no-intercalate --up-to isotopy", 9802),
        ("--order 9 --with no-subsquare --up-to paratopy", 1589),
    ],
    order=100,
    rank=6,
    piles=[(8, 5000), (16, 200), (32, 10)],
)
TINY = Sizes([8], 16, counts=[("--order 6 --up-to paratopy", 12)], order=10, rank=3, piles=[(6, 20)])


def isotope(square: Square, chance: random.Random) -> Square:
    """A random isotope."""
    rows, columns, symbols = (chance.sample(range(len(square)), len(square)) for _ in range(3))
    return [[symbols[square[i][j]] for j in columns] for i in rows]


def write(path: str, squares: list[Square]) -> None:
    """One square on each line, as JSON."""
    Path(path).write_text("".join(json.dumps(square) + "\n" for square in squares))


def singles(sizes: Sizes) -> None:
    """One square with no part of some kind, by three seeds. The orders up to 18 share a row."""

    def row(order: int, wanted: str, more: str = "") -> Timing:
        arguments = f"solve quasigroup --order {order} --with {wanted} {more}"
        timing = total([timed_loopsat(f"{arguments} --seed {seed}") for seed in range(3)])
        loopsat(f"check ours --expect {wanted}")
        return timing

    print("| `solve quasigroup` | Order | loopsat |\n|---|---|---|")
    small = {order: row(order, "no-subsquare") for order in sizes.free_of_subsquares if order <= 18}
    slowest = max(small.values(), key=lambda timing: timing.median)
    print(f"| `--with no-subsquare` | The slowest of {min(small)} to {max(small)} | {slowest} |")
    for order in sizes.free_of_subsquares[len(small) :]:
        print(f"| The same | {order} | {row(order, 'no-subsquare')} |", flush=True)
    timing = row(sizes.key, "no-subquasigroup", "--group symmetric")
    print(f"| `--with no-subquasigroup --group symmetric` | {sizes.key} | {timing} |\n")


def counts(sizes: Sizes) -> None:
    """Classes, generated directly."""
    print("| `count quasigroup` | Classes | loopsat |\n|---|---|---|")
    for arguments, due in sizes.counts:
        timing = timed_loopsat(f"count quasigroup {arguments}")
        demand(int(Path("ours").read_text()) == due, arguments)
        print(f"| `{arguments}` | {due} | {timing} |", flush=True)


def maps(sizes: Sizes, chance: random.Random) -> None:
    """Pairs of squares. Each map that is found is checked here too."""
    one, other = (random_square(sizes.order, chance) for _ in range(2))
    group = [[i ^ j for j in range(2**sizes.rank)] for i in range(2**sizes.rank)]
    turned = [[s ^ (i < 2 and j < 2) for j, s in enumerate(row)] for i, row in enumerate(group)]
    print("\n| `isomorphic --up-to isotopy` | loopsat |\n|---|---|")
    for name, first, second in [
        (f"Two random squares of order {sizes.order}", one, other),
        ("Two isotopes of one of them", one, one),
        (f"Two isotopes of Z2^{sizes.rank}", group, group),
        ("The same, with one intercalate turned", turned, turned),
    ]:
        a, b = isotope(first, chance), isotope(second, chance)
        write("a.json", [a])
        write("b.json", [b])
        command = [LOOPSAT, "isomorphic", "a.json", "b.json", "--up-to", "isotopy", "--json"]
        timing = total([timed(command, "ours", 0 if first is second else 1) for _ in range(3)])
        if first is second:
            found = json.loads(Path("ours").read_text())
            rows, columns, symbols = found["rows"], found["columns"], found["symbols"]
            cells = product(range(len(a)), repeat=2)
            demand(all(b[rows[i]][columns[j]] == symbols[a[i][j]] for i, j in cells), name)
        print(f"| {name} | {timing} |", flush=True)


def graph(square: Square, up_to: str) -> str:
    """Asks dreadnaut for a hash of the canonical graph, in which each cell is joined to its three lines."""
    n = len(square)
    cells = (f"{3 * n + i * n + j}:{i} {n + j} {2 * n + square[i][j]}" for i in range(n) for j in range(n))
    lines = ("|" if up_to == "isotopy" else ",").join(f"{k * n}:{k * n + n - 1}" for k in range(3))
    return f"n={3 * n + n * n} g {' '.join(cells)}. f=[{lines}] x z\n"


@one_core()
def beside_nauty(sizes: Sizes, chance: random.Random) -> None:
    """`distinct`, beside the time that nauty takes for graphs that are ready."""
    print("\n| `distinct` | Up to | Classes | loopsat | nauty | Ratio |\n|---|---|---|---|---|---|")
    for order, number in sizes.piles:
        squares = [random_square(order, chance) for _ in range(number)]
        squares += [isotope(square, chance) for square in squares]
        write("pile.json", squares)
        for up_to in "isotopy", "paratopy":
            arguments = f"distinct pile.json --up-to {up_to} --format json --threads 1"
            ours, classes = (
                total([timed_loopsat(arguments) for _ in range(3)]),
                loopsat(arguments).count("\n"),
            )
            Path("pile.dre").write_text(f"{ENGINE} -a -m c\n" + "".join(graph(s, up_to) for s in squares))
            theirs = timed(["sh", "-c", "exec dreadnaut < pile.dre"], "theirs")
            hashes = [line for line in Path("theirs").read_text().splitlines() if line.startswith("[")]
            demand(
                (len(hashes), len(set(hashes))) == (len(squares), classes), f"nauty differs at order {order}"
            )
            name, ratio = f"{len(squares)} squares of order {order}", theirs.median / ours.median
            print(f"| {name} | {up_to} | {classes} | {ours} | {theirs} | {ratio:.0f}× |", flush=True)


def main() -> None:
    """Runs the four tables in a scratch folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    sizes, chance = TINY if parser.parse_args().tiny else FULL, random.Random(1)
    if not shutil.which("dreadnaut"):
        parser.error("it needs dreadnaut, from Debian's package nauty")
    build()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        singles(sizes)
        counts(sizes)
        maps(sizes, chance)
        beside_nauty(sizes, chance)


if __name__ == "__main__":
    main()
