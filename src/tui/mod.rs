//! The workbench.

use std::path::PathBuf;

use crate::store::StoreError;

/// What the workbench opens with.
pub enum Start {
    Empty,
    File(PathBuf),
    Query(String),
}

/// Why the workbench could not start or go on.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the workbench needs a terminal; `rootscope solve` answers without one")]
    NoTerminal,
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] std::io::Error),
    #[error(transparent)]
    File(#[from] StoreError),
}

impl Error {
    /// 1 where reading or writing failed, 2 where the input is at fault.
    pub fn exit_status(&self) -> u8 {
        match self {
            Error::NoTerminal | Error::File(StoreError::Format(..)) => 2,
            Error::Terminal(_) | Error::File(_) => 1,
        }
    }
}

/// Runs the workbench until the user quits.
pub fn run(_start: Start) -> Result<(), Error> {
    Err(Error::NoTerminal)
}
