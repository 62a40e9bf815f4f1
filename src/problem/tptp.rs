//! TPTP problems in `cnf` and `fof`, as trees in Mace4's symbols. The `tptp` crate parses them.
//!
//! Unlike Mace4's goals, the conjectures are one claim: a model must falsify some, not each.

use std::path::{Path, PathBuf};

use ::tptp::common::{self, AtomicWord, NonassocConnective};
use ::tptp::top::{AnnotatedFormula, Include, TPTPInput};
use ::tptp::{Parse, fof};

use super::logic::{File, Stated};
use crate::error::{Error, Result, excerpt};
use crate::law::source::{Place, Source};
use crate::law::tree::Tree;
use crate::limits;
use crate::problem::orders::Orders;
use crate::system::text;

const OTHER_LANGUAGES: [&str; 4] = ["tff", "thf", "tcf", "tpi"];
const ASSUMED_ROLES: [&str; 9] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "plain",
    "negated_conjecture",
];

/// Whether a text starts, after its comments, as a TPTP problem does.
pub(super) fn is_input(text: &str) -> bool {
    let word = keyword(after_comments(text));
    word.is_some_and(|word| ["cnf", "fof", "include"].contains(&word) || OTHER_LANGUAGES.contains(&word))
}

/// The word before the bracket that a statement starts with.
fn keyword(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_ascii_lowercase())?);
    rest.trim_start().starts_with('(').then_some(word)
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let block = text.strip_prefix("/*").and_then(|comment| comment.split_once("*/"));
        let line = text.strip_prefix('%').map(|comment| comment.split_once('\n').unwrap_or_default());
        let Some((_, after)) = block.or(line) else { return text };
        text = after;
    }
}

/// Reads a problem, and the files that it includes.
pub(super) fn read(source: Source) -> Result<File> {
    // A model of one element settles a problem like any other.
    let orders = Orders { start: 1, ..Orders::default() };
    let file = File { capital_variables: true, orders, status: Some("Satisfiable"), ..File::default() };
    let mut reader = Reader { file, objects: Vec::new(), refusal: "InputError" };
    let read = reader.source(source, &[]);
    let Reader { mut file, objects, refusal } = reader;
    read.and_then(|_| file.add_distinct(&objects, 0)).map_err(|error| file.refused(error, refusal))?;
    if !file.goals.is_empty() {
        file.status = Some("CounterSatisfiable");
    }
    if let [Stated { tree, source }, _, ..] = &file.goals[..] {
        let parts = file.goals.iter().map(|goal| placed(&goal.tree, tree.place)).collect();
        file.goals = vec![Stated { tree: Tree::new("&", parts, tree.place), source: *source }];
    }
    Ok(file)
}

fn placed(tree: &Tree, place: Place) -> Tree {
    Tree::new(&tree.symbol, tree.arguments.iter().map(|argument| placed(argument, place)).collect(), place)
}

/// The names that an `include` takes from its file; `None` for all.
type Selection = Option<Vec<String>>;

struct Reader {
    file: File,
    /// The constants in double quotes, which are all different.
    objects: Vec<Tree>,
    /// The SZS status that an error gives the problem.
    refusal: &'static str,
}

/// Why a statement is not taken.
enum Fault {
    Syntax(String),
    /// It is TPTP, of a kind that loopsat lacks.
    Foreign(String),
    TooLarge(String),
}

impl Reader {
    fn refuse(&mut self, source: &Source, place: Place, fault: Fault) -> Error {
        let cause;
        (self.refusal, cause) = match fault {
            Fault::Syntax(cause) => ("SyntaxError", cause),
            Fault::Foreign(cause) => ("Inappropriate", cause),
            Fault::TooLarge(cause) => return source.too_large(place, cause),
        };
        source.error(place, cause)
    }

    /// Reads one file, which is reached through includes with these selections. Returns the names
    /// of the formulas that it met.
    fn source(&mut self, source: Source, selections: &[Selection]) -> Result<Vec<String>> {
        let (number, mut names) = (self.file.sources.len(), Vec::new());
        self.file.sources.push(source.clone());
        let (mut rest, mut place) = (source.text.as_str(), Place::START);
        loop {
            let statement = after_comments(rest);
            place = place.after(&rest[..rest.len() - statement.len()]);
            if statement.is_empty() {
                return Ok(names);
            }
            let (code, length) =
                one_statement(statement).map_err(|fault| self.refuse(&source, place, fault))?;
            let Ok((_, input)) = <TPTPInput as Parse<()>>::parse(code.as_bytes()) else {
                let fault = Fault::Syntax("this is no `cnf`, `fof` or `include` in TPTP's syntax".into());
                return Err(self.refuse(&source, place, fault));
            };
            match input {
                TPTPInput::Include(include) => {
                    names.extend(self.include(&include, &source, place, selections)?)
                }
                TPTPInput::Annotated(formula) => {
                    let name =
                        self.formula(&formula, keyword(statement) == Some("cnf"), number, place, selections);
                    let name = name.map_err(|fault| self.refuse(&source, place, fault))?;
                    self.file.ensure_room(0)?;
                    names.push(name);
                }
            }
            (rest, place) = (&statement[length..], place.after(&statement[..length]));
        }
    }

    fn include(
        &mut self,
        include: &Include,
        from: &Source,
        place: Place,
        outer: &[Selection],
    ) -> Result<Vec<String>> {
        let name = include.file_name.0.0;
        let fail = |cause: &str| from.error(place, format!("`{}` {cause}", excerpt(name)));
        if outer.len() == limits::INCLUDES || self.file.sources.len() > limits::INCLUDES.pow(2) {
            return Err(fail("is one include too many; does a file include itself?"));
        }
        let beside = |file: &Source| Path::new(&file.name).parent().map(Path::to_path_buf);
        let folders =
            [beside(from), beside(&self.file.sources[0]), std::env::var_os("TPTP").map(PathBuf::from)];
        let path = folders.into_iter().flatten().map(|folder| folder.join(name)).find(|path| path.is_file());
        let path = path.ok_or_else(|| fail("is neither beside this file nor under $TPTP"))?;
        let selection = include.selection.0.as_ref().map(|list| list.0.iter().map(plain_name).collect());
        let selections = [outer, std::slice::from_ref(&selection)].concat();
        let names = self.source(Source { name: text::name(&path), text: text::load(&path)? }, &selections)?;
        match selection.iter().flatten().find(|wanted| !names.contains(wanted)) {
            Some(missing) => Err(fail(&format!("has no formula called `{}`", excerpt(missing)))),
            None => Ok(names),
        }
    }

    /// Takes a formula if it is selected, and returns its name. Only a clause may have free variables.
    fn formula(
        &mut self,
        formula: &AnnotatedFormula,
        is_clause: bool,
        source: usize,
        place: Place,
        selections: &[Selection],
    ) -> Result<String, Fault> {
        let AnnotatedFormula::Fof(formula) = formula else { return Err(other_language("tff")) };
        let (name, role) = (plain_name(&formula.0.name), formula.0.role.0.0);
        if selections.iter().flatten().any(|selected| !selected.contains(&name)) {
            return Ok(name);
        }
        let mut builder = Builder { place, objects: &mut self.objects, is_clause, bound: Vec::new() };
        let tree = builder.logic(&formula.0.formula.0)?;
        match role {
            "conjecture" => self.file.goals.push(Stated { tree, source }),
            _ if ASSUMED_ROLES.contains(&role) => self.file.assumptions.push(Stated { tree, source }),
            _ => return Err(Fault::Foreign(format!("the role `{}` is not supported", excerpt(role)))),
        }
        Ok(name)
    }
}

fn other_language(language: &str) -> Fault {
    let model = ". If this is a model of Vampire's, write the operation as rows of symbols";
    Fault::Foreign(format!(
        "TPTP's language `{language}` is not supported; `cnf` and `fof` are{}",
        if language == "tff" { model } else { "" }
    ))
}

/// The statement that starts a text, in the form that the parser takes, and its length in the text. It is
/// refused if the parser would recurse too deeply.
fn one_statement(text: &str) -> Result<(String, usize), Fault> {
    if let Some(language) = keyword(text).filter(|word| OTHER_LANGUAGES.contains(word)) {
        return Err(other_language(language));
    }
    // For each open bracket, the negations and quantifiers whose formula has not ended.
    let (mut code, mut rest, mut pending) = (String::new(), text, vec![0]);
    // Where the commas between its fields stand in the code.
    let mut commas = Vec::new();
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        commas.extend((c == ',' && pending.len() == 2).then_some(code.len()));
        match (c, pending.last_mut()) {
            ('(' | '[', _) => pending.push(0),
            (')' | ']', _) => drop(pending.pop()),
            ('~' | ':', Some(count)) => *count += 1,
            ('&' | '|' | ',', Some(count)) => *count = 0,
            ('\'' | '"', _) => {
                length =
                    quoted_length(rest, c).ok_or_else(|| Fault::Syntax("a quote is not closed".into()))?
            }
            _ => {}
        }
        if pending.len() + pending.iter().sum::<usize>() > 2 * limits::LAW_DEPTH {
            return Err(too_deep());
        }
        code += &rest[..length];
        let next = after_comments(&rest[length..]);
        if c == '.' && pending.len() <= 1 {
            return Ok((plain(code, &commas) + "\n", text.len() - rest.len() + 1));
        } else if next.len() + length < rest.len() {
            code.push(' ');
        }
        rest = next;
    }
    Err(Fault::Syntax("this has no end: a bracket or the full stop is missing".into()))
}

/// A statement without the newer forms that the parser lacks. A clause is read as a `fof`, so it may have
/// `~ (a = b)`. A subrole, as in `axiom-mine`, and the `*` that selects all of an `include`, say nothing.
fn plain(mut code: String, commas: &[usize]) -> String {
    match (keyword(&code), commas) {
        (Some("include"), &[comma]) if code[comma + 1..].trim_start().starts_with('*') => {
            code.replace_range(comma..=code.rfind('*').unwrap_or(comma), "");
        }
        (Some("cnf" | "fof"), &[first, second, ..]) => {
            if let Some(dash) = code[first..second].find('-') {
                code.replace_range(first + dash..second, "");
            }
            code.replace_range(..3, "fof");
        }
        _ => {}
    }
    code
}

fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((k, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next()),
            _ if c == quote => return Some(k + 1),
            _ => {}
        }
    }
    None
}

fn too_deep() -> Fault {
    Fault::TooLarge(format!("a formula may be nested {} deep at most", limits::LAW_DEPTH))
}

fn plain_name(name: &common::Name) -> String {
    name.to_string().trim_matches('\'').into()
}

/// `'a'` is `a`. Any other name keeps or gets quotes, so that it is none of Mace4's own.
fn symbol(word: &AtomicWord) -> String {
    let (AtomicWord::Lower(common::LowerWord(name)) | AtomicWord::SingleQuoted(common::SingleQuoted(name))) =
        word;
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["all", "exists"].contains(name);
    if is_plain { (*name).into() } else { format!("'{name}'") }
}

type Built = Result<Tree, Fault>;

/// Makes the tree of one formula, all of whose nodes stand where the statement starts.
struct Builder<'a> {
    place: Place,
    objects: &'a mut Vec<Tree>,
    is_clause: bool,
    /// The variables of the quantifiers round the present node.
    bound: Vec<String>,
}

impl Builder<'_> {
    fn node(&self, symbol: &str, arguments: impl IntoIterator<Item = Built>) -> Built {
        let tree = Tree::new(symbol, arguments.into_iter().collect::<Result<_, _>>()?, self.place);
        if tree.depth() > limits::LAW_DEPTH { Err(too_deep()) } else { Ok(tree) }
    }

    fn each<T>(&mut self, symbol: &str, parts: &[T], build: fn(&mut Self, &T) -> Built) -> Built {
        let arguments: Vec<_> = parts.iter().map(|part| build(self, part)).collect();
        self.node(symbol, arguments)
    }

    fn logic(&mut self, formula: &fof::LogicFormula) -> Built {
        use fof::{BinaryAssoc, BinaryFormula, LogicFormula};
        let binary = match formula {
            LogicFormula::Unary(unary) => return self.unary(unary),
            LogicFormula::Unitary(unitary) => return self.unitary(unitary),
            LogicFormula::Binary(BinaryFormula::Assoc(BinaryAssoc::Or(or))) => {
                return self.each("|", &or.0, Self::unit);
            }
            LogicFormula::Binary(BinaryFormula::Assoc(BinaryAssoc::And(and))) => {
                return self.each("&", &and.0, Self::unit);
            }
            LogicFormula::Binary(BinaryFormula::Nonassoc(binary)) => binary,
        };
        let (connective, is_negated) = match binary.op {
            NonassocConnective::LRImplies => ("->", false),
            NonassocConnective::RLImplies => ("<-", false),
            NonassocConnective::Equivalent => ("<->", false),
            NonassocConnective::NotEquivalent => ("<->", true),
            NonassocConnective::NotOr => ("|", true),
            NonassocConnective::NotAnd => ("&", true),
        };
        let parts = [self.unit(&binary.left), self.unit(&binary.right)];
        let tree = self.node(connective, parts);
        if is_negated { self.node("-", [tree]) } else { tree }
    }

    fn unit(&mut self, formula: &fof::UnitFormula) -> Built {
        match formula {
            fof::UnitFormula::Unary(unary) => self.unary(unary),
            fof::UnitFormula::Unitary(unitary) => self.unitary(unitary),
        }
    }

    fn unary(&mut self, formula: &fof::UnaryFormula) -> Built {
        match formula {
            fof::UnaryFormula::Unary(_, negated) => {
                self.each("-", std::slice::from_ref(&**negated), Self::unit)
            }
            fof::UnaryFormula::InfixUnary(infix) => self.equation("!=", &infix.left, &infix.right),
        }
    }

    fn unitary(&mut self, formula: &fof::UnitaryFormula) -> Built {
        match formula {
            fof::UnitaryFormula::Atomic(atom) => self.atom(atom),
            fof::UnitaryFormula::Parenthesised(inner) => self.logic(inner),
            fof::UnitaryFormula::Quantified(fof::QuantifiedFormula { quantifier, bound, formula }) => {
                let word = if *quantifier == fof::Quantifier::Forall { "all" } else { "exists" };
                let outer = self.bound.len();
                self.bound.extend(bound.0.iter().map(ToString::to_string));
                let body = self.unit(formula);
                self.bound.truncate(outer);
                bound
                    .0
                    .iter()
                    .rfold(body, |body, variable| self.node(word, [self.node(variable.0.0, []), body]))
            }
        }
    }

    fn atom(&mut self, atom: &fof::AtomicFormula) -> Built {
        match atom {
            fof::AtomicFormula::Plain(plain) => self.application(&plain.0),
            fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Infix(infix)) => {
                self.equation("=", &infix.left, &infix.right)
            }
            fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Plain(fof::DefinedPlainFormula(
                fof::DefinedPlainTerm::Function(name, terms),
            ))) if name.to_string() == "$distinct" => self.distinct(&terms.0),
            other => match other.to_string().as_str() {
                "$true" => self.node("$T", []),
                "$false" => self.node("$F", []),
                text => Err(interpreted(text)),
            },
        }
    }

    /// That no two of some terms are equal.
    fn distinct(&mut self, terms: &[fof::Term]) -> Built {
        if terms.len() > limits::SYMBOLS {
            return Err(Fault::TooLarge(format!(
                "`$distinct` may have {} arguments at most",
                limits::SYMBOLS
            )));
        }
        let pairs = (0..terms.len()).flat_map(|k| (0..k).map(move |earlier| (earlier, k)));
        let mut parts: Vec<_> = pairs.map(|(a, b)| self.equation("!=", &terms[a], &terms[b])).collect();
        match parts.len() {
            0 => self.node("$T", []),
            1 => parts.remove(0),
            _ => self.node("&", parts),
        }
    }

    fn equation(&mut self, relation: &str, left: &fof::Term, right: &fof::Term) -> Built {
        let sides = [self.term(left), self.term(right)];
        self.node(relation, sides)
    }

    fn term(&mut self, term: &fof::Term) -> Built {
        let function = match term {
            fof::Term::Variable(variable)
                if self.is_clause || self.bound.iter().any(|name| name == variable.0.0) =>
            {
                return self.node(variable.0.0, []);
            }
            fof::Term::Variable(variable) => {
                return Err(Fault::Syntax(format!(
                    "`{}` is free, and a `fof` has no free variable; put brackets round all that its quantifier \
                     is to cover",
                    excerpt(variable.0.0)
                )));
            }
            fof::Term::Function(function) => &**function,
        };
        match function {
            fof::FunctionTerm::Plain(plain) => self.application(plain),
            fof::FunctionTerm::Defined(fof::DefinedTerm::Defined(common::DefinedTerm::Distinct(object))) => {
                let name = object.to_string();
                if self.objects.len() <= limits::SYMBOLS
                    && !self.objects.iter().any(|known| known.symbol == name)
                {
                    self.objects.push(Tree::new(&name, Vec::new(), Place::START));
                }
                self.node(&name, [])
            }
            other => Err(interpreted(&other.to_string())),
        }
    }

    fn application(&mut self, term: &fof::PlainTerm) -> Built {
        match term {
            fof::PlainTerm::Constant(constant) => self.node(&symbol(&constant.0.0), []),
            fof::PlainTerm::Function(functor, arguments) => {
                self.each(&symbol(&functor.0), &arguments.0, Self::term)
            }
        }
    }
}

fn interpreted(text: &str) -> Fault {
    Fault::Foreign(format!("`{}` has a meaning of its own in TPTP, which loopsat lacks", excerpt(text)))
}
