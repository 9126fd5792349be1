//! Fuzzes `tag_image`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(TAG_IMAGE);
