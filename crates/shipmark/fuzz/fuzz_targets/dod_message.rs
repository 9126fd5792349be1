//! Fuzzes `dod_message`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(DOD_MESSAGE);
