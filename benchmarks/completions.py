#!/usr/bin/env python3
"""Times loopsat on tables with holes, beside Mace4, CaDiCaL and kissat, and prints a Markdown table.

Each task is a solution under a named law, relabelled, of which some cells are kept. So it has a completion.
"""

import argparse
import json
import os
import random
import re
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import KISSAT, LOOPSAT, PROJECT, Timing, demand, install, loopsat, peer, timed

# To make a task takes seconds, so each is kept.
KEPT = PROJECT / "target" / "completions"
OF_QUASIGROUPS = ["idempotent", "medial", "self-orthogonal", "semisymmetric", "totally-symmetric"]
# The weights in `src/method/tuning.rs` were chosen on the seeds below this.
FIRST_UNSEEN = 1000
CAP = 10
# loopsat is on target if it takes no more than so many times the best peer's time, plus so many seconds.
FACTOR, SLACK = 3, 0.3
MACE4_FOUND = 0


@dataclass
class Task:
    """Some cells of one solution. A hole is `None`."""

    seed: int
    law: str
    share: float
    rows: list[list[int | None]]

    def text(self) -> str:
        """The table, with a dot for each hole."""
        return "".join(
            " ".join("." if cell is None else str(cell) for cell in row) + "\n" for row in self.rows
        )

    def __str__(self) -> str:
        return f"seed {self.seed}: `{self.law}`, order {len(self.rows)}, {self.share:.0%}"


def formulas() -> dict[str, str]:
    """The named laws."""
    return dict(re.findall(r"^(\S+) +(.+)$", loopsat("laws"), re.MULTILINE))


def solution(law: str, order: int, seed: int) -> list[list[int]] | None:
    """A table with the law. It is no group if one is found quickly, and else not commutative if one is."""
    problem = "quasigroup" if law in OF_QUASIGROUPS else "free"
    arguments = f"solve {problem} --order {order} --with {law} --seed {seed} --time-limit 1"
    for more in (
        "--with nonassociative --violate commutative",
        "--with nonassociative",
        "--violate commutative",
        "",
    ):
        run = subprocess.run(
            [LOOPSAT, *arguments.split(), *more.split()], capture_output=True, text=True, check=False
        )
        if run.returncode == 0:
            return [[int(word) for word in line.split()] for line in run.stdout.splitlines()]
    return None


def make(seed: int, orders: range) -> Task:
    """The task of a seed. In half of those about loops, the identity's row and column are kept too."""
    path = KEPT / f"{seed}-{orders[-1]}.json"
    if path.exists():
        return Task(**json.loads(path.read_text()))
    chance, table = random.Random(seed), None
    while table is None:
        law, order = chance.choice(list(formulas())), chance.choice(orders)
        table = solution(law, order, seed)
    share, has_border = chance.uniform(0.02, 0.3), law not in OF_QUASIGROUPS and chance.random() < 0.5
    labels, cells = chance.sample(range(order), order), [(i, j) for i in range(order) for j in range(order)]
    kept = chance.sample(cells, round(share * len(cells))) + [
        cell for cell in cells if has_border and 0 in cell
    ]
    task = Task(seed, law, share, [[None] * order for _ in range(order)])
    for i, j in kept:
        task.rows[labels[i]][labels[j]] = labels[table[i][j]]
    KEPT.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(vars(task)))
    return task


def ours(task: Task) -> Timing:
    """One run with the defaults. It leaves the task in `task.txt`."""
    Path("task.txt").write_text(task.text())
    return timed([LOOPSAT, "-q", "solve", "task.txt", "--base", "0", "--with", task.law], "ours", 0, CAP)


def mace4(binary: Path, task: Task, cap: float) -> Timing:
    """Mace4 on the law, the two divisions and the cells."""
    law, order = formulas()[task.law], len(task.rows)
    axioms = [law, r"x*(x\y) = y", r"x\(x*y) = y", "(y/x)*x = y", "(y*x)/x = y"]
    axioms += ["e*x = x", "x*e = x"] if "e" in law else []
    cells = ((i, j, cell) for i, row in enumerate(task.rows) for j, cell in enumerate(row))
    axioms += [f"{i}*{j} = {cell}" for i, j, cell in cells if cell is not None]
    Path("task.in").write_text("formulas(assumptions).\n" + ".\n".join(axioms) + ".\nend_of_list.\n")
    options = f"-n{order} -N{order} -b8000 -f task.in"
    return timed(
        ["sh", "-c", 'exec "$@" 2>chatter', "sh", str(binary), *options.split()], "theirs", MACE4_FOUND, cap
    )


def quicker_peers(binary: Path | None, task: Task, cap: float) -> list[str]:
    """The peers that solve the task within the cap. The solvers are not charged for writing the CNF."""
    runs = {"Mace4": mace4(binary, task, cap)} if binary else {}
    encode = [LOOPSAT, "-q", "encode", "task.txt", "--base", "0", "--with", task.law, "-o", "task.cnf"]
    # No solver reads a CNF as quickly as it is written.
    if (
        subprocess.run(["timeout", str(3 * cap + 0.1), *encode], capture_output=True, check=False).returncode
        == 0
    ):
        runs |= {"CaDiCaL": peer("cadical", "task.cnf", 1, cap), "kissat": peer(KISSAT, "task.cnf", 1, cap)}
    return [f"{name} {run.median:.2f} s" for name, run in runs.items() if not run.capped]


def main() -> None:
    """Runs the tasks in a scratch folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mace4", nargs="?", type=Path, help="the binary mace4 of LADR")
    parser.add_argument("--first", type=int, default=FIRST_UNSEEN, help="the first seed")
    parser.add_argument("--tasks", type=int, default=200, help="their number")
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    options = parser.parse_args()
    binary = options.mace4 and options.mace4.resolve()
    count, orders = (3, range(5, 9)) if options.tiny else (options.tasks, range(12, 49))
    install()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        print(
            "| Task that took over 1 s, or is off target | loopsat | Peers that put it off target |\n|---|---|---|"
        )
        runs, behind = [], 0
        for task in [make(seed, orders) for seed in range(options.first, options.first + count)]:
            runs.append(ours(task))
            demand(runs[-1].capped > 0 or loopsat(f"check ours --expect {task.law}") != "", str(task))
            # A peer matters only if it is quick enough to put loopsat off target.
            cap = CAP if options.tiny else (runs[-1].median - SLACK) / FACTOR
            peers = quicker_peers(binary, task, cap) if cap > 0.005 else []
            behind += bool(peers) and not options.tiny
            if peers or runs[-1].median > 1:
                print(f"| {task} | {runs[-1]} | {', '.join(peers)} |", flush=True)
    seconds = [run.median for run in runs]
    print(f"\nOf {count} tasks, {sum(not run.capped for run in runs)} are solved within {CAP} s", end=", ")
    print(
        f"and {sum(time <= 1 for time in seconds)} within 1 s. Median: {statistics.median(seconds) * 1000:.0f} ms."
    )
    print(f"Most memory: {max(run.megabytes for run in runs):.0f} MB. Off target: {behind}.")
    if not binary:
        print("Mace4 was not run: no path to its binary was given.")


if __name__ == "__main__":
    main()
