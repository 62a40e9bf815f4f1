//! Files that loopsat does not read. Each is refused by its name, with the way out.

use super::skipped;
use crate::error::{Error, excerpt};
use crate::format::source::{content_lines, is_rule};

/// The message for a table that was printed with gaps.
pub const ABBREVIATED: &str = "the table is abbreviated with `...`, so cells are lost; print it in full, \
    as pandas' `to_csv()` and NumPy's `tolist()` do";

/// Whether a field stands for cells that are left out.
pub fn is_ellipsis(field: &str) -> bool {
    ["...", "…", "⋯", "⋮", "⋱"].contains(&field)
}

/// Whether a line is the header of a list of cells, such as `col,row,feed`, that is not row, column and symbol.
fn heads_other_columns(line: &str) -> bool {
    let is_delimited = line.contains([',', ';', '\t', '|']);
    let fields = line.split(if is_delimited { &[',', ';', '\t', '|'][..] } else { &[' '] });
    let names: Vec<_> = fields.map(|f| f.trim_matches([' ', '"'])).filter(|name| !name.is_empty()).collect();
    // A title such as "each row and column" has no delimiters, and more words.
    (is_delimited || names.len() == 3)
        && names.contains(&"row")
        && names.iter().any(|name| ["col", "column"].contains(name))
        && !matches!(
            names[..],
            ["row", "col" | "column", _] | ["row", "and" | "by" | "x" | "*" | "/" | "\\", _]
        )
}

/// The line on which Sage prints matrices side by side, under a lone `[`.
fn side_by_side(text: &str) -> Option<usize> {
    let has_two =
        |line: &str| line.starts_with('[') && line.split(']').nth(1).is_some_and(|rest| rest.contains(" ["));
    let mut pairs = content_lines(text).zip(content_lines(text).skip(1)).take(200);
    let (_, (number, _)) =
        pairs.find(|((_, above), (_, line))| above.trim() == "[" && !line.contains(',') && has_two(line))?;
    Some(number)
}

/// What a line shows its file to be.
fn kind(line: &str) -> Option<&'static str> {
    let start = line.trim_start();
    if start.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let lower = start[..start.ceil_char_boundary(200)].to_ascii_lowercase();
    let starts = |signs: &[&str]| signs.iter().any(|sign| lower.starts_with(sign));
    let has_tag = |tags: &[&str]| lower.starts_with('<') && tags.iter().any(|tag| lower.contains(tag));
    let is_columns = starts(&["columns "]) && lower.split_whitespace().nth(2) == Some("through");
    Some(if has_tag(&["<algebra", "<basicalgebra", "<optable"]) {
        "a UACalc algebra; copy the numbers in the rows of one operation into a file of their own"
    } else if has_tag(&["<table", "<tr>", "<tr ", "<td>", "<td ", "<html", "<!doctype html"]) {
        "HTML; copy the table from a browser, and paste it into a text file"
    } else if has_tag(&["<svg"]) {
        "an SVG picture; use the table that it was drawn from"
    } else if starts(&["{|"]) {
        "a MediaWiki table; copy the table from the rendered page, and paste it into a text file"
    } else if starts(&["tff(", "fof(", "cnf(", "thf("]) {
        "TPTP, as Vampire and Paradox write their models; write the operation as rows of symbols"
    } else if starts(&["(define-fun", "(declare-fun"]) {
        "SMT-LIB; write the operation as rows of symbols"
    } else if starts(&["p cnf ", "s satisfiable", "s unsatisfiable"]) {
        "DIMACS, or a SAT solver's answer; `loopsat decode` makes a table of an answer"
    } else if starts(&["{\\rtf", "%pdf-"]) {
        "an RTF or PDF document; paste the table into a plain text file"
    } else if ["matrix(c(", "rbind(c(", "cbind(c("].iter().any(|call| lower.contains(call))
        && !starts(&[">", "#"])
    {
        "R code, which is not evaluated; paste the matrix as R prints it, without the call"
    } else if lower.contains("row") && heads_other_columns(&lower) {
        "a list of cells in another layout; keep three columns: the row first, then the column, then the symbol"
    } else if is_columns {
        "a MATLAB matrix that is wrapped into groups of columns; print it with `mat2str` or `writematrix`"
    } else {
        return None;
    })
}

/// The refusal of a log of Mace4 or Prover9, once no model has been found in it.
pub fn empty_log(name: &str, text: &str) -> Option<Error> {
    let banner =
        |line: &str, title: &str| line.starts_with("===") && line.trim_matches(['=', ' ']).starts_with(title);
    let shows = |line: &str| {
        if banner(line, "Prover9") {
            Some("Prover9")
        } else {
            let is_mace4 = ["DOMAIN SIZE", "Mace4 starting"].iter().any(|title| banner(line, title));
            (is_mace4 || line.starts_with("Mace4 (") || line == "Exiting with failure.").then_some("Mace4")
        }
    };
    let (line, program) =
        content_lines(text).find_map(|(number, line)| Some((number, shows(line.trim())?)))?;
    let ending =
        content_lines(text).find_map(|(_, line)| Some(line.split_once(" exit (")?.1.split_once(')')?.0));
    let ending = ending.map_or("it does not say how the run ended".into(), |why| {
        format!("the run ended with `{}`", excerpt(why))
    });
    Some(Error::at(name, line, format!("this is a {program} log with no model in it; {ending}")))
}

/// The refusal of a format that the readers might take for something else.
pub fn recognise(name: &str, text: &str) -> Option<Error> {
    let refusal = |(number, line)| Some(Error::at(name, number, format!("this is {}", kind(line)?)));
    let beside = "these matrices stand side by side; print them one under the other, as `for m in squares: print(m)` does";
    let beside = || Some(Error::at(name, side_by_side(text)?, beside));
    (1..).zip(text.lines()).find_map(refusal).or_else(beside).or_else(|| empty_log(name, text))
}

/// The refusal of a text that is no table, if most of its lines are equations.
pub fn formulas(name: &str, text: &str) -> Option<Error> {
    let is_equation = |line: &str| {
        let sides = line.split_once('=').filter(|_| !line.contains(':') && !is_rule(line));
        sides.is_some_and(|(left, right)| left.trim().len() > 1 && right.contains(char::is_alphanumeric))
    };
    let lines = || content_lines(text).take(200);
    let equations: Vec<_> = lines().filter(|(_, line)| is_equation(line)).collect();
    let &(line, _) = equations.first().filter(|_| 2 * equations.len() > lines().count())?;
    let cause = "these are formulas, not a table; put them between `formulas(assumptions).` and `end_of_list.`, \
                 or give each with `laws=`";
    Some(Error::at(name, line, cause))
}

/// A likelier cause than the readers' own, for a file that none of them could read.
pub fn diagnose(name: &str, text: &str) -> Option<Error> {
    let is_abbreviated = |line: &str| {
        let fields = || line.split([' ', '\t', ',', '|']).filter(|field| !field.is_empty());
        fields().skip(1).any(is_ellipsis) && fields().filter(|field| skipped::is_cell(field)).count() > 1
    };
    let lines = || content_lines(text).take(200);
    if let Some((line, _)) = lines().find(|(_, line)| !line.contains('[') && is_abbreviated(line)) {
        return Some(Error::at(name, line, ABBREVIATED));
    }
    let names_group = |line: &str| {
        ["Group(", "Group<", "sub<", "Permutation Group", "Permutation group"]
            .iter()
            .any(|s| line.contains(s))
    };
    let has_table =
        |line: &str| skipped::cells_in_row(line) > 1 || line.contains("[ [") || line.contains("-+-");
    let (line, _) = lines().find(|(_, line)| names_group(line))?;
    let cause = "this is a permutation group, not a table; `within=` takes it";
    (!lines().any(|(_, line)| has_table(line))).then(|| Error::at(name, line, cause))
}
