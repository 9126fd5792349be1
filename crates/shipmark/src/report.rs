//! Errors, warnings and findings as people read them.

use std::fmt::Display;

use annotate_snippets::{Group, Level, Renderer};

use crate::terminal::{self, Visible};

/// Tells of an error that no rule of a specification stands behind.
pub fn error(message: impl Display) {
    tell(Level::ERROR, message);
}

/// Tells of something doubtful that no rule of a specification stands behind.
pub fn warning(message: impl Display) {
    tell(Level::WARNING, message);
}

/// Tells of something that is merely good to know.
pub fn note(message: impl Display) {
    tell(Level::NOTE, message);
}

fn tell(level: Level<'_>, message: impl Display) {
    let title = level.primary_title(Visible(message.to_string()).to_string());
    let text = Renderer::styled().render(&[Group::with_title(title)]);
    terminal::tell(format_args!("{text}\n"));
}
