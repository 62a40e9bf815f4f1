//! Permutation groups: GAP's `Group([ … ])`, or one generator a line in cycle notation.

use super::source::is_comment;
use crate::error::{Error, Result, excerpt};
use crate::limits;

/// A generator's cycles, and the line on which it starts.
#[derive(Default)]
struct Generator {
    line: usize,
    cycles: Vec<Vec<usize>>,
}

/// Reads generators of a group on `degree` points, as lists of 0-based images.
pub fn read(name: &str, text: &str, degree: usize) -> Result<Vec<Vec<u16>>> {
    limits::ensure("the order for --within", degree as u64, limits::WITHIN_DEGREE)?;
    let generators = parse(name, text)?;
    let points = || generators.iter().flat_map(|g| &g.cycles).flatten();
    let base = usize::from(!points().any(|&point| point == 0));
    let moved = generators.iter().flat_map(|g| &g.cycles).filter(|cycle| cycle.len() > 1).flatten().max();
    let last = degree - 1 + base;
    for Generator { line, cycles } in &generators {
        let mut points = cycles.concat();
        points.sort_unstable();
        if let Some(pair) = points.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::at(
                name,
                *line,
                format!("this generator is not a permutation: {} occurs twice", pair[0]),
            ));
        }
    }
    if moved != Some(&last) && (degree > 1 || moved.is_some()) {
        let moved =
            moved.map_or("no point is moved".into(), |point| format!("the largest moved point is {point}"));
        return Err(Error::Input(format!(
            "{name}: {moved}, but the last element of a loop of order {degree} is {last}"
        )));
    }
    let images = |generator: &Generator| {
        let mut images: Vec<_> = (0..degree as u16).collect();
        for cycle in generator.cycles.iter().filter(|cycle| cycle.len() > 1) {
            cycle
                .iter()
                .zip(cycle.iter().cycle().skip(1))
                .for_each(|(x, y)| images[x - base] = (y - base) as u16);
        }
        images
    };
    Ok(generators.iter().map(images).collect())
}

/// Whether a line is prose, such as a title or the group's name.
fn is_title(line: &str) -> bool {
    let dense: String = line.split_whitespace().collect();
    dense.starts_with(char::is_alphabetic)
        && !["((", "([", ":=", "=(", "=["].iter().any(|s| dense.contains(s))
        && !dense.ends_with('(')
}

fn parse(name: &str, text: &str) -> Result<Vec<Generator>> {
    let (mut generators, mut current) = (Vec::new(), Generator::default());
    // The brackets that wrap the generators, and the cycle being read.
    let (mut depth, mut cycle, mut number) = (0, None::<Vec<usize>>, String::new());
    let (mut after_name, mut last_line) = (false, 1);
    for (line, content) in (1..).zip(text.lines()) {
        let fail = |cause: &str| Error::at(name, line, cause);
        if is_comment(content) || (depth == 0 && cycle.is_none() && is_title(content)) {
            continue;
        }
        let code = content.split('#').next().unwrap_or_default().trim().trim_start_matches("gap>");
        let code = code.rsplit('=').next().unwrap_or_default();
        // GAP breaks a long line with a backslash, even inside a number.
        let end = if code.ends_with('\\') { "" } else { "\n" };
        for c in code.trim_end_matches('\\').chars().chain(end.chars()) {
            if let Some(points) = &mut cycle {
                if c.is_ascii_digit() {
                    number.push(c);
                    continue;
                }
                if !number.is_empty() {
                    points.push(
                        std::mem::take(&mut number).parse().map_err(|_| fail("this point is too large"))?,
                    );
                }
                match c {
                    ')' => current.cycles.extend(cycle.take()),
                    ',' | ' ' | '\t' | '\n' => {}
                    _ => {
                        return Err(fail(&format!(
                            "expected a point or `)` in this cycle, not `{}`",
                            excerpt(&c.to_string())
                        )));
                    }
                }
                continue;
            }
            match c {
                '[' | '(' if c == '[' || after_name => depth += 1,
                '(' => {
                    (cycle, current.line) =
                        (Some(Vec::new()), if current.cycles.is_empty() { line } else { current.line })
                }
                ']' | ')' if depth > 0 => depth -= 1,
                ' ' | '\t' | '"' => continue,
                '\n' if depth > 0 => continue,
                ',' | ';' | '\n' => {}
                c if c.is_alphabetic() && depth == 0 => {}
                c => {
                    return Err(fail(&format!(
                        "expected cycles such as (1,2,3)(4,5), not `{}`",
                        excerpt(&c.to_string())
                    )));
                }
            }
            after_name = c.is_alphabetic();
            if cycle.is_none() && !current.cycles.is_empty() {
                generators.push(std::mem::take(&mut current));
            }
        }
        last_line = line;
    }
    if depth > 0 || cycle.is_some() || !current.cycles.is_empty() {
        return Err(Error::at(name, last_line, "the file ends inside a bracket"));
    }
    if generators.is_empty() {
        return Err(Error::Input(format!(
            "{name}: there are no generators; write them in cycles, as in `Group([ (1,2,3), (1,2) ])`"
        )));
    }
    Ok(generators)
}
