//! Python's keywords as the library's request. All that is worked out from them is worked out there.

use std::path::PathBuf;

use loopsat::{Constraints, Control, Error, Question, Source};
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, start};
use crate::reading::Input;
use crate::shards::shard;

/// The keywords as JSON, beside what that cannot hold well: a table, and names of files, which need not be Unicode.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    json: String,
    problem: Option<Subject>,
    axioms: Option<Input>,
    within: Option<Input>,
    orthogonal_to: Vec<Input>,
    subloop: Vec<Input>,
    quotient: Vec<Input>,
    certificate: Option<PathBuf>,
    checkpoint: Option<PathBuf>,
    shard: Option<String>,
    time_limit: Option<f64>,
}

#[derive(FromPyObject)]
enum Subject {
    Table(Entry),
    Input(Input),
}

impl Request {
    pub fn filled(self) -> Result<loopsat::Request, Error> {
        let mut request = loopsat::Request::from_json(&self.json)?;
        request.problem = self.problem.map(|problem| match problem {
            Subject::Table(table) => loopsat::Subject::Table(table.get().clone()),
            Subject::Input(input) => loopsat::Subject::Input(input.into()),
        });
        let (axioms, within) = (Vec::from_iter(self.axioms), Vec::from_iter(self.within));
        let options: [fn(Constraints, Source) -> Constraints; 5] = [
            Constraints::axioms,
            Constraints::within,
            Constraints::orthogonal_to,
            Constraints::subloop,
            Constraints::quotient,
        ];
        for (add, files) in
            options.into_iter().zip([axioms, within, self.orthogonal_to, self.subloop, self.quotient])
        {
            for file in files {
                request.posing.constraints = add(request.posing.constraints, file.load()?);
            }
        }
        request.search.time_limit = self.time_limit;
        let options = &mut request.search.options;
        (options.certificate, options.checkpoint) = (self.certificate, self.checkpoint);
        options.shard = self.shard.as_deref().map(shard).transpose()?;
        Ok(request)
    }

    /// Starts work on the question that it asks.
    pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        self,
        work: impl FnOnce(Question, &Control) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<Job> {
        start(self.time_limit, move |control| work(self.filled()?.open(control)?, control))
    }
}
