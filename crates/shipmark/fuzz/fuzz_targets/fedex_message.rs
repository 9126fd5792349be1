//! Fuzzes `fedex_message`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(FEDEX_MESSAGE);
