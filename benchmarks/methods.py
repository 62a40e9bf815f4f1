#!/usr/bin/env python3
"""Times the default schedule beside each method alone, on seeded tasks, and prints Markdown tables.

The default is on target if it takes at most 3 times the best single method, plus 0.3 s.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import tasks
from harness import LOOPSAT, demand, install, loopsat

FACTOR, SLACK = 3, 0.3
# A method wins a task if every other one takes this many times as long, plus this much.
MARGIN, NOISE = 1.5, 0.005


@dataclass
class Run:
    """One run that ended with an answer."""

    seconds: float
    # The exit code, with the count or the number of solutions.
    answer: tuple[int, str]
    winner: str


def run(task: str, cap: float) -> Run | None:
    """Runs a task, and gives None if that is refused or undecided. loopsat checks each solution itself."""
    command = [LOOPSAT, "-v", *task.split(), "--time-limit", f"{cap:.3f}"]
    with open("out", "wb") as out, open("log", "wb") as log:
        began = time.perf_counter()
        code = subprocess.run(command, stdout=out, stderr=log, check=False).returncode
        seconds = time.perf_counter() - began
    demand(code in (0, 1, 2, 3), f"{task} exited with {code}")
    if code > 1:
        return None
    text = Path("out").read_text()
    winner = Path("log").read_text().rpartition("answered by ")[2].split()[0]
    return Run(seconds, (code, text if task.startswith("count") else str(text.count("\n\n"))), winner)


@dataclass
class Result:
    """The default's run, and that of each method that answered in time."""

    task: str
    default: Run | None
    alone: dict[str, Run]

    def best(self) -> tuple[float, str]:
        """The quickest method, after its time."""
        return min((run.seconds, name) for name, run in self.alone.items())

    def used(self) -> float:
        """The share of its allowance that the default took."""
        return (self.default.seconds if self.default else float("inf")) / (FACTOR * self.best()[0] + SLACK)


def measure(task: str, methods: list[str], cap: float) -> Result:
    """A method alone is cut off once it can no longer be the best, or close to it."""
    default, alone = run(task, FACTOR * cap + SLACK + 1), {}
    for name in sorted(methods, key=lambda name: default is None or name != default.winner):
        if single := run(f"{task} --method {name}", cap):
            alone[name] = single
            cap = min(cap, MARGIN * single.seconds + 2 * NOISE)
    answers = {single.answer for single in [default, *alone.values()] if single}
    demand(len(answers) <= 1, f"the methods disagree on {task}: {answers}")
    return Result(task, default, alone)


def report(results: list[Result], methods: list[str]) -> None:
    """Prints what each method wins, and the tasks on which the default does worst."""
    timed = [result for result in results if result.alone]
    wins: dict[str, list[Result]] = {name: [] for name in methods}
    for result in timed:
        seconds, name = result.best()
        if all(
            run.seconds > MARGIN * seconds + NOISE for other, run in result.alone.items() if other != name
        ):
            wins[name].append(result)
    answered = Counter(result.default.winner for result in results if result.default)
    print(
        "| Method | Answers by default | Clear wins | The longest of those | It takes |\n|---|---|---|---|---|"
    )
    for name, won in wins.items():
        longest = max(won, key=Result.best, default=None)
        example = f"`{longest.task}` | {longest.best()[0]:.2f} s" if longest else "|"
        print(f"| `{name}` | {answered[name]} | {len(won)} | {example} |")
    missed = sum(result.used() > 1 for result in timed)
    print(
        f"\nOf {len(results)} tasks, some method alone answers {len(timed)}. Off target: {missed}. The closest:\n"
    )
    print("| Task | Default | Best method | Share of the allowance |\n|---|---|---|---|")
    for result in sorted(timed, key=Result.used, reverse=True)[: missed + 3]:
        default = f"{result.default.seconds:.2f} s" if result.default else "undecided"
        seconds, name = result.best()
        print(f"| `{result.task}` | {default} | `{name}`: {seconds:.2f} s | {result.used():.0%} |")


def main() -> None:
    """Runs the tasks in a scratch folder, with one line for each on standard error."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tiny", action="store_true", help="a few tasks; only shows that the script works")
    parser.add_argument("--seed", type=int, default=1, help="draws other tasks")
    parser.add_argument("--cap", type=float, default=2, help="the seconds for a method alone")
    options = parser.parse_args()
    install()
    methods = [line.split()[0] for line in loopsat("methods").splitlines()]
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        chosen, results = tasks.draw(random.Random(options.seed)), []
        for task in chosen[::40] if options.tiny else chosen:
            results.append(result := measure(task, methods, 0.2 if options.tiny else options.cap))
            times = {"default": result.default, **result.alone}
            shown = (f"{name} {run.seconds:.3f}" for name, run in times.items() if run)
            print(f"{task}: {', '.join(shown)}", file=sys.stderr)
    report(results, methods)


if __name__ == "__main__":
    main()
