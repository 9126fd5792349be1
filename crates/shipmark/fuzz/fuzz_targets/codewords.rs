//! Fuzzes `codewords`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(CODEWORDS);
