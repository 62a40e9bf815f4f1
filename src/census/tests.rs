use super::*;
use crate::check::{self, GroupKind};

#[test]
fn the_shortcuts_at_order_8_agree_with_the_checker() {
    let generator = Generator::new(8);
    let mut seen = 0;
    for unit in (0..generator.units()).step_by(397) {
        let mut step = 0;
        generator.visit(unit, &mut |square| {
            step += 1;
            if step % 37 == 0 {
                let (mut totals, report) = (Counts::default(), check::check(&classify::table(square)));
                classify::add(square, &mut totals);
                let unbreakable = report.is_unbreakable().unwrap();
                assert_eq!(totals.unbreakable == 1, unbreakable);
                assert_eq!(
                    totals.symmetric == 1,
                    unbreakable && report.group().unwrap().kind() == GroupKind::Symmetric
                );
                seen += totals.unbreakable;
            }
        });
    }
    assert!(seen > 500);
}

#[test]
fn a_stopped_census_saves_and_resumes_to_the_same_totals() {
    let mut progress = Progress::start(7, Some(Shard { index: 1, count: 2 })).unwrap();
    progress.finish(&Watch::default(), None).unwrap();
    // Half the units are done; take that for a whole census that was cut short.
    progress.shard = Shard { index: 1, count: 1 };
    let (stopped, folder, watch) = (Watch::default(), tempfile::tempdir().unwrap(), Watch::default());
    let (path, mut resumed) = (folder.path().join("saved.json"), Progress::start(7, None).unwrap());
    stopped.interrupt();
    assert!(matches!(progress.finish(&stopped, Some(&path)), Err(Error::Interrupted)));
    resumed.resume(&path).unwrap();
    assert!(resumed == progress && !resumed.done.is_empty());
    assert_eq!(resumed.finish(&watch, Some(&path)).unwrap(), Totals::Listed(list(7, &watch).unwrap()));
}

/// The way of order 9, at an order that can be listed.
fn summed(progress: &mut Progress, watch: &Watch) -> Result<Totals> {
    progress.sum(watch, &mut None).map(|()| progress.totals)
}

#[test]
fn summed_parts_add_up_to_what_is_listed_and_no_part_is_whole() {
    let (watch, mut sum) = (Watch::default(), Totals::default());
    for index in 1..=3 {
        let part = summed(&mut Progress::start(7, Some(Shard { index, count: 3 })).unwrap(), &watch).unwrap();
        assert!(part.is_consistent() && matches!(part.whole(), Err(Error::Solver(_))), "{part:?}");
        sum = sum.plus(part).unwrap();
    }
    let (found, listed) = (sum.whole().unwrap().named(), Totals::Listed(list(7, &watch).unwrap()));
    assert_eq!(found[..3], listed.named()[..3]);
    assert!(found[3..].iter().all(|(_, count)| count.is_none()) && sum.plus(listed).is_err());
}

#[test]
fn a_summed_census_resumes_from_its_checkpoint() {
    let (watch, folder) = (Watch::default(), tempfile::tempdir().unwrap());
    let (path, fresh) = (folder.path().join("saved.json"), Progress::start(7, None).unwrap());
    for index in 1..=2 {
        let mut half = Progress::start(7, Some(Shard { index, count: 2 })).unwrap();
        summed(&mut half, &watch).unwrap();
        Progress { shard: Shard::WHOLE, ..half }.save(&mut CheckpointFile::at(&path).ok()).unwrap();
        let mut resumed = fresh.clone();
        resumed.resume(&path).unwrap();
        assert_eq!(summed(&mut resumed, &watch).unwrap(), summed(&mut fresh.clone(), &watch).unwrap());
    }
}

#[test]
fn a_sum_takes_its_set_up_from_the_cache() {
    let (folder, watch) = (tempfile::tempdir().unwrap(), Watch::default());
    let path = folder.path().join("saved.set-up");
    let set_up = |watch: &Watch| {
        let mut sums = Sums::new(7, Question::CENSUS, &Watch::default()).unwrap();
        sums.set_up(Some(&mut Cache::open(&path)?), watch)
    };
    set_up(&watch).unwrap();
    let (whole, stopped) = (std::fs::read(&path).unwrap(), Watch::default());
    // With all of it at hand there is no work left, and so none to interrupt.
    stopped.interrupt();
    set_up(&stopped).unwrap();

    let mut damaged = whole.clone();
    damaged[whole.len() / 2] ^= 1;
    for content in [&whole[..whole.len() / 3], &damaged] {
        std::fs::write(&path, content).unwrap();
        assert!(set_up(&stopped).is_err());
        set_up(&watch).unwrap();
        assert!(std::fs::read(&path).unwrap() == whole);
    }
    let mut progress = Progress::start(7, None).unwrap();
    progress.sum(&watch, &mut CheckpointFile::at(&path.with_extension("")).ok()).unwrap();
    assert_eq!(
        progress.totals.whole().unwrap().named()[..2],
        [("loops", Some(23_746)), ("unbreakable", Some(9_906))]
    );
    assert!(!path.exists());

    std::fs::write(&path, "the user's own").unwrap();
    assert!(set_up(&watch).is_err() && std::fs::read(&path).unwrap() == b"the user's own");
}
