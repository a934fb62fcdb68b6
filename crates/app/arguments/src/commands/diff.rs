//! The arguments of `frontend diff`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Request};

#[derive(Debug, Args)]
pub(crate) struct DiffArgs {
    /// The grammar before: a bundled language, a file, or - for standard input
    pub(crate) old: String,
    /// The grammar after
    pub(crate) new: String,
}

pub(crate) fn request(args: &DiffArgs) -> Request {
    Request::Diff(request::Diff {
        old: args.old.clone(),
        new: args.new.clone(),
    })
}
