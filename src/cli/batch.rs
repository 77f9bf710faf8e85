//! `rootscope solve`: answers each query in turn.

use std::io::{self, BufWriter, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::thread;

use super::arguments::Solve;
use super::failure::{Failure, Remedies, Status};
use super::input::{self, Entry};
use super::{process, terminal};
use crate::algebra::budget::{self, Limits};
use crate::report::plot::{self, NoPicture};
use crate::report::{Format, Printer, printable};
use crate::solve::{self, Answer, Options, SolveError};
use crate::syntax;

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
    let work = || {
        process::prepare();
        guarded(|| answer_all(flags))
    };
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(budget::stack_bytes()).spawn_scoped(scope, work) {
            Ok(worker) => worker.join().unwrap_or(Ok(Status::Internal)),
            Err(_) => work(),
        }
    })
}

/// Turns a panic into a failure.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        let error = SolveError::Internal(text.unwrap_or("a panic").to_owned());
        Err(Failure::unsolved(&error, Remedies::default()))
    })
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
    let mut printer = Printer::new(flags.format, entries.len());
    if flags.format == Format::Text {
        printer.width = terminal::width();
    }
    printer.may_be_stopped = flags.timeout.is_some();
    if has_colour {
        printer.paint = |lines| terminal::painted(lines, true);
    }
    for (entry, number) in entries.iter().zip(1..) {
        let plot = flags.plot.as_ref();
        let plot =
            plot.map(|path| if entries.len() > 1 { numbered(path, number) } else { path.clone() });
        let mut turn = Turn { flags, limits: limits(flags), remedies: Remedies::default() };
        let mut written = Ok(());
        let result = turn.limited(|turn| {
            let answer = turn.answer(entry)?;
            process::make_room_for(&answer);
            written = printer.add(&mut out, &answer, &entry.note).and_then(|()| out.flush());
            plot.iter().try_for_each(|path| turn.plot(&answer, path))?;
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
    printer.finish(&mut out)?;
    out.flush()
}

fn limits(flags: &Solve) -> Limits {
    let usual = Options::default().limits;
    Limits { timeout: flags.timeout, memory: flags.max_memory.or(usual.memory), ..usual }
}

/// One query's reading, solving, printing and drawing, which share its limits.
struct Turn<'a> {
    flags: &'a Solve,
    limits: Limits,
    remedies: Remedies,
}

impl Turn<'_> {
    fn limited(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        guarded(|| {
            let result = budget::run(&self.limits.clone(), || work(self));
            result.map_err(|stop| Failure::unsolved(&stop.into(), self.remedies))?
        })
    }

    fn answer(&mut self, entry: &Entry) -> Result<Answer, Failure> {
        let effort = self.flags.effort.unwrap_or(entry.effort);
        let (steps, limits) = (self.flags.steps, self.limits.clone());
        let options = Options { effort, steps, is_hurried: false, limits };
        terminal::with_progress(&options.limits.monitor, || {
            let query = syntax::parse(&entry.query)?;
            self.remedies = Remedies::of(&query, effort);
            solve::solve(&query, &options).map_err(|error| Failure::unsolved(&error, self.remedies))
        })
    }

    fn plot(&self, answer: &Answer, path: &Path) -> Result<(), Failure> {
        let picture = plot::picture(answer, self.flags.picture, &self.limits);
        let picture = picture.map_err(|lack| match lack {
            NoPicture::Stopped(error) => Failure::unsolved(&error, self.remedies),
            NoPicture::Because(cause) => {
                Failure::new(Status::BadInput, format!("`--plot` has nothing to draw: {cause}"))
            }
        })?;
        std::fs::write(path, picture).map_err(|error| {
            let name = printable(&path.to_string_lossy());
            Failure::new(Status::File, format!("cannot write {name}: {error}"))
        })
    }
}

/// `map.svg` becomes `map-2.svg`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or("svg".as_ref()));
    path.with_file_name(name)
}
