//! The command line: arguments in, exit status out.

mod arguments;
mod batch;
mod completions;
mod failure;
mod input;
mod man;
mod process;
mod terminal;
#[cfg(test)]
mod tests;

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};
use self::failure::{Failure, Status};
use crate::report::printable;
use crate::store::is_session_name;
use crate::tui::{self, Start};

/// Runs the program on the arguments of the process.
pub fn main() -> ExitCode {
    let status = run().unwrap_or_else(|failure| failure.announce(""));
    ExitCode::from(status as u8)
}

fn run() -> Result<Status, Failure> {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() => return Err(misuse(&error)),
        Err(help) => return printed(help.print()),
    };
    match arguments.command {
        None => workbench(arguments.start),
        Some(Command::Solve(solve)) => batch::run(&solve),
        Some(Command::Man) => printed(man::write(&mut io::stdout())),
        Some(Command::Completions { shell }) => {
            printed(io::stdout().write_all(&completions::script(shell)))
        }
    }
}

fn printed(result: io::Result<()>) -> Result<Status, Failure> {
    result.or_else(Failure::unless_closed_pipe).map(|()| Status::Answered)
}

fn misuse(error: &clap::Error) -> Failure {
    const QUOTES: &str = "a query with spaces needs quotes: rootscope solve 'count x^2 - a'";
    if let Some(unknown) = std::env::args_os().skip(1).find_map(|word| unknown_flag(&word)) {
        return unknown;
    }
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let first = printable(&first.to_string_lossy());
    let text = match error.kind() {
        ErrorKind::ArgumentConflict
            if first != "solve" && strsim::osa_distance(&first, "solve") <= 2 =>
        {
            format!("unknown command `{first}`\n  did you mean `solve`?")
        }
        ErrorKind::ArgumentConflict if first != "solve" => {
            format!("too many arguments\n  {QUOTES}")
        }
        ErrorKind::UnknownArgument => {
            format!("{}\n  {QUOTES}", error.to_string().lines().next().unwrap_or_default())
        }
        _ => error.to_string(),
    };
    Failure::new(Status::BadInput, text)
}

/// A query may begin with `-`, so the parser takes a misspelt flag for one.
fn unknown_flag(word: &OsStr) -> Option<Failure> {
    let flag = word.to_str()?.strip_prefix("--")?.split('=').next()?;
    if flag.len() < 2 || !flag.chars().all(|c| c.is_ascii_alphabetic() || c == '-') {
        return None;
    }
    let command = Arguments::command();
    let flags = command.find_subcommand("solve")?.get_arguments().filter_map(clap::Arg::get_long);
    let nearest = flags.chain(["help", "version"]).min_by_key(|f| strsim::levenshtein(f, flag))?;
    let is_solve = std::env::args_os().nth(1).is_some_and(|first| first == "solve");
    let help = match strsim::levenshtein(nearest, flag) {
        0 if is_solve => return None,
        0 => format!("it belongs to `solve`: rootscope solve 'QUERY' --{flag}"),
        1 | 2 => format!("did you mean `--{nearest}`?"),
        _ => "`rootscope solve --help` lists the flags".to_owned(),
    };
    Some(Failure::new(Status::BadInput, format!("unknown flag `--{flag}`\n  {help}")))
}

fn workbench(start: Option<OsString>) -> Result<Status, Failure> {
    let start = match start {
        None => Start::Empty,
        Some(name) if is_session_name(Path::new(&name)) || Path::new(&name).is_file() => {
            Start::File(name.into())
        }
        Some(query) => Start::Query(input::argument(&query)?),
    };
    if !io::stdout().is_terminal() {
        let text = "the workbench needs a terminal\n  `rootscope solve 'QUERY'` prints an answer";
        return Err(Failure::new(Status::BadInput, text));
    }
    tui::run(start).map(|()| Status::Answered).map_err(|error| {
        let status = if error.exit_status() == 1 { Status::File } else { Status::BadInput };
        Failure::new(status, error)
    })
}
