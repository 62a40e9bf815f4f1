//! Seeded random first-order files, against brute force and against Mace4.
//!
//! The formulas are built, printed and evaluated here, by code that shares nothing with the library.

use std::collections::BTreeSet;

use fastrand::Rng;
use loopsat::{BuiltIn, Problem, ProblemFile, Source};

use crate::support::Desk;

type Square = Vec<Vec<usize>>;

/// The variables are few, so that quantifiers often shadow one another.
const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// A symbol and its arguments, as Mace4 names them. A quantifier's first is its variable.
#[derive(Clone)]
struct Node(&'static str, Vec<Node>);

fn leaf(name: &'static str) -> Node {
    Node(name, Vec::new())
}

fn binary(symbol: &'static str, left: Node, right: Node) -> Node {
    Node(symbol, vec![left, right])
}

struct File {
    /// What makes the product Latin, in one of the usual ways.
    latin: Vec<Node>,
    assumptions: Vec<Node>,
    goal: Option<Node>,
}

/// Draws formulas over the product and some more symbols.
struct Author {
    random: Rng,
    symbols: Vec<&'static str>,
}

impl Author {
    fn variable(&mut self) -> Node {
        leaf(VARIABLES[self.random.usize(..3)])
    }

    fn term(&mut self, depth: usize) -> Node {
        match self.random.choice(self.symbols.clone()).filter(|_| self.random.bool()) {
            Some(constant @ ("a" | "b" | "e" | "0" | "1")) => leaf(constant),
            _ if depth == 0 || self.random.usize(..4) == 0 => self.variable(),
            Some("g") => Node("g", vec![self.term(depth - 1)]),
            Some(operation @ ("ld" | "rd")) => binary(operation, self.term(depth - 1), self.term(depth - 1)),
            _ => binary("m", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    fn formula(&mut self, depth: usize) -> Node {
        let connectives = ["all", "exists", "exists", "&", "|", "|", "->", "<->", "-"];
        match connectives.get(self.random.usize(..11)).filter(|_| depth > 0) {
            Some(&word @ ("all" | "exists")) => binary(word, self.variable(), self.formula(depth - 1)),
            Some(&"-") => Node("-", vec![self.formula(depth - 1)]),
            Some(connective) => binary(connective, self.formula(depth - 1), self.formula(depth - 1)),
            None if self.symbols.contains(&"r") && self.random.usize(..3) == 0 => {
                Node("r", vec![self.term(1)])
            }
            None => binary("=", self.term(2), self.term(1)),
        }
    }

    fn file(seed: u64) -> File {
        let mut author = Self { random: Rng::with_seed(seed), symbols: Vec::new() };
        let [x, y, z] = VARIABLES.map(leaf);
        let apply = |symbol, a: &Node, b: &Node| binary(symbol, a.clone(), b.clone());
        let (m, equal) = (|a: &Node, b: &Node| apply("m", a, b), |a: &Node, b: &Node| apply("=", a, b));
        let way = author.random.usize(..4);
        let sides = [("ld", m(&x, &y), m(&x, &z)), ("rd", m(&y, &x), m(&z, &x))];
        let latin = sides.map(|(division, with_y, with_z)| {
            let quotient = if division == "ld" { apply("ld", &x, &y) } else { apply("rd", &y, &x) };
            author.symbols.extend((way >= 2).then_some(division));
            match way {
                0 => apply("->", &equal(&with_y, &with_z), &equal(&y, &z)),
                1 => apply("exists", &z, &equal(&with_z, &y)),
                2 => equal(&if division == "ld" { m(&x, &quotient) } else { m(&quotient, &x) }, &y),
                _ => apply("<->", &equal(&quotient, &z), &equal(&with_z, &y)),
            }
        });
        let mut assumptions = Vec::new();
        if let Some(&name) = ["e", "0", "y"].get(author.random.usize(..8)) {
            let neutral = apply("&", &equal(&m(&leaf(name), &x), &x), &equal(&m(&x, &leaf(name)), &x));
            assumptions.push(if name == "y" {
                apply("exists", &y, &apply("all", &x, &neutral))
            } else {
                neutral
            });
            author.symbols.extend((name != "y").then_some(name));
        }
        for symbol in ["a", "b", "1", "g", "r"] {
            match (symbol, author.random.usize(..6)) {
                ("g", 0) => {
                    assumptions.push(equal(&m(&Node("g", vec![x.clone()]), &author.term(1)), &author.term(1)))
                }
                ("r", 0) => {
                    let body = apply("all", &y, &apply("exists", &z, &author.formula(1)));
                    assumptions.push(apply("<->", &Node("r", vec![x.clone()]), &body));
                }
                (_, 0 | 1) => {}
                _ => continue,
            }
            author.symbols.push(symbol);
        }
        assumptions.extend((0..author.random.usize(1..3)).map(|_| author.formula(3)).collect::<Vec<_>>());
        File { latin: latin.into(), assumptions, goal: author.random.bool().then(|| author.formula(3)) }
    }
}

impl Node {
    fn text(&self, is_tptp: bool) -> String {
        let parts: Vec<_> = self.1.iter().map(|part| part.text(is_tptp)).collect();
        match (self.0, &parts[..], is_tptp) {
            (name, [], true) if VARIABLES.contains(&name) => name.to_uppercase(),
            (name, [], _) => name.into(),
            ("all", [x, body], true) => format!("(! [{x}] : {body})"),
            ("exists", [x, body], true) => format!("(? [{x}] : {body})"),
            ("all" | "exists", [x, body], false) => format!("({} {x} {body})", self.0),
            ("-", [body], _) => format!("({}({body}))", if is_tptp { "~" } else { "-" }),
            ("->" | "<->", [a, b], true) => format!("({a} {} {b})", self.0.replace('-', "=")),
            ("=" | "&" | "|" | "->" | "<->", [a, b], _) => format!("({a} {} {b})", self.0),
            (name, ..) => format!("{name}({})", parts.join(",")),
        }
    }

    fn has(&self, symbol: &str) -> bool {
        self.0 == symbol || self.1.iter().any(|part| part.has(symbol))
    }

    /// An element, or 1 for true. `unknowns` has the values of a, b and e, and then those of g and of r.
    fn value(&self, m: &Square, unknowns: &[usize], at: [usize; 3]) -> usize {
        let (n, part) = (m.len(), |k: usize| self.1[k].value(m, unknowns, at));
        let slot = |name| VARIABLES.iter().position(|&variable| variable == name).unwrap();
        let body = |element| {
            let mut at = at;
            at[slot(self.1[0].0)] = element;
            self.1[1].value(m, unknowns, at) == 1
        };
        match self.0 {
            "0" => 0,
            "1" => 1,
            "a" => unknowns[0],
            "b" => unknowns[1],
            "e" => unknowns[2],
            "g" => unknowns[3 + part(0)],
            "r" => unknowns[3 + n + part(0)],
            "m" => m[part(0)][part(1)],
            "ld" => (0..n).find(|&q| m[part(0)][q] == part(1)).unwrap(),
            "rd" => (0..n).find(|&q| m[q][part(1)] == part(0)).unwrap(),
            "=" | "<->" => (part(0) == part(1)).into(),
            "-" => 1 - part(0),
            "&" => part(0) & part(1),
            "|" => part(0) | part(1),
            "->" => (1 - part(0)) | part(1),
            "all" => (0..n).all(body).into(),
            "exists" => (0..n).any(body).into(),
            variable => at[slot(variable)],
        }
    }

    fn always_holds(&self, m: &Square, unknowns: &[usize]) -> bool {
        let n = m.len();
        (0..n * n * n).all(|k| self.value(m, unknowns, [k % n, k / n % n, k / n / n]) == 1)
    }
}

impl File {
    fn has(&self, symbol: &str) -> bool {
        self.assumptions.iter().chain(&self.goal).any(|formula| formula.has(symbol))
    }

    fn mace4(&self) -> String {
        let list = |formulas: Vec<&Node>| formulas.iter().map(|f| f.text(false) + ".\n").collect::<String>();
        let assumptions = list(self.latin.iter().chain(&self.assumptions).collect());
        let goals = list(self.goal.iter().collect());
        format!("formulas(assumptions).\n{assumptions}end_of_list.\nformulas(goals).\n{goals}end_of_list.\n")
    }

    fn tptp(&self) -> String {
        let axioms = self.latin.iter().chain(&self.assumptions).map(|formula| ("axiom", formula));
        let all = axioms.chain(self.goal.iter().map(|goal| ("conjecture", goal)));
        all.map(|(role, formula)| format!("fof(f, {role}, ! [X,Y,Z] : {}).\n", formula.text(true))).collect()
    }

    /// Whether any values of the unknowns make it true.
    fn admits(&self, m: &Square) -> bool {
        let n = m.len();
        let range = |symbol, size| if self.has(symbol) { size } else { 1 };
        let ranges = [
            vec![range("a", n), range("b", n), range("e", n)],
            vec![range("g", n); n],
            vec![range("r", 2); n],
        ];
        tuples(&ranges.concat()).iter().any(|unknowns| {
            self.assumptions.iter().all(|formula| formula.always_holds(m, unknowns))
                && !self.goal.as_ref().is_some_and(|goal| goal.always_holds(m, unknowns))
        })
    }
}

fn tuples(ranges: &[usize]) -> Vec<Vec<usize>> {
    ranges.iter().fold(vec![Vec::new()], |tuples, &range| {
        tuples.iter().flat_map(|tuple| (0..range).map(move |last| [&tuple[..], &[last]].concat())).collect()
    })
}

fn permutations(n: usize) -> Square {
    tuples(&vec![n; n]).into_iter().filter(|tuple| BTreeSet::from_iter(tuple).len() == n).collect()
}

fn latin_squares(n: usize) -> Vec<Square> {
    (0..n).fold(vec![Vec::new()], |rectangles: Vec<Square>, _| {
        let pairs =
            rectangles.iter().flat_map(|rows| permutations(n).into_iter().map(move |row| (rows, row)));
        let fitting = pairs.filter(|(rows, row)| rows.iter().all(|above| (0..n).all(|j| above[j] != row[j])));
        fitting.map(|(rows, row)| [&rows[..], &[row]].concat()).collect()
    })
}

/// The least relabelling of each square.
fn classes(squares: &BTreeSet<Square>) -> BTreeSet<Square> {
    let namings = squares.first().map_or(Vec::new(), |square| permutations(square.len()));
    let relabelled = |m: &Square, old: &Vec<usize>| -> Square {
        let new = |x| old.iter().position(|&was| was == x).unwrap();
        old.iter().map(|&i| old.iter().map(|&j| new(m[i][j])).collect()).collect()
    };
    squares.iter().map(|m| namings.iter().map(|old| relabelled(m, old)).min().unwrap()).collect()
}

fn pose(text: &str, order: usize) -> Problem {
    let file =
        ProblemFile::parse(&Source::new("random", text).unwrap()).unwrap_or_else(|e| panic!("{e}\n{text}"));
    assert_eq!(file.operation(), Some("m"), "{text}");
    file.at(order).unwrap()
}

fn solutions(problem: &Problem, text: &str) -> BTreeSet<Square> {
    let found = problem.solutions(usize::MAX).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let distinct = BTreeSet::from_iter(found.iter().map(loopsat::Solution::rows));
    assert_eq!(distinct.len(), found.len(), "{text}");
    distinct
}

#[test]
fn random_files_agree_with_brute_force() {
    let (squares, mut telling) = ([3, 4].map(latin_squares), 0);
    for seed in 0..300 {
        let file = Author::file(seed);
        let is_large = seed % 4 == 0 && !file.has("g") && !file.has("r");
        let (n, squares) = (3 + usize::from(is_large), &squares[usize::from(is_large)]);
        let truth: BTreeSet<_> = squares.iter().filter(|m| file.admits(m)).cloned().collect();
        telling += usize::from(!truth.is_empty() && truth.len() < squares.len());

        let is_tptp = seed % 3 == 0 && !file.has("0") && !file.has("1");
        let text = if is_tptp { file.tptp() } else { file.mace4() };
        let problem = pose(&text, n);
        // An identity is put at 0 where that loses no class.
        let fixed = problem.givens().unwrap().rows().concat();
        let keeps =
            |m: &&Square| m.concat().iter().zip(&fixed).all(|(x, due)| due.is_none_or(|due| due == *x));
        let expected: BTreeSet<_> = truth.iter().filter(keeps).cloned().collect();
        assert_eq!(solutions(&problem, &text), expected, "{text}");
        assert_eq!(solutions(&problem.clone().solver(BuiltIn::Batsat), &text), expected, "{text}");
        assert_eq!(problem.up_to_isomorphism().count().unwrap(), classes(&truth).len().into(), "{text}");
    }
    assert!(telling > 45, "only {telling} files tell some squares from others");
}

#[test]
#[ignore = "needs Mace4, whose path is in MACE4"]
fn random_files_agree_with_mace4() {
    let (desk, mut compared, mut with_models) = (Desk::new(), 0, 0);
    assert!(std::env::var_os("MACE4").is_some(), "set MACE4 to the path of mace4");
    for seed in 1000..1600 {
        let (text, n) = (Author::file(seed).mace4(), 3 + seed as usize % 2);
        desk.write("random.in", &text);
        let run = desk.shell(&format!("timeout 5 \"$MACE4\" -n {n} -N {n} -m 20000 -f random.in"));
        // It has exhausted the search, with no model or with all of them.
        let theirs = match run.code {
            2 => BTreeSet::new(),
            3 => {
                let table = |model: &str| {
                    let cells =
                        model.split(']').next().unwrap().split(',').map(|x| x.trim().parse().unwrap());
                    cells.collect::<Vec<_>>().chunks(n).map(<[_]>::to_vec).collect()
                };
                run.out.split("function(m(_,_), [").skip(1).map(table).collect()
            }
            _ => continue,
        };
        assert_eq!(classes(&solutions(&pose(&text, n), &text)), classes(&theirs), "order {n}:\n{text}");
        compared += 1;
        with_models += usize::from(!theirs.is_empty());
    }
    println!("{compared} files compared, {with_models} with models");
    assert!(compared > 400 && with_models > 50, "{compared} compared, {with_models} with models");
}
