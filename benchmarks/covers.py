#!/usr/bin/env python3
"""Times counts of completions beside plain backtracking, and other exact covers. It prints Markdown tables."""

import argparse
import os
import random
import statistics
import subprocess
import tempfile
from pathlib import Path

from harness import LOOPSAT, PROJECT, build, demand, loopsat, one_core, timed, timed_loopsat

CAP = 30


def punch(order: int, least: int) -> int:
    """Opens cells of a random square until it has so many completions, and writes it in both programs' forms."""
    cells = loopsat(f"sample quasigroup --order {order} --seed {least}").split()
    for cell in random.Random(least).sample(range(len(cells)), len(cells)):
        cells[cell] = "."
        rows = (" ".join(cells[start : start + order]) for start in range(0, len(cells), order))
        Path("holes.txt").write_text("\n".join(rows) + "\n")
        if int(loopsat("count holes.txt --base 0")) >= least:
            break
    Path("holes.in").write_text(f"{order} {' '.join(cells).replace('.', '-1')}")
    return cells.count(".")


@one_core()
def counts(source: Path, rows: list[tuple[int, int]]) -> None:
    """Both programs on one core. The compiler may use all that this processor has."""
    subprocess.run(["cc", "-O3", "-march=native", "-o", "backtrack", source], check=True)
    print("| Order | Holes | Completions | loopsat | Backtracking | Ratio |\n|---|---|---|---|---|---|")
    ratios = []
    for order, least in rows:
        holes = punch(order, least)
        ours = timed_loopsat("count holes.txt --base 0 --threads 1")
        theirs = timed(["sh", "-c", "exec ./backtrack <holes.in"], "theirs", cap=CAP)
        count = int(Path("ours").read_text())
        demand(theirs.capped > 0 or int(Path("theirs").read_text()) == count, f"the count at order {order}")
        ratios.append(theirs.median / ours.median)
        shown = f"{'over ' if theirs.capped else ''}{ratios[-1]:.1f}×"
        print(f"| {order} | {holes} | {count} | {ours} | {theirs} | {shown} |", flush=True)
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.1f}×. Least: {min(ratios):.1f}×.")


def others(cyclic: int, mated: list[int], seeds: int) -> None:
    """A symmetry that no square has, transversals, and the mates of random squares."""
    print("\n| Work | loopsat |\n|---|---|")
    for order in cyclic - 1, cyclic + 1:
        cycle = f"({','.join(map(str, range(order)))})"
        run = timed(
            [LOOPSAT, "-q", "solve", "quasigroup", f"--order={order}", "--automorphism", cycle], "ours", 1
        )
        print(f"| No square of order {order} has a full cycle as an automorphism | {run} |")
    Path("z.txt").write_text(loopsat(f"solve free --order {cyclic} --with associative"))
    print(f"| The transversals of Z{cyclic} | {timed_loopsat('check z.txt --transversals')} |")
    for order in mated:
        runs = []
        for seed in range(1, seeds + 1):
            Path("square.txt").write_text(loopsat(f"sample quasigroup --order {order} --seed {seed}"))
            # Exit code 1 says that there is no mate.
            either = '"$0" -q solve quasigroup --orthogonal-to square.txt 2>said || [ $? = 1 ]'
            runs.append(timed(["sh", "-c", either, LOOPSAT], "ours").median)
        spread = f"median {statistics.median(runs):.2g} s, at most {max(runs):.2g} s"
        print(
            f"| A mate, or none, for each of {seeds} random squares of order {order} | {spread} |", flush=True
        )


def main() -> None:
    """Runs both tables in a scratch folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--source", type=Path, default=PROJECT / "benchmarks/backtrack.c", help="another C counter"
    )
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    options = parser.parse_args()
    source = options.source.resolve()
    rows = [(order, 10**digits) for order in (7, 9, 12, 16) for digits in (5, 6, 7)] + [
        (8, 10**8),
        (20, 10**5),
    ]
    build()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        counts(source, [(6, 100)] if options.tiny else rows)
        others(*((5, [6], 2) if options.tiny else (13, [10, 12], 20)))


if __name__ == "__main__":
    main()
