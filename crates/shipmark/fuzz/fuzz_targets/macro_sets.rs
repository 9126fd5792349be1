//! Fuzzes `macro_sets`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(MACRO_SETS);
