//! Fuzzes `tables`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(TABLES);
