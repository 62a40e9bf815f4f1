//! Why each fact of a partial table is known. It is kept only while a certificate is written.

/// What gave a fact, or a dead end. Some rules come with a list of *values*.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// A decision, or a product with the identity.
    Given,
    /// The query for the triple's entry at this place has no other answer left.
    Latin { place: u8 },
    /// This step of the plans, whose slots have the values. If it equates two queries, the triple
    /// answers one at this place.
    Clause { step: u32, place: u8 },
    /// The law with this number, whose variables have the values.
    Formula { law: usize },
    /// The three values associate.
    Associative,
    /// With the values as its elements, a naming would take an earlier branch at this step of the path.
    Naming { step: usize },
    /// These rows and columns would form a subsquare that cannot be.
    Block { rows: u64, columns: u64 },
    /// A full line is odd.
    Odd { place: u8, element: u8 },
    /// The product of the two values has no name, and another such element could take its place.
    Unnamed,
    /// A line cannot be completed.
    Line { place: u8, element: u8 },
}

/// A triple that was filled or forbidden, or a dead end.
#[derive(Clone, Debug)]
pub struct Event {
    /// For a dead end: the triple that could not be filled, if that was the cause.
    pub triple: Option<[u8; 3]>,
    pub rule: Rule,
    values: std::ops::Range<usize>,
}

/// The events of one path, oldest first. The position of an event is its *time*.
pub struct Journal {
    order: usize,
    pub events: Vec<Event>,
    /// The latest dead end.
    pub dead_end: Option<Event>,
    values: Vec<u8>,
    times: Vec<u32>,
}

impl Journal {
    /// An empty one.
    pub fn new(order: usize) -> Self {
        Self { order, events: Vec::new(), dead_end: None, values: Vec::new(), times: vec![0; order.pow(3)] }
    }

    fn index(&self, triple: [u8; 3]) -> usize {
        triple.into_iter().fold(0, |index, entry| index * self.order + usize::from(entry))
    }

    fn event(&mut self, triple: Option<[u8; 3]>, rule: Rule, values: &[u8]) -> Event {
        self.values.extend_from_slice(values);
        Event { triple, rule, values: self.values.len() - values.len()..self.values.len() }
    }

    /// Notes a triple that has been filled or forbidden.
    #[cold]
    pub fn note(&mut self, triple: [u8; 3], rule: Rule, values: &[u8]) {
        let (index, event) = (self.index(triple), self.event(Some(triple), rule, values));
        self.times[index] = self.events.len() as u32;
        self.events.push(event);
    }

    /// Notes a dead end.
    #[cold]
    pub fn note_dead_end(&mut self, triple: Option<[u8; 3]>, rule: Rule, values: &[u8]) {
        self.dead_end = Some(self.event(triple, rule, values));
    }

    /// Forgets the events from this time on.
    pub fn undo(&mut self, time: usize) {
        self.events.truncate(time);
        self.values.truncate(self.events.last().map_or(0, |event| event.values.end));
    }

    /// The time of a triple that is filled or forbidden.
    pub fn time(&self, triple: [u8; 3]) -> usize {
        self.times[self.index(triple)] as usize
    }

    /// The values of an event's rule.
    pub fn values(&self, event: &Event) -> &[u8] {
        &self.values[event.values.clone()]
    }
}
