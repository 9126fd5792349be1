//! `shipmark tag erase` and `shipmark tag format`

use jdtav_tag::{IMAGE_LEN, Model};

use super::memory::{self, Edit, Saving};
use crate::{
    error::{Result, Status},
    input::Input,
    output::Output,
};

/// Mark a tag as empty
///
/// Only the summary type and the two counts change. The old data stays in memory, where anyone
/// can read it.
#[derive(Debug, clap::Args)]
pub(super) struct Erase {
    /// The image, which is changed in place
    image: Output,

    /// Write the result here instead
    #[arg(short, long, value_name = "IMAGE")]
    output: Option<Output>,

    #[command(flatten)]
    saving: Saving,
}

/// Give a tag the JDTAV database tables, and mark it as empty
#[derive(Debug, clap::Args)]
pub(super) struct Format {
    /// The image, which is changed in place or created
    image: Output,

    /// Write the result here instead
    #[arg(short, long, value_name = "IMAGE")]
    output: Option<Output>,

    /// The kind of tag [default: that of a formatted image, else 128k]
    #[arg(long, value_parser = memory::model_parser(), ignore_case = true)]
    model: Option<Model>,

    #[command(flatten)]
    saving: Saving,
}

/// What is read before `image` is written: the same file, or standard input.
fn source(image: &Output) -> Input {
    match image {
        Output::Stdout => Input::Stdin,
        Output::Path(path) => Input::Path(path.clone()),
    }
}

impl Erase {
    pub(super) fn run(self) -> Result<Status> {
        let source = source(&self.image);
        let mut image = memory::load(&source)?;
        let changes = jdtav_tag::erase(&mut image).map_err(|cause| source.unreadable(cause))?;
        let edit = Edit {
            image,
            changes,
            ..Edit::default()
        };
        save(&self.saving, &edit, &self.image, self.output.as_ref())
    }
}

impl Format {
    pub(super) fn run(self) -> Result<Status> {
        let source = source(&self.image);
        let is_new = self.output.is_none()
            && source != Input::Stdin
            && memory::existing(&self.image).is_none();
        let mut image = if is_new {
            vec![0; IMAGE_LEN]
        } else {
            memory::load(&source)?
        };
        let model = self
            .model
            .or_else(|| Model::of_image(&image))
            .unwrap_or_default();
        let changes =
            jdtav_tag::format(&mut image, model).map_err(|cause| source.unreadable(cause))?;
        let edit = Edit {
            image,
            changes,
            formats: true,
            ..Edit::default()
        };
        save(&self.saving, &edit, &self.image, self.output.as_ref())
    }
}

fn save(
    saving: &Saving,
    edit: &Edit,
    image: &Output,
    elsewhere: Option<&Output>,
) -> Result<Status> {
    saving.save(edit, elsewhere.unwrap_or(image), None, &[])?;
    Ok(Status::Done)
}
