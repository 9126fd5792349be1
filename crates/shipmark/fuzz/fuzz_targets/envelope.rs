//! Fuzzes `envelope`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(ENVELOPE);
