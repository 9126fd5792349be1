//! Assembling any segments in any order.

use pdf417_codec::{
    Assembler, Assembly, Columns, EncodeOptions, FileId, MacroFile, PendingFile, Rows, split,
};

use crate::{codewords, testdata};

/// Stands between the codewords of two symbols.
const SEPARATOR: u16 = 1023;
/// Small enough for a fuzzer to reach.
const MEMORY_LIMIT: usize = 4096;

pub(crate) fn run(input: &[u8]) -> bool {
    let mut assembler = Assembler::with_limit(MEMORY_LIMIT);
    let mut given = 0;
    let mut has_completed = false;
    for symbol in codewords::from_bytes(input).split(|&codeword| codeword == SEPARATOR) {
        let Ok(content) = codewords::decode_data(symbol) else {
            let oldest = assembler
                .pending()
                .next()
                .map(|pending| pending.file().id().clone());
            assert!(oldest.is_none_or(|id| assembler.abort(&id).is_some()));
            continue;
        };
        given += content.bytes().len();
        if let Ok(Assembly::Complete(file)) = assembler.push(content) {
            assert!(file.bytes().len() <= given);
            file.text();
            has_completed = true;
        }
        let segments = assembler.pending().flat_map(PendingFile::segments);
        assert!(segments.map(|segment| segment.bytes().len()).sum::<usize>() <= MEMORY_LIMIT);
    }
    for pending in assembler.pending() {
        assert!(!pending.to_string().is_empty());
    }
    has_completed
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let options = EncodeOptions::new()
        .columns(Columns::of::<5>())
        .max_rows(Rows::of::<30>());
    let plain = MacroFile::new(FileId::of::<17>());
    let described = plain
        .clone()
        .with_timestamp(1 << 30)
        .with_checksum(7)
        .with_name("cargo");
    let files = [plain, described.expect("a name in ASCII")];
    let messages = testdata::dod_messages();
    let short = messages
        .iter()
        .map(|message| &message[..message.len().min(400)]);
    short
        .zip(files.iter().cycle())
        .map(|(message, file)| {
            let symbols = split(message, file, &options).expect("room for the control block");
            let data = symbols.iter().rev().map(|symbol| {
                let codewords = symbol.codewords();
                &codewords[1..usize::from(codewords[0])]
            });
            codewords::to_bytes(&data.collect::<Vec<_>>().join(&SEPARATOR))
        })
        .collect()
}
