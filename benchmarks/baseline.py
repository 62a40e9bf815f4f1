#!/usr/bin/env python3
"""The plain CNF that the peers are timed on: a template, its nonzero antidiagonal, even rows.

One variable for each open cell and possible symbol, pairwise exactly-one, and row parity as a
chain of XORs over the inversions between open cells.

    loopsat convert template --order 43 | benchmarks/baseline.py > baseline.cnf
"""

import sys
from itertools import combinations

Clause = list[int]


class Formula:
    """Clauses, and the number of variables in them."""

    def __init__(self) -> None:
        self.variables = 0
        self.clauses: list[Clause] = []

    def fresh(self) -> int:
        """A new variable."""
        self.variables += 1
        return self.variables

    def one_of(self, literals: Clause) -> None:
        """Exactly one of the literals is true."""
        self.clauses += [literals] + [[-x for x in pair] for pair in combinations(literals, 2)]

    def dimacs(self) -> str:
        """The formula as a file."""
        lines = [f"p cnf {self.variables} {len(self.clauses)}"]
        return "\n".join(lines + [" ".join(map(str, clause)) + " 0" for clause in self.clauses]) + "\n"


def needs_odd_swaps(row: list[int]) -> bool:
    """Whether sorting a permutation takes an odd number of swaps."""
    row, swaps = row.copy(), 0
    for place in range(len(row)):
        while (home := row[place]) != place:
            row[place], row[home] = row[home], home
            swaps += 1
    return swaps % 2 == 1


def encode(picture: str) -> Formula:
    """The CNF of a symmetric partial table, given as text with `.` for a hole."""
    table = [[-1 if word == "." else int(word) for word in line.split()] for line in picture.splitlines()]
    n, formula = len(table), Formula()
    lacks = [sorted(set(range(n)) - set(row)) for row in table]
    open_cells: list[list[dict[int, int]]] = [[] for _ in table]
    for i, row in enumerate(table):
        for j in range(i, n):
            if row[j] < 0:
                allowed = set(lacks[i]) & set(lacks[j]) - ({0} if i + j == n else set())
                choices = {symbol: formula.fresh() for symbol in sorted(allowed)}
                formula.one_of(list(choices.values()))
                for line in {i, j}:
                    open_cells[line].append(choices)

    for row, symbols, cells in zip(table, lacks, open_cells, strict=True):
        if not cells:
            continue
        for symbol in symbols:
            formula.one_of([choices[symbol] for choices in cells if symbol in choices])
        spare = symbols[::-1]
        so_far = formula.fresh()
        is_odd = needs_odd_swaps([spare.pop() if symbol < 0 else symbol for symbol in row])
        formula.clauses.append([so_far if is_odd else -so_far])
        for earlier, later in combinations(cells, 2):
            swapped, total = formula.fresh(), formula.fresh()
            for big, x in earlier.items():
                formula.clauses += [
                    [-x, -y, swapped if big > small else -swapped]
                    for small, y in later.items()
                    if big != small
                ]
            for a, b in (-1, -1), (1, 1), (1, -1), (-1, 1):
                formula.clauses.append([a * so_far, b * swapped, -a * b * total])
            so_far = total
        formula.clauses.append([-so_far])
    return formula


if __name__ == "__main__":
    sys.stdout.write(encode(sys.stdin.read()).dimacs())
