//! Defines a problem, solves it and checks the result: `cargo run --example own_problem`.

use loopsat::{Constraint, Group, Problem, check};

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
    // `None` would be a proof that there is no such loop. Giving up is an error instead.
    let Some(solution) = problem.solve()? else {
        println!("there is none");
        return Ok(());
    };
    solution.rows().iter().for_each(|row| println!("{row:?}"));
    if let Some(table) = solution.table() {
        print!("{}", check(table));
    }
    Ok(())
}
