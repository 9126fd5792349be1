//! Fuzzes `scanner_text`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(SCANNER_TEXT);
