//! `xbase completions` and `xbase man`, both from the definition of the arguments.

use std::io;
use std::process::ExitCode;

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::arguments::Command;
use crate::failure::{Failure, Result};
use crate::output;

const EXIT_STATUS: &str = ".SH \"EXIT STATUS\"
0 for success; 1 for errors in the source, a failed test or a failed check; 2 for a wrong call, or a file or JDK that
cannot be used. Once a script has started, its own.
";

#[derive(Args)]
pub(crate) struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

pub(crate) fn completions(Completions { shell }: &Completions) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(*shell, &mut Command::command(), "xbase", &mut script);
    output::print(&script).map(|()| ExitCode::SUCCESS)
}

pub(crate) fn man() -> Result<ExitCode> {
    let page = page().map_err(|error| Failure::Other(format!("cannot make the manual page: {error}")))?;
    output::print(page.as_bytes()).map(|()| ExitCode::SUCCESS)
}

/// One page with a section for each command, where clap would refer to a page for each.
fn page() -> io::Result<String> {
    let mut definition = Command::command().disable_help_subcommand(true);
    definition.build();
    let mut page = render(&definition, &[Man::render_title, Man::render_name_section, Man::render_synopsis_section])?;
    for command in definition.get_subcommands() {
        let parts = [Man::render_synopsis_section, Man::render_description_section, Man::render_options_section];
        page += &format!(".SH \"XBASE {}\"\n", command.get_name().to_uppercase());
        page += &render(command, &parts)?
            .replace(".SH SYNOPSIS\n", "")
            .replace(".SH DESCRIPTION", ".PP")
            .replace(".SH", ".SS");
    }
    Ok(page + EXIT_STATUS)
}

type Part = fn(&Man, &mut dyn io::Write) -> io::Result<()>;

fn render(command: &clap::Command, parts: &[Part]) -> io::Result<String> {
    let (man, mut roff) = (Man::new(command.clone()), Vec::new());
    parts.iter().try_for_each(|part| part(&man, &mut roff))?;
    String::from_utf8(roff).map_err(io::Error::other)
}
