//! Shows that a full table is isomorphic to none that was listed before, and counts its automorphisms.
//!
//! An isomorphism from an earlier table would be a *naming* of this one that follows the path for a
//! while, and then takes a finished branch. So all namings are followed, each as far as it goes.

use super::facts::{Facts, Node, Query};
use super::{Poll, Refusal, require};

/// The order of the automorphism group of the table that the facts fill. The first `fixed` elements
/// keep their names.
///
/// It goes from the last element to the first. With the earlier ones fixed, an automorphism that
/// takes x to y turns the namings that keep x into those that take it to y. The former have been
/// followed already, so one automorphism settles y.
pub fn automorphisms(facts: &Facts, path: &[Node], fixed: usize, poll: Poll) -> Result<u64, Refusal> {
    let mut order = 1;
    for x in (fixed..facts.order).rev() {
        let mut orbit = 1;
        // The answer to a query is settled by the elements before it.
        if !path.iter().any(|node| node.named == x && node.taken == Some(x)) {
            let below = &path[path.partition_point(|node| node.named <= x)..];
            for image in x + 1..facts.order {
                orbit += u64::from(extends(&mut (0..x).chain([image]).collect(), facts, below, poll)?);
            }
        }
        order *= orbit;
    }
    Ok(order)
}

/// Whether a naming, as the element that has each name, goes on along the path to an automorphism.
fn extends(images: &mut Vec<usize>, facts: &Facts, mut path: &[Node], poll: Poll) -> Result<bool, Refusal> {
    let n = facts.order;
    while let Some(node) = path.first().filter(|node| node.named <= images.len()) {
        let answer = facts.answer(node.query.mapped(images)).expect("the table is full");
        let name = images.iter().position(|&image| image == answer).unwrap_or(node.named);
        require(!node.has_finished(name), "a copy of the table lies in a finished branch")?;
        if Some(name) != node.taken {
            return Ok(false);
        }
        images.extend((name == node.named).then_some(answer));
        path = &path[1..];
    }
    poll()?;
    let named = images.len();
    if named == n {
        let product = |a, b| facts.answer(Query::product(a, b)).expect("the table is full");
        return Ok((0..n).all(|a| (0..n).all(|b| images[product(a, b)] == product(images[a], images[b]))));
    }
    for image in 0..n {
        images.truncate(named);
        if !images.contains(&image) {
            images.push(image);
            if extends(images, facts, path, poll)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
