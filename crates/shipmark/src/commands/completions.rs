//! `shipmark completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::{
    error::{Result, Status},
    terminal,
};

/// Print the script that completes commands and options in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  source <(shipmark completions bash)")]
pub(super) struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        // The generator panics if a write fails, so it is kept away from the pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "shipmark", &mut script);
        terminal::print_bytes(script)?;
        Ok(Status::Done)
    }
}
