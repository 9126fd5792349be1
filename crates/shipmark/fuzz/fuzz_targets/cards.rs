//! Fuzzes `cards`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(CARDS);
