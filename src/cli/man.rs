//! The manual page, made from the same definitions as `--help`.

use std::io::{Result, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::{Arguments, QUERIES};

const USAGE: &str = r".SH SYNOPSIS
.nf
\fBrootscope\fR [\fIQUERY\fR | \fIFILE.ron\fR]
\fBrootscope solve\fR [\fIOPTIONS\fR] \fIQUERY\fR
\fBrootscope solve\fR [\fIOPTIONS\fR] \fB\-\-file\fR \fIFILE\fR
\fBrootscope completions\fR \fISHELL\fR
\fBrootscope man\fR
.fi
.SH DESCRIPTION
Without a command,
.B rootscope
opens the workbench on a query, on a saved session, or on the examples.
Press \fB?\fR there for its keys.
.PP
.B solve
prints the answer: the cases that can arise, each with its exact condition and an example.
The options belong to it.
.B completions
prints a completion script for bash, zsh, fish, elvish or powershell, and
.B man
prints this page.
";

const ENVIRONMENT: &str = ".SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off, unless it is empty.
.TP
.B ROOTSCOPE_HOME
One folder for settings, themes and sessions.
";

pub fn write(out: &mut dyn Write) -> Result<()> {
    let program = Arguments::command();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    out.write_all(USAGE.as_bytes())?;
    if let Some(solve) = program.find_subcommand("solve") {
        Man::new(solve.clone()).render_options_section(out)?;
    }
    for (title, body) in QUERIES.split("\n\n").filter_map(|section| section.split_once(":\n")) {
        let body: Vec<&str> = body.lines().map(str::trim_start).collect();
        let body = body.join("\n").replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha");
        writeln!(out, ".SH {}\n.nf\n{body}\n.fi", title.to_uppercase())?;
    }
    out.write_all(ENVIRONMENT.as_bytes())
}
