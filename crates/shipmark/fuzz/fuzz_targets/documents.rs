//! Fuzzes `documents`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(DOCUMENTS);
