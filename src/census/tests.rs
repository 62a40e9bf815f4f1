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
                let (mut totals, report) = (Totals::default(), check::check(&classify::table(square)));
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
    progress.finish(&Watch::default(), &mut |_| Ok(())).unwrap();
    // Half the units are done; take that for a whole census that was cut short.
    progress.shard = Shard { index: 1, count: 1 };
    let (stopped, mut saved) = (Watch::default(), None);
    stopped.interrupt();
    let mut save = |progress: &Progress| {
        saved = Some(progress.clone());
        Ok(())
    };
    assert!(matches!(progress.finish(&stopped, &mut save), Err(Error::Interrupted)));
    assert_eq!(
        saved.unwrap().finish(&Watch::default(), &mut |_| Ok(())).unwrap(),
        run(7, &Watch::default()).unwrap()
    );
}
