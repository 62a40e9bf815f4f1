use crate::support::{Desk, project};

/// PGL(d, q), q prime, on its projective points in a random order, as GAP would print it.
fn projective(d: usize, q: usize, seed: u64) -> String {
    let vectors =
        (1..q.pow(d as u32)).map(|code| (0..d).map(|k| code / q.pow(k as u32) % q).collect::<Vec<_>>());
    let mut points: Vec<_> = vectors.filter(|v| v.iter().find(|&&x| x != 0) == Some(&1)).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut points);
    let find = |v: Vec<usize>| {
        (1..q)
            .find_map(|s| points.iter().position(|p| p.iter().zip(&v).all(|(a, b)| a * s % q == *b)))
            .unwrap()
    };
    let rotate = points.iter().map(|v| find([&v[1..], &v[..1]].concat())).collect();
    let shear = points.iter().map(|v| find([&[(v[0] + v[1]) % q], &v[1..]].concat())).collect();
    group(&[rotate, shear])
}

fn group(generators: &[Vec<usize>]) -> String {
    let cycles = |images: &Vec<usize>| {
        let cycle = |start: usize| {
            std::iter::successors(Some(start), |&x| Some(images[x]).filter(|&y| y != start))
                .collect::<Vec<_>>()
        };
        let own = (0..images.len())
            .map(cycle)
            .filter(|cycle| cycle.len() > 1 && cycle.iter().min() == cycle.first());
        own.map(|cycle| {
            format!("({})", cycle.iter().map(|x| (x + 1).to_string()).collect::<Vec<_>>().join(","))
        })
        .collect::<String>()
    };
    format!("Group([ {} ])\n", generators.iter().map(cycles).collect::<Vec<_>>().join(", "))
}

const AFFINE: &str = "Group([ (1,2)(3,4)(5,6)(7,8), (2,3,5,4,7,8,6), (3,4)(7,8) ])";
const WANTED: &str = "--within g.txt --with unbreakable,nonassociative";

#[test]
fn the_three_known_groups_are_found_however_the_points_are_numbered() {
    let desk = Desk::new();
    for seed in 0..3 {
        for (n, generators, order) in [
            (8, AFFINE.into(), "1344"),
            (13, projective(3, 3, seed), "5616"),
            (15, projective(4, 2, seed), "20160"),
        ] {
            desk.write("g.txt", generators);
            let solver = if seed == 0 { "--solver batsat" } else { "" };
            let report = desk.json(&format!(
                "solve free --order {n} {WANTED} {solver} | loopsat check - --json --expect unbreakable"
            ));
            assert_eq!(report["group"]["order"], order);
        }
    }
}

#[test]
fn a_group_of_ten_million_elements_needs_no_list() {
    let desk = Desk::new();
    desk.write("g.txt", projective(5, 2, 1));
    let run = desk.shell(&format!("ulimit -v 300000; loopsat solve free --order 31 {WANTED}"));
    assert!(run.code == 0 && run.err.contains("other (order 9999360)"), "{run:?}");
    desk.write("g.txt", group(&[(1..21).chain([0]).collect(), [1, 2, 0].into_iter().chain(3..21).collect()]));
    desk.ok(&format!("solve cyclic-band --order 21 {WANTED} | loopsat check - --expect alternating"));
}

#[test]
fn none_is_proved_and_bad_generators_are_refused() {
    let desk = Desk::new();
    for (n, generators, code, message) in [
        (11, "Group([ (1,2,3,4,5,6,7,8,9,10,11), (3,7,11,8)(4,10,5,6) ])", 1, "exhaustive search"),
        (6, "(1,2,3)\n(4,5,6)", 1, "not transitive"),
        (6, "(1,2)\n(1,3,5)(2,4,6)", 1, "blocks of 2 points"),
        (6, "(1,2,3,4,5)", 2, "largest moved point is 5"),
        (6, "(1,2,6,2)", 2, "not a permutation"),
    ] {
        desk.write("g.txt", generators);
        desk.fails(code, &format!("solve free --order {n} {WANTED}"), message);
    }
}

#[test]
fn it_composes_with_counts_and_shards() {
    let desk = Desk::new();
    desk.write("g.txt", AFFINE);
    // The paper has one such loop, and the stabiliser of 168 elements permutes its labellings.
    let count = desk.count(&format!("free --order 8 {WANTED}"));
    assert_eq!(168 % count.parse::<usize>().unwrap(), 0);
    assert_eq!(desk.count(&format!("free --order 8 {WANTED} --solver varisat")), count);
    (1..=2).for_each(|k| _ = desk.ok(&format!("count free --order 8 {WANTED} --shard {k}/2 -o {k}.json")));
    assert_eq!(desk.ok("merge 1.json 2.json").trim(), count);
}

#[test]
fn a_group_on_standard_input_serves_every_table() {
    let desk = Desk::new();
    desk.write("g.txt", "(1,2,3)");
    desk.write("two.txt", "0 1 2\n1 . .\n2 . .\n\n0 2 1\n2 . .\n1 . .\n");
    assert_eq!(desk.ok("count two.txt --within - < g.txt"), "1\n0\n");
}

#[test]
fn every_loop_of_the_survey_is_what_the_survey_says() {
    let desk = Desk::new();
    let results = std::fs::read_to_string(project("survey/results.jsonl")).unwrap();
    let rows: Vec<serde_json::Value> =
        results.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let found: Vec<_> = rows.iter().filter(|row| row["verdict"] == "found").collect();
    assert!(found.len() >= 3);
    assert_eq!(std::fs::read_dir(project("survey/loops")).unwrap().count(), found.len());
    for row in found {
        let file = format!("$PROJECT/survey/loops/{}-{}.txt", row["degree"], row["number"]);
        let report = desk.json(&format!("check {file} --json --expect unbreakable,nonassociative"));
        assert_eq!(report["group"]["order"], row["gap_multiplication_group"].to_string());
        desk.write("g.txt", row["generators"].as_str().unwrap());
        assert_eq!(desk.count(&format!("{file} --within g.txt")), "1");
    }
}
