#!/usr/bin/env python3
"""A second verifier for the files of `loopsat --certificate`, in plain Python. It follows docs/certificates.md.

`verify_cases.py FILE...` prints the question with its answer, or names the bad line and exits with 1.
"""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, product
from math import factorial, prod
from typing import Any, TextIO

Triple = tuple[int, ...]
Query = tuple[int, int, int]
Table = list[list[int]]
Tree = Any  # A name, or a tuple of a sign and its arguments.
Values = dict[str, int]
# The places of an operation's left argument, right argument and result.
PLACES = {"*": (0, 1, 2), "\\": (0, 2, 1), "/": (2, 1, 0)}
LEVELS = [("->", "<->"), ("|",), ("&",), ("=", "!="), tuple(PLACES)]


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def parse(tokens: list[str], level: int = 0) -> Tree:
    """Takes a formula or a term off the front of the tokens."""
    if level < len(LEVELS):
        parts, signs = [parse(tokens, level + 1)], set()
        while tokens and tokens[0] in LEVELS[level]:
            signs.add(tokens.pop(0))
            parts.append(parse(tokens, level + 1))
        if not signs:
            return parts[0]
        require(len(parts) == 2 or signs <= {"&", "|"}, "brackets are missing")
        return ("-", ("=", *parts)) if signs == {"!="} else (*signs, *parts)
    token = tokens.pop(0)
    if token in ("all", "exists"):
        return (token, tokens.pop(0), parse(tokens, level))
    if token == "(":
        tree = parse(tokens)
        require(tokens.pop(0) == ")", "a bracket is not closed")
        return tree
    require(re.fullmatch(r"-|e|\$[TF]|[u-z]\w*", token, re.ASCII), f"`{token}` has no meaning")
    return ("-", parse(tokens, level)) if token == "-" else (token,) if token[0] == "$" else token


def spelt_term(term: Tree, is_inner: bool = False) -> str:
    if isinstance(term, str):
        return term
    require(term[0] in PLACES, "expected a term")
    text = spelt_term(term[1], True) + str(term[0]) + spelt_term(term[2], True)
    return f"({text})" if is_inner else text


def spelt(tree: Tree, taken: list[str], is_at_head: bool = False) -> str:
    """A formula in its one right spelling. No quantifier may bind a variable that is `taken`."""
    require(isinstance(tree, tuple) and tree[0] not in PLACES, "expected a formula")
    sign, *parts = tree
    if sign == "=":
        return " = ".join(map(spelt_term, parts))
    if sign == "-":
        inner = spelt(parts[0], taken)
        return inner.replace(" = ", " != ") if parts[0][0] == "=" else f"-({inner})"
    if sign in ("all", "exists"):
        is_variable = re.fullmatch(r"[u-z]\w*", parts[0], re.ASCII)
        require(is_variable and parts[0] not in taken, "expected a new variable")
        require(sign == "exists" or not is_at_head, "an `all` at the head must be left out")
        body = spelt(parts[1], [*taken, parts[0]])
        return f"{sign} {parts[0]} " + (body if parts[1][0] in ("all", "exists") else f"({body})")
    texts = [(spelt(part, taken, is_at_head and sign == "&"), part[0] in ("=", "-")) for part in parts]
    return f" {sign} ".join(text if is_bare else f"({text})" for text, is_bare in texts) or str(sign)


def numbers(words: Iterable[str]) -> list[int]:
    return [int(word if word.isascii() and word.isdigit() else f"no number: {word}") for word in words]


def free(tree: Tree) -> list[str]:
    """The free variables, as they first occur."""
    if isinstance(tree, str):
        return [tree] if tree != "e" else []
    if tree[0] in ("all", "exists"):
        return [name for name in free(tree[2]) if name != tree[1]]
    return list(dict.fromkeys(name for part in tree[1:] for name in free(part)))


def shortened(term: Tree, name: str, inverse: Tree) -> Tree:
    """A term of a lemma."""
    if isinstance(term, str):
        return inverse if term == name else term
    sign, a, b = term[0], shortened(term[1], name, inverse), shortened(term[2], name, inverse)
    if (a == "e" and sign != "/") or (b == "e" and sign != "\\"):
        return b if a == "e" else a
    if a == b and sign != "*":
        return "e"
    if isinstance(b, tuple) and {sign, b[0]} == {"*", "\\"} and b[1] == a:
        return b[2]
    return a[1] if isinstance(a, tuple) and {sign, a[0]} == {"*", "/"} and a[2] == b else (sign, a, b)


def widened(equation: Tree, name: str) -> Tree:
    """An equation with a variable in place of the one term that has it for an argument."""
    parents = set()

    def narrowed(term: Tree) -> Tree:
        require(term != name, "the variable stands alone")
        if isinstance(term, str):
            return term
        if name in term[1:]:
            parents.add(term)
            require(sum(name in free(part) for part in term[1:]) == 1, "both arguments have the variable")
            return name
        return (term[0], narrowed(term[1]), narrowed(term[2]))

    wider = ("=", narrowed(equation[1]), narrowed(equation[2]))
    require(len(parents) == 1, "the variable must stand in one term")
    return wider


def size(term: Tree) -> int:
    return 1 if isinstance(term, str) else 1 + size(term[1]) + size(term[2])


def short(equation: Tree) -> Tree:
    require(equation[0] == "=" and size(equation) - 1 <= 128, "a lemma needs a short equation")
    return equation


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    if tree == old:
        return new
    return tree if isinstance(tree, str) else (tree[0], *(replaced(part, old, new) for part in tree[1:]))


def lemma(equation: Tree, names: list[str], y: int, x: int, side: int, *more: int) -> Tree:
    """An equation with an inverse of one variable in place of another."""
    inverse = [("\\", names[x], "e"), ("/", "e", names[x])][side]
    a, b = (shortened(term, names[y], inverse) for term in short(equation)[1:])
    while isinstance(a, tuple) and isinstance(b, tuple) and a[0] == b[0] and (a[1] == b[1] or a[2] == b[2]):
        a, b = (a[2], b[2]) if a[1] == b[1] else (a[1], b[1])
    return reduce(widened, [names[v] for v in more], ("=", a, b))


def change(equation: Tree, names: list[str], y: int, x: int, side: int) -> Tree:
    """An equation with a product in place of one of its factors."""
    value = [("*", names[x], names[y]), ("*", names[y], names[x])][side]
    return ("=", *(shortened(term, names[y], value) for term in short(equation)[1:]))


def sibling(equation: Tree, names: list[str], y: int, x: int, side: int) -> Tree:
    """If an instance keeps one side of an equation, the other equals what it becomes."""
    image = change(
        ("=", *(shortened(term, names[x], "e") for term in short(equation)[1:])), names, y, x, side
    )
    changed = 1 if image[2] == equation[2] else 2
    require(image[3 - changed] == equation[3 - changed], "both sides change")
    return ("=", equation[changed], image[changed])


def shortcut(equation: Tree, names: list[str], y: int, factor: int) -> Tree:
    """An equation in which a factor of its instance at e gives way to what it equals there."""
    own, other = (shortened(term, names[y], "e") for term in short(equation)[1:][:: 1 if factor < 2 else -1])
    require(0 <= factor < 4 and isinstance(own, tuple) and own[0] == "*", "there is no such factor")
    old, new = (own[2], ("\\", own[1], other)) if factor % 2 else (own[1], ("/", other, own[2]))
    return short(replaced(equation, old, new))


def equations(tree: Tree) -> list[Tree]:
    require(tree[0] not in ("all", "exists"), "the law has a quantifier")
    return [tree] if tree[0] == "=" else [equation for part in tree[1:] for equation in equations(part)]


def solution(equation: Tree, name: str) -> Tree:
    """The value that makes an equation hold, for a variable that stands in it just once."""
    own, other = equation[1:] if name in free(equation[1]) else equation[:0:-1]
    while own != name:
        require(name in free(own), "the variable is not there")
        triple = dict(zip(PLACES[own[0]], (own[1], own[2], other), strict=True))
        place = PLACES[own[0]][0 if name in free(own[1]) else 1]
        sign, (left, right, _) = next(item for item in PLACES.items() if item[1][2] == place)
        own, other = triple[place], (sign, triple[left], triple[right])
    require(name not in free(other), "the variable stands twice")
    return other


def conclusion(formula: Tree, names: list[str], number: int, *pairs: int) -> Tree:
    """One equation of a formula, after some others have each been solved for a variable."""
    left = [short(equations(formula)[k]) for k in [*pairs[::2], number]]
    known = {left[-1]: False} | dict.fromkeys(left[:-1], True)
    require(len(pairs) in range(0, 129, 2) and kleene(formula, known.get) is False, "it does not follow")
    for name in (names[v] for v in pairs[1::2]):
        value = solution(left.pop(0), name)
        left = [short(replaced(equation, name, value)) for equation in left]
    return left[0]


LEMMAS = dict[str, Callable[..., Tree]](lemma=lemma, change=change, sibling=sibling, conclusion=conclusion)


def kleene(tree: Tree, atom: Callable[[Tree], bool | None]) -> bool | None:
    """The truth of a formula, from that of its equations and quantified parts."""
    sign, *parts = tree
    if sign in ("=", "all", "exists"):
        return atom(tree)
    truths = [kleene(part, atom) for part in parts]
    if sign in ("-", "->") and truths[0] is not None:
        truths[0] = not truths[0]
    if sign == "<->":
        return None if None in truths else truths[0] == truths[1]
    decisive = sign not in ("&", "$T")
    return decisive if decisive in truths else None if None in truths else not decisive


def query_of(triple: Triple | list[int], place: int) -> Query:
    return place, triple[(place + 1) % 3], triple[(place + 2) % 3]


def answered(query: Query, answer: int) -> Triple:
    place, a, b = query
    return [(answer, a, b), (b, answer, a), (a, b, answer)][place]


def is_odd(line: list[int]) -> bool:
    return sum(a > b for a, b in combinations(line, 2)) % 2 == 1


def closure(t: Table, members: Iterable[int]) -> set[int]:
    now = set(members)
    more = {t[a][b] for a in now for b in now} - now
    return closure(t, now | more) if more else now


def associates(t: Table, members: Iterable[int]) -> bool:
    return all(t[a][t[b][c]] == t[t[a][b]][c] for a, b, c in product(members, repeat=3))


def subsquare(t: Table, rows: set[int], columns: set[int]) -> int:
    """The order of the least subsquare that has these rows and columns."""
    symbols = {t[a][b] for a in rows for b in columns}
    more_rows = {a for a in range(len(t)) for b in columns if t[a][b] in symbols}
    more_columns = {t[a].index(s) for a in rows for s in symbols}
    return (
        len(rows) if (more_rows, more_columns) == (rows, columns) else subsquare(t, more_rows, more_columns)
    )


def kernel(lines: Table, pairs: list[tuple[int, int]]) -> set[int]:
    """The class of 0 in the least congruence that joins these pairs."""
    classes = list(range(len(lines[0])))
    for a, b in pairs:
        if (old := classes[a]) != (new := classes[b]):
            classes = [new if own == old else own for own in classes]
            pairs += [(line[a], line[b]) for line in lines]
    return {x for x, own in enumerate(classes) if own == classes[0]}


def is_group_free(t: Table, lines: Table) -> bool:
    every = range(len(t))
    associators = [(t[a][t[b][c]], t[t[a][b]][c]) for a, b, c in product(every, repeat=3)]
    has_subgroup = any(associates(t, closure(t, [x])) for x in every[1:])
    return not has_subgroup and len(kernel(lines, associators)) == len(t)


def is_unbreakable_product(t: Table, lines: Table) -> bool:
    """Whether the normal subloops that are unbreakable generate all. Some of those then form a direct product."""
    normal = [kernel(lines, [(0, x)]) for x in range(len(t))]
    unbreakable = [part for part in normal if all(closure(t, [x]) == part for x in part - {0})]
    return len(closure(t, set[int]().union(*unbreakable))) == len(t)


def group_order(lines: Table) -> int:
    """By Schreier and Sims, in Knuth's form. Level k has an element for each image of k, and fixes all below."""
    n = len(lines[0])
    cosets, generators = [{k: list(range(n))} for k in range(n)], dict[int, Table]()
    work = [(0, line, True) for line in lines]
    while work:
        k, g, is_generator = work.pop()
        if is_generator:
            rest = g
            for j in range(k, n):
                rest = [cosets[j][rest[j]].index(x) for x in rest] if rest[j] in cosets[j] else rest
            if rest != sorted(rest):
                generators.setdefault(k, []).append(g)
                work += [(k, [g[x] for x in coset], False) for coset in cosets[k].values()]
        elif g[k] in cosets[k]:
            work.append((k + 1, [cosets[k][g[k]].index(x) for x in g], True))
        else:
            cosets[k][g[k]] = g
            work += [(k, [other[x] for x in g], False) for other in generators[k]]
    return prod(map(len, cosets))


OF_LOOPS = ("unbreakable", "group-free", "unbreakable-product")


def has(t: Table, name: str) -> bool:
    n, every, lines = len(t), range(len(t)), t + [list(column) for column in zip(*t, strict=True)]
    sizes = (subsquare(t, {a, b}, {c}) for a, b in combinations(every, 2) for c in every)
    return {
        "even": lambda: not any(map(is_odd, lines)),
        "odd": lambda: any(map(is_odd, lines)),
        "unbreakable": lambda: all(len(closure(t, [x])) == n for x in range(1, n)),
        "group-free": lambda: is_group_free(t, lines),
        "unbreakable-product": lambda: is_unbreakable_product(t, lines),
        "nonassociative": lambda: not associates(t, every),
        "alternating": lambda: has(t, "even") and 2 * group_order(lines) >= factorial(n),
        "symmetric": lambda: group_order(lines) == factorial(n),
        "no-subquasigroup": lambda: all(len(closure(t, [x])) == n for x in every),
        "no-intercalate": lambda: 2 not in sizes,
        "no-subsquare": lambda: all(size == n for size in sizes),
        "simple": lambda: n > 1 and all(len(kernel(lines, [(0, x)])) == n for x in range(1, n)),
        "power-associative": lambda: all(associates(t, closure(t, [x])) for x in every),
        "diassociative": lambda: all(associates(t, closure(t, pair)) for pair in product(every, repeat=2)),
    }[name]()


@dataclass
class Node:
    query: Query
    named: int
    taken: int


class Verifier:
    def __init__(self, header: list[str], lines: Iterator[str]) -> None:
        kind, order = header[0].split(" ")
        self.n, self.lines = numbers([order])[0], lines
        self.loops = {"loops": True, "quasigroups": False}[kind]
        require(self.n > 0, "expected an order")
        self.answers, self.barred, self.path = dict[Query, int](), set[Triple](), list[Node]()
        self.formulas, self.properties, self.orders = (
            list[tuple[Tree, bool]](),
            dict[str, set[str]](),
            list[int](),
        )
        lemmas, self.direction = list[tuple[str, list[int]]](), -1
        for word, text in (line.split(" ", 1) for line in header[1:]):
            if word in ("law", "violate"):
                tokens = re.findall(r"<->|->|!=|\$?\w+|\S", text)
                require(self.loops or "e" not in tokens, "a quasigroup has no identity")
                require(word == "violate" or not lemmas, "the laws must come before the lemmas")
                tree = parse(tokens)
                require(spelt(tree, free(tree), True) == text, "the formula is not spelt as it must be")
                self.formulas.append((tree, word == "law"))
            elif (word, text) == ("answers", "increase"):
                self.direction = 1
            elif word in LEMMAS and (self.loops or word == "conclusion"):
                lemmas.append((word, numbers(text.split(" "))))
            else:
                require(word in ("holds", "fails") and (self.loops or text not in OF_LOOPS), "no such line")
                has([[0]], text)
                self.properties.setdefault(word, set()).add(text)
        self.holds = self.properties.get("holds", set())
        self.laws = [(tree, free(tree)) for tree, is_law in self.formulas if is_law]
        for word, (number, *rest) in lemmas:
            source, names = self.laws[number]
            make = shortcut if word == "lemma" and len(rest) == 2 else LEMMAS[word]
            self.laws.append((make(source, names, *rest), names))
        for x in range(self.n * self.loops):
            self.assume((0, x, x), True, [])
            self.assume((x, 0, x), True, [])

    def is_excluded(self, triple: Triple) -> bool:
        return triple in self.barred or any(
            self.answers.get(query_of(triple, p), x) != x for p, x in enumerate(triple)
        )

    def assume(self, triple: Triple, holds: bool, trail: list[Triple]) -> bool:
        """Adds a fact, unless the opposite is known."""
        if self.is_excluded(triple) or query_of(triple, 2) in self.answers:
            return self.is_excluded(triple) != holds
        if holds:
            self.answers.update({query_of(triple, place): x for place, x in enumerate(triple)})
        else:
            self.barred.add(triple)
        trail.append(triple)
        return True

    def undo(self, trail: list[Triple]) -> None:
        for triple in reversed(trail):
            for place in range(3 * (triple not in self.barred)):
                del self.answers[query_of(triple, place)]
            self.barred.discard(triple)

    def ask(self, sign: str, entries: list[int | None], wanted: int) -> int | None:
        """The left argument (0), right argument (1) or result (2) of an operation, given the other two."""
        triple: list[Any] = [entries[PLACES[sign].index(place)] for place in range(3)]
        return self.answers.get(query_of(triple, PLACES[sign][wanted]))

    def value(self, term: Tree, at: Values) -> int | None:
        if isinstance(term, str):
            return 0 if term == "e" else at[term]
        return self.ask(term[0], [self.value(term[1], at), self.value(term[2], at), None], 2)

    def differs(self, term: Tree, due: int, at: Values) -> bool:
        if isinstance(term, str):
            return self.value(term, at) != due
        entries: list[Any] = [self.value(term[1], at), self.value(term[2], at), due]
        if None not in entries:
            return self.is_excluded(tuple(entries[PLACES[term[0]].index(place)] for place in range(3)))
        inner = self.ask(term[0], entries, side := entries.index(None))
        return inner is not None and self.differs(term[1 + side], inner, at)

    def truth(self, tree: Tree, at: Values, is_full: bool = False) -> bool | None:
        def atom(tree: Tree) -> bool | None:
            sign, *parts = tree
            if sign != "=":
                truths = (self.truth(parts[1], at | {parts[0]: x}, True) for x in range(self.n))
                return (all(truths) if sign == "all" else any(truths)) if is_full else None
            a, b = (self.value(term, at) for term in parts)
            if a is not None and b is not None:
                return a == b
            known, other = (a, parts[1]) if b is None else (b, parts[0])
            return False if known is not None and self.differs(other, known, at) else None

        return kleene(tree, atom)

    def table(self) -> Table:
        return [[self.answers[2, a, b] for b in range(self.n)] for a in range(self.n)]

    def is_solution(self) -> bool:
        def holds(tree: Tree, names: list[str]) -> bool:
            every = product(range(self.n), repeat=len(names))
            return all(self.truth(tree, dict(zip(names, values, strict=True)), True) for values in every)

        t, due = (
            self.table(),
            [(name, word == "holds") for word, all_ in self.properties.items() for name in all_],
        )
        return all(has(t, name) == is_due for name, is_due in due) and all(
            holds(tree, free(tree)) == is_law for tree, is_law in self.formulas
        )

    def named(self, a: int, b: int) -> int:
        return max([self.loops, a + 1, b + 1] + [max(node.named, node.taken + 1) for node in self.path[-1:]])

    def is_given(self, x: int) -> bool:
        return (self.loops and x == 0) or any(node.named == node.taken == x for node in self.path)

    def elements(self, words: list[str]) -> list[int]:
        require(all(x < self.n for x in numbers(words)), "there is no such element")
        return numbers(words)

    def ends_branch(self, words: list[str]) -> bool:
        """The rule `u` goes from one solution to another, so it cannot refute what is only assumed."""
        if words[0] != "u":
            return self.contradicts(words)
        a, b = self.elements(words[1:])
        return self.answers[2, a, b] >= self.named(a, b) < self.n - 1

    def contradicts(self, words: list[str]) -> bool:
        if words == ["f"]:
            return not self.is_solution()
        rule, k, rest, n = words[0], numbers(words[1:])[0], self.elements(words[2:]), self.n
        if rule == "q" and len(rest) == 2:
            return all(self.is_excluded(answered((k, rest[0], rest[1]), x)) for x in range(n))
        if rule == "l":
            return self.truth(self.laws[k][0], dict(zip(self.laws[k][1], rest, strict=True))) is False
        if rule == "a" and (
            (k in (1, 2) and "diassociative" in self.holds) or (k == 1 and "power-associative" in self.holds)
        ):
            law, at = parse(list("x*(y*z)=(x*y)*z")), dict(zip("xyz", rest, strict=True))
            return (
                sum(not self.is_given(x) for x in range(max(rest) + 1)) <= k and self.truth(law, at) is False
            )
        if rule == "o" and k < 2 and len(rest) == 1 and self.holds & {"even", "alternating"}:
            return is_odd([self.answers[(2, y, rest[0]) if k else (2, rest[0], y)] for y in range(n)])
        rows, columns = set(rest[:k]), set(rest[k:])
        if rule == "s" and len(rows) == len(columns) == k == len(rest) / 2 > 0:
            symbols = {self.answers[2, a, b] for a in rows for b in columns}
            reasons = {"no-subsquare"} if k > 1 else set()
            if rows == columns == symbols:
                reasons |= {"no-subquasigroup", "unbreakable"} if k > 1 else {"no-subquasigroup"}
            is_barred = k < n and (2 * k > n or bool(reasons & self.holds))
            return len(symbols) == k and (is_barred or (k == 2 and "no-intercalate" in self.holds))
        require(rule == "r", "there is no such rule for this question, or for a step")
        images = rest[: self.path[k].named]
        require(
            len(set(images)) == self.path[k].named and (images[0] == 0 or not self.loops), "this is no naming"
        )
        is_followed = all(self.answer(node, images) == images[node.taken] for node in self.path[:k])
        return is_followed and self.is_finished(self.path[k], self.name(self.path[k], images))

    def is_finished(self, node: Node, name: int) -> bool:
        return (node.taken - name) * self.direction > 0

    def answer(self, node: Node, images: list[int]) -> int:
        return self.answers[node.query[0], images[node.query[1]], images[node.query[2]]]

    def name(self, node: Node, images: list[int]) -> int:
        answer = self.answer(node, images)
        return images.index(answer) if answer in images else node.named

    def extends(self, images: list[int], nodes: list[Node], t: Table) -> bool:
        """Whether a naming goes on to an automorphism. It may meet no finished branch."""
        while nodes and nodes[0].named <= len(images):
            node, nodes = nodes[0], nodes[1:]
            require(
                not self.is_finished(node, name := self.name(node, images)),
                "a copy lies in a finished branch",
            )
            if name != node.taken:
                return False
            images = images + [self.answer(node, images)] * (name == node.named)
        if len(images) < self.n:
            return any(self.extends([*images, x], nodes, t) for x in range(self.n) if x not in images)
        return all(images[t[a][b]] == t[images[a]][images[b]] for a, b in product(range(self.n), repeat=2))

    def list_table(self, words: list[str]) -> None:
        t, order = self.table(), 1
        require([x for row in t for x in row] == self.elements(words[1:]), "the facts give another table")
        require(self.is_solution(), "the table is no solution")
        for x in (x for x in range(self.n) if not self.is_given(x)):
            nodes = [node for node in self.path if node.named > x]
            order *= 1 + sum(self.extends([*range(x), image], nodes, t) for image in range(x + 1, self.n))
        require(words[0] == str(order), f"the number of automorphisms is {order}")
        self.orders.append(order)

    def branch(self, trail: list[Triple]) -> None:
        word, *words = next(self.lines).split(" ")
        while word in ("+", "-"):
            require(words[3][0].isalpha(), "expected a rule")
            triple, trial = tuple(self.elements(words[:3])), list[Triple]()
            require(
                not self.assume(triple, word == "-", trial) or self.contradicts(words[3:]),
                "it does not follow",
            )
            self.undo(trial)
            require(self.assume(triple, word == "+", trail), "it contradicts the facts")
            word, *words = next(self.lines).split(" ")
        if word == "?" and numbers(words)[0] < 3:
            a, b, *answers = self.elements(words[1:])
            query, named = (int(words[0]), a, b), self.named(a, b)
            require(query not in self.answers, "the query has been answered")
            require(
                answers == sorted(set(answers) & set(range(named + 1)))[:: self.direction],
                "the answers are wrong",
            )
            others = set(range(min(named + 1, self.n))) - set(answers)
            require(all(self.is_excluded(answered(query, x)) for x in others), "an answer is left out")
            for answer in answers:
                word, *words = next(self.lines).split(" ")
                require(word == "=" and numbers(words) == [answer], "a branch is missing")
                require(
                    self.assume(answered(query, answer), True, decision := list[Triple]()), "it is excluded"
                )
                self.path.append(Node(query, named, answer))
                self.branch(decision)
                self.path.pop()
        elif word == "t":
            self.list_table(words)
        else:
            require(word == "!" and self.ends_branch(words), "this does not end the branch")
        self.undo(trail)


class Parts(Iterator[str]):
    """The lines of the proof, from file to file."""

    def __init__(self) -> None:
        self.files, self.counts, self.file = dict[str, TextIO](), dict[TextIO, int](), sys.stdin

    def read(self) -> str:
        self.counts[self.file] = self.counts.get(self.file, 0) + 1
        require(line := self.file.readline(), "the file ends too soon")
        return line.rstrip()

    def __next__(self) -> str:
        while (line := self.read()).startswith("from "):
            self.file = self.files[line[5:]]
        return line

    def verify(self, names: list[str]) -> str:
        headers = []
        for self.file in map(open, names):
            require(
                self.read() in ("loopsat cases 1", "loopsat cases 2"),
                "this is no certificate of version 1 or 2",
            )
            self.files[self.read().removeprefix("part ").removesuffix(f" of {len(names)}")] = self.file
            headers.append(list(iter(self.read, "proof")))
        require(set(self.files) == {str(k + 1) for k in range(len(names))}, "give each part once")
        require(all(header == headers[0] for header in headers), "the parts are of different questions")
        self.file, verifier = self.files["1"], Verifier(headers[0], self)
        verifier.branch([])
        require(next(self) == "end" and not self.file.read(), "the tree is finished")
        require(
            all(file.read().split() == ["end"] for file in self.files.values() if file != self.file),
            "unused lines",
        )
        tables = sum(factorial(verifier.n - verifier.loops) // order for order in verifier.orders)
        question = "; ".join(line for line in headers[0] if line.split()[0] not in (*LEMMAS, "answers"))
        return f"proved: {question}: {len(verifier.orders)} classes, {tables} tables"


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    parts = Parts()
    try:
        print(parts.verify(sys.argv[1:]))
    except (ValueError, TypeError, LookupError, OSError, RecursionError) as fault:
        why = f"something is missing or open: {fault}" if isinstance(fault, LookupError) else fault
        sys.exit(f"not proved: {parts.file.name}:{parts.counts.get(parts.file)}: {why}")
