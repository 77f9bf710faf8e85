//! `rootscope solve`: answers each query in turn.

use std::io::{self, BufWriter, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Instant;

use super::arguments::Solve;
use super::failure::{Failure, Status};
use super::input::{self, Entry};
use super::terminal;
use crate::algebra::budget::{self, Limits};
use crate::report::{self, Document, Format, printable};
use crate::solve::{self, Answer, Options, SolveError};
use crate::syntax;

/// Address space only: a page costs nothing until deep recursion reaches it.
const STACK_BYTES: usize = 256 << 20;

const BUFFER_BYTES: usize = 1 << 16;

pub fn run(flags: &Solve) -> Result<Status, Failure> {
    if flags.steps && !matches!(flags.format, Format::Text | Format::Json) {
        return Err(Failure::new(Status::BadInput, "`--steps` needs `--format text` or `json`"));
    }
    let extension = flags.plot.as_deref().and_then(Path::extension);
    if extension.is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        return Err(Failure::new(
            Status::BadInput,
            "`--plot` writes SVG; end the name with `.svg`",
        ));
    }
    // A panic is caught, and reported as an internal error.
    panic::set_hook(Box::new(|_| {}));
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, || guarded(|| answer_all(flags))) {
            Ok(worker) => worker.join().unwrap_or(Ok(Status::Internal)),
            Err(_) => guarded(|| answer_all(flags)),
        }
    })
}

/// Turns a panic, or a stop that nothing else caught, into a failure.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    match panic::catch_unwind(AssertUnwindSafe(|| budget::run(&Limits::default(), work))) {
        Ok(result) => result.map_err(SolveError::from)?,
        Err(payload) => {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
            Err(SolveError::Internal(text.unwrap_or("a panic").to_owned()).into())
        }
    }
}

fn answer_all(flags: &Solve) -> Result<Status, Failure> {
    let entries = match &flags.file {
        Some(path) => input::file(path)?,
        None => {
            let query = input::argument(flags.query.as_deref().unwrap_or_default())?;
            vec![Entry { query, ..Entry::default() }]
        }
    };
    let mut status = Status::Answered;
    print_all(flags, &entries, &mut status).or_else(Failure::unless_closed_pipe)?;
    Ok(status)
}

fn print_all(flags: &Solve, entries: &[Entry], status: &mut Status) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
    let has_colour = terminal::has_colour(&io::stdout());
    let mut document = Document::new(flags.format, entries.len());
    if flags.format == Format::Text {
        document.width = terminal::width();
    }
    if has_colour {
        document.paint = |lines| terminal::painted(lines, true);
    }
    for (entry, number) in entries.iter().zip(1..) {
        let mut written = Ok(());
        let result = guarded(|| {
            let answer = answer(entry, flags)?;
            written = document.add(&mut out, &answer, &entry.note).and_then(|()| out.flush());
            if let Some(path) = &flags.plot {
                plot(
                    &answer,
                    &if entries.len() > 1 { numbered(path, number) } else { path.clone() },
                    flags,
                )?;
            }
            if number == entries.len() {
                // The process is about to end, which frees a huge answer faster.
                std::mem::forget(answer);
            }
            Ok(())
        });
        if let Err(failure) = result {
            *status = failure.announce(&entry.place).max(*status);
        }
        written?;
    }
    document.finish(&mut out)?;
    out.flush()
}

fn limits(flags: &Solve) -> Limits {
    let usual = Options::default().limits;
    Limits { timeout: flags.timeout, memory: flags.max_memory.or(usual.memory), ..usual }
}

fn answer(entry: &Entry, flags: &Solve) -> Result<Answer, Failure> {
    let mut options =
        Options::default().effort(flags.effort.unwrap_or(entry.effort)).steps(flags.steps);
    options.limits = limits(flags);
    let monitor = options.limits.monitor.clone();
    terminal::with_progress(&monitor, || {
        let start = Instant::now();
        let query = budget::run(&options.limits, || syntax::parse(&entry.query))
            .map_err(SolveError::from)??;
        options.limits.timeout = flags.timeout.map(|time| time.saturating_sub(start.elapsed()));
        Ok(solve::solve(&query, &options)?)
    })
}

/// `map.svg` becomes `map-2.svg`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or("svg".as_ref()));
    path.with_file_name(name)
}

fn plot(answer: &Answer, path: &Path, flags: &Solve) -> Result<(), Failure> {
    let limits = limits(flags);
    let picture = report::plot::picture(answer, &limits)?.ok_or_else(|| {
        Failure::new(Status::BadInput, "`--plot` has nothing to draw: the answer has no cases")
    })?;
    std::fs::write(path, picture).map_err(|error| {
        let name = printable(&path.to_string_lossy());
        Failure::new(Status::File, format!("cannot write {name}: {error}"))
    })
}
