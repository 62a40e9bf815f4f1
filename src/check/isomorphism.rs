//! Whether a map is an isomorphism, an isotopism or a paratopism, from the definition.

use crate::table::Table;

/// Whether `map` is a bijection with map(x·y) = map(x)·map(y). A hole never passes.
pub fn is_isomorphism(from: &Table, to: &Table, map: &[usize]) -> bool {
    is_paratopism(from, to, [map; 3], [0, 1, 2])
}

/// Whether three bijections take each triple (x, y, x·y) of one table to a triple of the other, once
/// its entries are put in the order of `conjugate`. A hole never passes.
pub fn is_paratopism(from: &Table, to: &Table, maps: [&[usize]; 3], conjugate: [usize; 3]) -> bool {
    let (n, [i, j, k]) = (from.order(), conjugate);
    let is_carried = |x: usize, y: usize| {
        maps[2].get(from.at(x, y)).is_some_and(|&z| {
            let triple = [maps[0][x], maps[1][y], z];
            to.at(triple[i], triple[j]) == triple[k]
        })
    };
    to.order() == n
        && is_bijection(&conjugate, 3)
        && maps.iter().all(|map| is_bijection(map, n))
        && (0..n).all(|x| (0..n).all(|y| is_carried(x, y)))
}

fn is_bijection(map: &[usize], n: usize) -> bool {
    let mut taken = vec![false; n];
    map.len() == n && map.iter().all(|&image| image < n && !std::mem::replace(&mut taken[image], true))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bijective_homomorphisms_pass() {
        let z5 = Table::from_fn(5, |x, y| (x + y) % 5);
        assert!(is_isomorphism(&z5, &z5, &[0, 2, 4, 1, 3]));
        for wrong in [&[0, 2, 1, 3, 4][..], &[0; 5], &[0, 1, 2, 3], &[0, 1, 2, 3, 5]] {
            assert!(!is_isomorphism(&z5, &z5, wrong), "{wrong:?}");
        }
        assert!(!is_isomorphism(&Table::empty(1), &Table::empty(1), &[0]));
    }

    #[test]
    fn a_paratopism_needs_the_right_maps_in_the_right_places() {
        let (sum, difference) =
            (Table::from_fn(3, |x, y| (x + y) % 3), Table::from_fn(3, |x, y| (3 + x - y) % 3));
        let (same, minus): (&[usize], &[usize]) = (&[0, 1, 2], &[0, 2, 1]);
        assert!(is_paratopism(&sum, &difference, [same, minus, same], [0, 1, 2]));
        assert!(is_paratopism(&sum, &difference, [same; 3], [2, 0, 1]));
        assert!(!is_paratopism(&sum, &difference, [same; 3], [1, 2, 0]));
        assert!(!is_paratopism(&sum, &difference, [minus, same, same], [0, 1, 2]));
        assert!(!is_paratopism(&sum, &sum, [&[0; 3]; 3], [0, 1, 2]));
        assert!(!is_paratopism(
            &Table::from_fn(3, |x, _| x),
            &Table::from_fn(3, |x, _| x),
            [same; 3],
            [0, 1, 0]
        ));
    }
}
