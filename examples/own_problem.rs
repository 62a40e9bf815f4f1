//! Defines a problem, solves it and checks the result: `cargo run --example own_problem`.

use loopsat::{Constraint, Decision, Group, Problem, check};

/// Commutative loops with identity 0 in which x * x = x + 1, except for the last element.
const SQUARES: &str = "
loopsat problem 1
order n from 7 odd
constraints commutative
mirror
fix [0, j] = j      for j in 0..n-1
fix [i, i] = i + 1  for i in 1..n-2
";

fn main() -> Result<(), loopsat::Error> {
    let problem = Problem::parse(SQUARES, 9)?.with(Constraint::Unbreakable).group(Group::Alternating);
    // Giving up is an error, and so is never taken for "there is none".
    let Decision::Found(solution) = problem.decide()? else {
        println!("there is none");
        return Ok(());
    };
    solution.rows().iter().for_each(|row| println!("{row:?}"));
    if let Some(table) = solution.table() {
        print!("{}", check(table));
    }
    Ok(())
}
