//! `shipmark manual`

use std::io;

use clap::{Command, CommandFactory};
use clap_mangen::{Man, roff::Roff};

use super::Cli;
use crate::{
    error::{Error, Result, Status},
    terminal,
};

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  shipmark manual | man -l -")]
pub(super) struct Arguments;

impl Arguments {
    #[expect(clippy::unused_self, reason = "every command is run in the same way")]
    pub(super) fn run(self) -> Result<Status> {
        terminal::print_bytes(page().map_err(Error::stdout)?)?;
        Ok(Status::Done)
    }
}

/// One page for the program and all of its commands, so that there is one file to install.
fn page() -> io::Result<Vec<u8>> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let manual = Man::new(program.clone());
    let mut page = Vec::new();
    manual.render_title(&mut page)?;
    manual.render_name_section(&mut page)?;
    manual.render_synopsis_section(&mut page)?;
    manual.render_description_section(&mut page)?;
    write_after_help(&program, &mut page)?;
    for command in program.get_subcommands() {
        write_command(command, &mut page)?;
    }
    manual.render_version_section(&mut page)?;
    Ok(page)
}

fn write_command(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let name = command.get_bin_name().unwrap_or(command.get_name());
    Roff::new()
        .control("SH", [name.to_uppercase().as_str()])
        .to_writer(page)?;

    let manual = Man::new(command.clone());
    let mut sections = Vec::new();
    manual.render_synopsis_section(&mut sections)?;
    manual.render_description_section(&mut sections)?;
    manual.render_options_section(&mut sections)?;
    // What would be the sections of a page of its own become subsections of this one.
    let subsections = String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ");
    page.extend(subsections.bytes());
    write_after_help(command, page)?;

    command
        .get_subcommands()
        .try_for_each(|inner| write_command(inner, page))
}

/// Writes the examples and tables under a command's help, keeping their lines.
fn write_after_help(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let Some(text) = command.get_after_help() else {
        return Ok(());
    };
    Roff::new()
        .control("PP", [])
        .control("nf", [])
        .text([text.to_string().into()])
        .control("fi", [])
        .to_writer(page)
}
