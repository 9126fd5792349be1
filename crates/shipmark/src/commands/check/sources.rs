//! Tells what each input is, by its content.

use std::{
    fs::File,
    io::{self, Read, Seek},
};

use jdtav_tag::StandardMemory;

use crate::{error::Result, input::Input, limits, scan, shipments};

/// Enough to tell a tag's extended memory, and more than its standard memory has.
const START_BYTES: u64 = 4096;

/// An input. What came through a pipe is kept; a stored file is opened again in its turn.
pub(super) enum Source {
    Tag(Input, Vec<u8>),
    StandardMemory(Input, StandardMemory),
    Shipments(Input, Option<File>),
    /// Stored files that follow each other, so that they can be read side by side.
    Scans(Vec<Input>),
    PipedScan(Input, Vec<u8>),
}

/// Every file that `inputs` name, in order.
pub(super) fn open(inputs: &[Input]) -> Vec<Result<Source>> {
    let mut sources = Vec::new();
    for file in inputs.iter().flat_map(scan::files) {
        match (sources.last_mut(), file.and_then(Source::open)) {
            (Some(Ok(Source::Scans(run))), Ok(Source::Scans(more))) => run.extend(more),
            (_, source) => sources.push(source),
        }
    }
    sources
}

impl Source {
    fn open(input: Input) -> Result<Self> {
        let file = input.rewindable()?;
        let read = |most| start_of(&file, most).map_err(|cause| input.unreadable(cause));
        let is_piped = input == Input::Stdin || !input.as_given().is_file();
        let start = read(START_BYTES)?;
        let standard = StandardMemory::parse(&start).ok();
        Ok(if jdtav_tag::is_image(&start) {
            let image = read(limits::TAG_IMAGE_BYTES.most() + 1)?;
            let within_limit = limits::TAG_IMAGE_BYTES.check_so_far(image.len());
            within_limit.map_err(|cause| input.unreadable(cause))?;
            Self::Tag(input, image)
        } else if let Some(memory) = standard.filter(StandardMemory::is_formatted) {
            Self::StandardMemory(input, memory)
        } else if shipments::is_shipment_file(&file) {
            Self::Shipments(input, is_piped.then_some(file))
        } else if is_piped {
            let bytes = read(u64::MAX)?;
            Self::PipedScan(input, bytes)
        } else {
            Self::Scans(vec![input])
        })
    }

    pub(super) fn inputs(&self) -> &[Input] {
        match self {
            Self::Scans(inputs) => inputs,
            Self::Tag(input, _)
            | Self::StandardMemory(input, _)
            | Self::Shipments(input, _)
            | Self::PipedScan(input, _) => std::slice::from_ref(input),
        }
    }
}

fn start_of(mut file: &File, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}
