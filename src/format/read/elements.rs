//! Decides which element each token of a body with no border stands for: the base, the holes, the
//! labels. Where two readings make sense, it takes the likelier with a note, or refuses.

use super::body::Body;
use super::found::{Base, Found};
use super::hints::Hints;
use super::names;
use super::sheet::{BLANK, Custom, MINUS_ONE, Token, is_number, is_word};
use crate::error::Result;

/// A body with no border.
pub fn unlabelled(body: &Body, hints: &Hints) -> Result<Found> {
    let n = body.rows.len();
    body.sheet.ensure_order(n)?;
    let symbols = body.tally.symbols();
    if symbols.iter().any(|&token| is_word(token)) {
        return named(body, symbols, hints);
    }
    if hints.base.is_none()
        && let Some(found) = with_minus_one(body, &symbols)
    {
        if hints.partial {
            return Err(body.error(
                "-1 may be a hole or an element; if it is a hole, say so with `base=0` or `base=1`, \
                 and if not, give the table a border of labels",
            ));
        }
        return Ok(
            found.noting("-1 completes a Latin square, so it is read as an element; `base=` makes it a hole")
        );
    }
    // Numbers such as 1, 3, 7, 9 are labels, if none is so rare that it may be a misprint.
    let are_labels = symbols.last().is_some_and(|&last| usize::from(last) > n)
        && symbols.len() == n
        && symbols.iter().all(|&symbol| body.tally.count(symbol) > 1);
    match hints.base {
        Some(base) => counted_from(body, base.into()),
        None if are_labels => body.labelled(&symbols),
        None if body.sheet.custom == Custom::None => base_from_cells(body, hints),
        None => base_from_syntax(body, hints),
    }
}

/// The Latin square in which -1 is an element, if there is one.
fn with_minus_one(body: &Body, symbols: &[Token]) -> Option<Found> {
    let n = body.rows.len();
    if n < 2 || symbols.len() != n - 1 || body.tally.count(MINUS_ONE) != n {
        return None;
    }
    names::read(body, [symbols, &[MINUS_ONE]].concat()).ok().filter(Found::is_latin)
}

/// The symbols are `base`, `base` + 1, …. In a 1-based table, 0 is a hole.
fn counted_from(body: &Body, base: Token) -> Result<Found> {
    let end = base + body.rows.len() as Token;
    match body.tally.tokens().filter(|&token| is_number(token)).last() {
        Some(last) if last >= end => {
            Err(body.error_at(last, format!("is out of range: the symbols are {base} to {}", end - 1)))
        }
        _ => body.labelled(&(base..end).collect::<Vec<_>>()),
    }
}

/// A 1-based language, in which people also write 0-based tables.
fn base_from_syntax(body: &Body, hints: &Hints) -> Result<Found> {
    let n = body.rows.len();
    if body.tally.count(0) == 0 || body.tally.count(n as Token) > 0 || body.repeats(0) {
        return counted_from(body, 1);
    }
    let zero_based = counted_from(body, 0).ok().filter(Found::is_latin);
    match (zero_based, body.sheet.custom) {
        (Some(_), Custom::OneBased) if hints.partial => Err(body.error(
            "this is a full 0-based Latin square, or a 1-based one with 0 for a hole; \
             say which with `base=0` or `base=1`",
        )),
        (Some(found), Custom::OneBased) => {
            Ok(found.noting("this is read as a 0-based Latin square; use `base=1` if 0 is a hole"))
        }
        (None, Custom::OwnGap) => counted_from(body, 1),
        (None, _) if body.tally.has_holes() => Err(body.error(
            "there are other holes, so 0 may be a symbol, or a hole too; say which with `base=0` or `base=1`",
        )),
        _ => Ok(counted_from(body, 1)?.noting("0 is read as a hole; use `base=0` if it is a symbol")),
    }
}

/// Only the numbers themselves can tell.
fn base_from_cells(body: &Body, hints: &Hints) -> Result<Found> {
    let n = body.rows.len();
    let (zeros, tops) = (body.tally.count(0), body.tally.count(n as Token));
    let marked_holes = body.tally.has_holes();
    let read = |first, base| Ok(Found { base, ..counted_from(body, first)? });
    if zeros == 0 && tops > 0 {
        read(1, Base::One)
    } else if !body.tally.tokens().any(is_number) {
        read(0, Base::Silent)
    } else if zeros == 0 {
        let cause = format!(
            "neither 0 nor {n} occurs, so the table may be 0-based or 1-based; say which with `base=0` or `base=1`"
        );
        read(0, Base::Open(body.error(&cause)))
    } else if tops == 0 && hints.partial && !marked_holes && zeros > n {
        Err(body.error(
            "0 repeats: it is a hole in a 1-based table, or a clash in a 0-based one; \
             say which with `base=1` or `base=0`",
        ))
    } else if tops == 0 {
        read(0, Base::Zero)
    } else if marked_holes || (tops == 1 && n > 2 && (n - 1..=n).contains(&zeros) && !body.repeats(0)) {
        // A stray n among about n zeros is as likely a misprint.
        let cause = "is out of range in a 0-based table; if it is 1-based, with 0 for a hole, use `base=1`";
        Err(body.error_at(n as Token, cause))
    } else {
        Ok(read(1, Base::One)?
            .noting(format!("0 and {n} both occur, so 0 is read as a hole in a 1-based table")))
    }
}

/// A body with names in it. There must be n of them, and none may be a mark for a hole.
fn named(body: &Body, mut symbols: Vec<Token>, hints: &Hints) -> Result<Found> {
    let (sheet, n) = (body.sheet, body.rows.len());
    if let Some(&sign) = symbols.iter().find(|&&token| ["=", "!=", "≠"].contains(&sheet.text(token).as_str()))
    {
        return Err(body.error_at(sign, "is no name for an element"));
    }
    // Beside -i or -a, -1 is an element.
    if body.tally.count(MINUS_ONE) > 0 && symbols.iter().any(|&token| sheet.text(token).starts_with('-')) {
        symbols.push(MINUS_ONE);
    }
    let (words, numbers): (Vec<_>, Vec<_>) = symbols.iter().partition(|&&token| !is_number(token));
    let count = |token: &Token| body.tally.count(*token);
    let rarest = |tokens: &[Token]| tokens.iter().copied().min_by_key(count).unwrap_or(BLANK);
    let commonest = words.iter().copied().max_by_key(count).unwrap_or(BLANK);
    let is_letter = |text: &str| text.chars().count() == 1 && text.chars().all(char::is_alphabetic);
    if n == 1 && !is_letter(&sheet.text(commonest)) {
        return Err(body.error(&format!("{} is no table", sheet.quote(commonest))));
    }
    if numbers.len() > words.len() && (count(&rarest(&words)) < 2 || symbols.len() != n) {
        return Err(body.error_at(rarest(&words), "is neither a number nor a hole; write a hole as `.`"));
    }
    if symbols.len() > n {
        let cause = format!("makes {} symbols in a table of order {n}", symbols.len());
        return Err(body.error_at(rarest(&symbols), cause));
    }
    if symbols.len() < n {
        let cause = format!("only {} of the {n} elements occur; name them all in a border", symbols.len());
        return Err(body.error(&cause));
    }
    // An element of a Latin square occurs n times. One misprint may add to that, but a mark adds more.
    let is_alone = words.len() == 1 && n > 1;
    let may_be_hole =
        count(&commonest) > n + usize::from(!hints.partial) || body.repeats(commonest) && is_alone;
    if may_be_hole && (hints.partial || is_alone) {
        return Err(body.error_at(
            commonest,
            "may be a hole or an element; write a hole as `.`, or give the table a border of labels",
        ));
    }
    let found = names::read(body, symbols)?;
    if may_be_hole || is_alone || n == 1 {
        return Ok(found.noting(format!("{} is read as an element; a hole is `.`", sheet.quote(commonest))));
    }
    let rare = rarest(&words);
    if n > 2 && count(&rare) == 1 && !body.tally.has_holes() {
        let doubt =
            "occurs only once, but is read as an element; a border's corner must stand at the top left";
        return Ok(found.noting(format!("{} {doubt}", sheet.quote(rare))));
    }
    Ok(found)
}
