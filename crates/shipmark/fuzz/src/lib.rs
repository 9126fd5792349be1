//! A fuzz target for each parser. `docs/contributing.md` says how to run them.
//!
//! A target is a module with two functions. `run` takes any bytes, and panics if a promise of the
//! parser is broken. `seeds` gives sound inputs for the fuzzer to start from.

mod cards;
mod codewords;
mod documents;
mod dod_message;
mod envelope;
mod fedex_message;
mod macro_sets;
mod pdf_page;
mod pixels;
mod scanner_text;
mod tables;
mod tag_image;
mod testdata;

use iso15434::{Findings, Record};

/// One parser under test.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The name of its program.
    pub name: &'static str,
    /// Tries one input, and tells whether the parser accepted it.
    pub run: fn(&[u8]) -> bool,
    /// Makes inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

macro_rules! targets {
    ($($constant:ident: $module:ident,)*) => {
        $(
            #[doc = concat!("The target `", stringify!($module), "`.")]
            pub const $constant: Target = Target {
                name: stringify!($module),
                run: $module::run,
                seeds: $module::seeds,
            };
        )*

        /// Every target.
        pub const TARGETS: &[Target] = &[$($constant),*];
    };
}

targets! {
    CARDS: cards,
    CODEWORDS: codewords,
    DOCUMENTS: documents,
    DOD_MESSAGE: dod_message,
    ENVELOPE: envelope,
    FEDEX_MESSAGE: fedex_message,
    MACRO_SETS: macro_sets,
    PDF_PAGE: pdf_page,
    PIXELS: pixels,
    SCANNER_TEXT: scanner_text,
    TABLES: tables,
    TAG_IMAGE: tag_image,
}

/// Makes a target's program. Built without `cargo fuzz`, it replays the files that it is given.
#[macro_export]
macro_rules! program {
    ($target:ident) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|input: &[u8]| {
            ($crate::$target.run)(input);
        });

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            for path in std::env::args_os().skip(1) {
                ($crate::$target.run)(&std::fs::read(path)?);
            }
            Ok(())
        }
    };
}

/// Whoever prints a finding slices the input with its span.
fn assert_spans_within(findings: &Findings, input: &[u8]) {
    for finding in findings {
        let span = finding.span.clone().unwrap_or_default();
        assert!(input.get(span).is_some(), "{finding:?}");
    }
}

/// Without a piece number a shipment gives up to 9,999 labels, which only slows the fuzzer.
fn first_piece(shipment: &Record) -> Record {
    let mut shipment = shipment.clone();
    if shipment.get("total_pieces").is_some() && shipment.get("piece").is_none() {
        shipment.set("piece", "1");
    }
    shipment
}

#[cfg(test)]
mod tests {
    use super::TARGETS;

    /// A fuzzer that starts only from refused inputs never gets past the first check.
    #[test]
    fn each_target_accepts_most_of_its_seeds() {
        for target in TARGETS {
            let seeds = (target.seeds)();
            let accepted = seeds.iter().filter(|seed| (target.run)(seed)).count();
            assert!(
                2 * accepted > seeds.len(),
                "{}: {accepted} of {}",
                target.name,
                seeds.len()
            );
        }
    }
}
