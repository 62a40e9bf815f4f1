//! Formulas as mathematicians write them: `x(yx) = (xy)x`, `∀x ∃y y·y = x`.
//!
//! The tokens are rewritten into Mace4's, and read by the same grammar. Invariant: a name that could
//! be meant otherwise than it is read gets a warning.

use std::collections::BTreeSet;

use super::signature::{JUXTAPOSITION, Signature, only_sentence};
use super::source::{Place, Source};
use super::syntax::Law;
use super::token::{Kind, Scanner, Token};
use super::tree::{Fixity, Operators, QUANTIFIER, Tree};
use crate::error::{Error, Result, excerpt};
use crate::table::Labels;

const VARIABLES: &str = "xyzuvw";

/// The one formula in `text`, a part of `source` that begins at `start`, and the doubts about it.
pub fn parse(source: &Source, text: &str, start: Place, labels: &Labels) -> Result<(Law, Vec<String>)> {
    let mut signature = Signature::standard(labels);
    signature.has_notation = true;
    let tokens = only_sentence(source, Scanner::new(source, text, start).with_notation())?;
    read(source, &tokens, &mut signature).map_err(|error| {
        let letters = in_variables(&tokens, &signature);
        let renamed: Vec<_> =
            tokens.iter().zip(&letters).map(|(&token, text)| Token { text, ..token }).collect();
        match read(source, &renamed, &mut signature) {
            Ok((law, _)) => {
                Error::Input(format!("{error}\nif the letters are variables, write: {}", law.name))
            }
            Err(_) => error,
        }
    })
}

fn read(source: &Source, tokens: &[Token], signature: &mut Signature) -> Result<(Law, Vec<String>)> {
    let mut operators = Operators::standard();
    operators.declare("v", 0, Fixity::Ordinary);
    operators.declare("~", QUANTIFIER, Fixity::Prefix);
    operators.declare(JUXTAPOSITION, 400, Fixity::Infix);
    let (formula, attributes) =
        tokens.split_at(tokens.iter().position(|token| token.text == "#").unwrap_or(tokens.len()));
    let tree = operators.parse(source, &[&spelt_out(formula, signature), attributes].concat())?;
    let closed = signature.formula(source, &tree)?;
    let law = signature.law(source, tree.place, &closed)?;
    let mut warnings = Vec::from_iter(joined_names(&tree, signature));
    let quantifiers = tree.nodes().into_iter().filter(|node| node.is("all", 2) || node.is("exists", 2));
    let mut bound = quantifiers.map(|node| &node.arguments[0].symbol);
    if !law.formula.is_plain()
        && let Some(name) = bound.find(|name| is_free(name, &tree))
    {
        warnings.push(format!(
            "`{name}` also stands outside its quantifier, so this is read as {}; put brackets round all \
             that the quantifier is to cover",
            law.name
        ));
    }
    Ok((law, warnings.iter().map(|warning| format!("{}: {warning}", source.name)).collect()))
}

/// The tokens with each product in a name taken apart, one quantifier for each variable, and an
/// operator wherever two factors meet.
fn spelt_out<'a>(tokens: &[Token<'a>], signature: &Signature) -> Vec<Token<'a>> {
    let is_word = |token: &Token| token.kind == Kind::Word && !["all", "exists"].contains(&token.text);
    let is_variable = |token: &&Token| is_word(token) && signature.is_variable(token.text);
    let names: BTreeSet<_> = tokens.iter().filter(is_variable).map(|token| token.text).collect();
    let factors = |token: Token<'a>| {
        let Token { text, place, .. } = token;
        let shares_a_letter = |other: &&str| *other != text && other.contains(|c| text.contains(c));
        if !text.chars().all(|c| VARIABLES.contains(c))
            || text.len() < 2
            || !names.iter().any(shares_a_letter)
        {
            return vec![token];
        }
        let place = |k| Place { column: place.column + k, ..place };
        (0..text.len()).map(|k| Token { text: &text[k..=k], place: place(k), ..token }).collect()
    };
    let (mut spelt, mut after_factor, mut rest) = (Vec::new(), false, tokens);
    while let [token, tail @ ..] = rest {
        rest = tail;
        if token.kind == Kind::Word && !is_word(token) {
            while let [name, tail @ ..] = rest {
                spelt.extend(factors(*name).into_iter().flat_map(|variable| [*token, variable]));
                let mark = tail.first().filter(|mark| mark.is(",") || mark.is(":"));
                rest = &tail[usize::from(mark.is_some())..];
                if !mark.is_some_and(|mark| mark.is(",")) {
                    break;
                }
            }
            after_factor = false;
            continue;
        }
        for token in factors(*token) {
            if after_factor && (is_word(&token) || token.is("(")) {
                spelt.push(Token { kind: Kind::Word, text: JUXTAPOSITION, ..token });
            }
            spelt.push(token);
            after_factor = match token.kind {
                Kind::Word => has_meaning(token.text, signature),
                _ => token.is(")") || token.text.ends_with('\''),
            };
        }
    }
    spelt
}

fn has_meaning(word: &str, signature: &Signature) -> bool {
    word == "e" || signature.is_variable(word) || signature.element(word).is_some()
}

/// The text of each token, with variables for the letters that mean nothing.
fn in_variables(tokens: &[Token], signature: &Signature) -> Vec<String> {
    let words = || tokens.iter().map(|token| token.text).filter(|text| !["all", "exists"].contains(text));
    let is_foreign = |word: &str| {
        word.len() <= 2 && word.chars().all(|c| c.is_ascii_alphabetic()) && !has_meaning(word, signature)
    };
    let letters = words().filter(|word| is_foreign(word)).flat_map(str::chars);
    let letters: BTreeSet<_> = letters.filter(|&c| c != 'e' && !VARIABLES.contains(c)).collect();
    let unused = VARIABLES.chars().filter(|&c| !words().any(|word| word.contains(c)));
    let pairs: Vec<_> = letters.into_iter().zip(unused).collect();
    let renamed = |c| pairs.iter().find(|&&(letter, _)| letter == c).map_or(c, |&(_, variable)| variable);
    let text = |token: &Token| match is_foreign(token.text) {
        true => token.text.chars().map(renamed).collect(),
        false => token.text.to_owned(),
    };
    tokens.iter().map(text).collect()
}

/// A warning, if the name of a variable looks like a product.
pub fn joined_variable(name: &str) -> Option<String> {
    let is_factor = |c: char| c == 'e' || VARIABLES.contains(c.to_ascii_lowercase());
    let is_product =
        name.chars().all(|c| is_factor(c) || c.is_ascii_digit()) && name.matches(is_factor).count() > 1;
    is_product.then(|| {
        format!("`{}` is read as one variable; for a product, write `*` between its factors", excerpt(name))
    })
}

/// A warning, if a variable or a function in a tree looks like a product.
pub fn joined_names(tree: &Tree, signature: &Signature) -> Option<String> {
    let doubt = |Tree { symbol, arguments, .. }: &Tree| match arguments.len() {
        0 => joined_variable(symbol),
        1 if symbol.len() == 1 || joined_variable(symbol).is_some() => {
            Some(format!("`{symbol}(…)` is read as a function; for a product, write `*` before the bracket"))
        }
        _ => None,
    };
    tree.nodes().into_iter().filter(|node| signature.is_variable(&node.symbol)).find_map(doubt)
}

fn is_free(name: &str, tree: &Tree) -> bool {
    match (tree.symbol.as_str(), &tree.arguments[..]) {
        ("all" | "exists", [variable, body]) => variable.symbol != name && is_free(name, body),
        (symbol, []) => symbol == name,
        (_, parts) => parts.iter().any(|part| is_free(name, part)),
    }
}
