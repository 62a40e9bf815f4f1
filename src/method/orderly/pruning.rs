//! Prunes a partial table by its other namings, as far as their answers are known.
//!
//! A *rival* is a naming that has followed the path so far, and waits for an open query. If it
//! would turn into an earlier branch, the table's class is met there, so those answers are
//! forbidden. Rivals only prune: any of them may be dropped, and [`super::minimality`] has the last word.

use super::naming::{Decision, Naming};
use super::partial::{DeadEnd, Partial, Query, Set, below, members, only};

/// Beyond this many, to look after them would cost more than they save.
const MOST_RIVALS: usize = 4096;

/// What a rival waits for.
#[derive(Clone, Copy)]
enum Wait {
    /// The next decision.
    Path,
    /// One of these answers to a query.
    Answer(Query, Set),
    /// More named elements to take as its next generator, beside these.
    Elements(Set),
}

#[derive(Clone, Copy)]
struct Rival {
    /// Its position in [`Rivals::namings`].
    naming: u32,
    /// The number of decisions that it has followed.
    step: u32,
    wait: Wait,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    first: usize,
    stack: usize,
    namings: usize,
}

/// The rivals at each node of the path.
pub struct Rivals {
    /// Those from `first` on are the present ones.
    stack: Vec<Rival>,
    first: usize,
    namings: Vec<Naming>,
    /// How many more may start in this update.
    room: usize,
}

/// The node at which the rivals are updated.
pub struct Node<'a> {
    pub table: &'a mut Partial,
    pub path: &'a [Decision],
    pub named: u8,
}

impl Rivals {
    /// At the root, where `named` elements have a name that no isomorphism can change.
    pub fn new(named: u8) -> Self {
        let own = Rival { naming: 0, step: 0, wait: Wait::Path };
        Self { stack: vec![own], first: 0, namings: vec![Naming::identical(named)], room: 0 }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.stack.len() - self.first
    }

    /// The present state.
    pub fn mark(&self) -> Mark {
        Mark { first: self.first, stack: self.stack.len(), namings: self.namings.len() }
    }

    /// Goes back to a mark.
    pub fn undo(&mut self, mark: Mark) {
        self.first = mark.first;
        self.stack.truncate(mark.stack);
        self.namings.truncate(mark.namings);
    }

    /// Moves each rival on as far as the table allows.
    pub fn update(&mut self, node: &mut Node) -> Result<(), DeadEnd> {
        let old = self.first..self.stack.len();
        self.room = MOST_RIVALS.saturating_sub(old.len());
        self.first = old.end;
        for k in old {
            let rival = self.stack[k];
            match rival.wait {
                Wait::Answer(query, due) if node.table.answer(query).is_none() => {
                    if node.table.options(query) & due != 0 {
                        self.stack.push(rival);
                    }
                }
                Wait::Elements(taken) => self.branch(rival, taken, node)?,
                _ => self.advance(self.namings[rival.naming as usize], rival.step, node)?,
            }
        }
        Ok(())
    }

    /// Starts a rival for each generator that has not been taken yet.
    fn branch(&mut self, rival: Rival, taken: Set, node: &mut Node) -> Result<(), DeadEnd> {
        for generator in members(below(node.named) & !taken) {
            if self.room == 0 {
                break;
            }
            self.room -= 1;
            let mut naming = self.namings[rival.naming as usize];
            naming.push(generator);
            self.advance(naming, rival.step + 1, node)?;
        }
        if node.named < node.table.order() {
            self.stack.push(Rival { wait: Wait::Elements(taken | below(node.named)), ..rival });
        }
        Ok(())
    }

    fn advance(&mut self, mut naming: Naming, mut step: u32, node: &mut Node) -> Result<(), DeadEnd> {
        let wait = loop {
            let (query, name) = match node.path.get(step as usize) {
                None => break Wait::Path,
                Some(Decision::Generator) => break Wait::Elements(naming.used),
                Some(&Decision::Answer(query, name)) => (query.mapped(&naming.elements), name),
            };
            let due = naming.called(name);
            let Some(answer) = node.table.answer(query) else {
                node.table.forbid(query, naming.before(name));
                if node.table.options(query) & due == 0 {
                    return Ok(());
                }
                break Wait::Answer(query, due);
            };
            if only(answer) & due == 0 {
                return if only(answer) & naming.before(name) == 0 { Ok(()) } else { Err(DeadEnd) };
            }
            if name == naming.named {
                naming.push(answer);
            }
            step += 1;
        };
        let rival = Rival { naming: self.namings.len() as u32, step, wait };
        self.namings.push(naming);
        if let Wait::Elements(taken) = wait {
            return self.branch(rival, taken, node);
        }
        self.stack.push(rival);
        Ok(())
    }
}
