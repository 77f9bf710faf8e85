//! Runs every `$ rootscope …` in a `console` block of the manual, and compares what it prints.
//!
//! A line `…` in the manual stands for any number of lines. With `UPDATE_MANUAL=1`, an output that
//! differs is rewritten whole.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const PROMPT: &str = "$ rootscope ";

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([root.join("README.md")]);
    pages.filter(|path| path.extension().is_some_and(|end| end == "md") && path.exists()).collect()
}

/// Splits at the spaces outside single quotes.
fn words(command: &str) -> Vec<&str> {
    let pieces = command.split('\'').enumerate();
    pieces
        .flat_map(
            |(k, piece)| if k % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
        )
        .collect()
}

/// Standard output, then standard error. Files that the command writes are thrown away.
fn run(command: &str) -> String {
    let scratch = tempfile::tempdir().unwrap();
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let arguments = words(command).into_iter().map(|word| match word.starts_with("sessions/") {
        true => root.join(word).into_os_string(),
        false => word.into(),
    });
    let mut program = Command::new(env!("CARGO_BIN_EXE_rootscope"));
    let output = program.args(arguments).current_dir(&scratch).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "…" => {
            (0..=printed.len()).any(|k| matches(rest, &printed[k..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// The page with the outputs that are printed now, the number of its commands, and the stale ones.
fn refreshed(page: &str) -> (String, usize, Vec<String>) {
    let (mut new, mut commands, mut stale) = (String::new(), 0, Vec::new());
    let mut lines = page.lines().peekable();
    let mut is_console = false;
    while let Some(line) = lines.next() {
        new.extend([line, "\n"]);
        if line.starts_with("```") {
            is_console = line == "```console";
        }
        let Some(command) = line.strip_prefix(PROMPT).filter(|_| is_console) else { continue };
        let is_output = |line: &&str| !line.starts_with("```") && !line.starts_with("$ ");
        let mut shown: Vec<&str> = std::iter::from_fn(|| lines.next_if(is_output)).collect();
        let gap =
            shown.split_off(shown.iter().rposition(|line| !line.is_empty()).map_or(0, |k| k + 1));
        let output = run(command);
        let printed: Vec<&str> = output.trim_end().lines().collect();
        if !matches(&shown, &printed) {
            stale.push(format!("{line}\n{output}"));
            shown = printed;
        }
        new.extend(shown.iter().chain(&gap).flat_map(|line| [line, "\n"]));
        commands += 1;
    }
    (new, commands, stale)
}

#[test]
fn the_manual_shows_what_the_program_prints() {
    let (mut total, mut report) = (0, String::new());
    for path in pages() {
        let (new, commands, stale) = refreshed(&fs::read_to_string(&path).unwrap());
        total += commands;
        if !stale.is_empty() && std::env::var_os("UPDATE_MANUAL").is_some() {
            fs::write(&path, new).unwrap();
        } else {
            report
                .extend(stale.iter().map(|now| format!("{} should say\n{now}\n", path.display())));
        }
    }
    assert!(total > 0, "the manual has no examples");
    assert!(report.is_empty(), "{report}`UPDATE_MANUAL=1 cargo test --test manual` rewrites them");
}

#[test]
fn only_an_ellipsis_skips_lines() {
    assert!(matches(&["a", "…", "d"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "…", "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "d"], &["a", "b", "d"]));
}
