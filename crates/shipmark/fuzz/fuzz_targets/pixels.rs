//! Fuzzes `pixels`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(PIXELS);
