//! Fuzzes `pdf_page`.
#![cfg_attr(fuzzing, no_main)]

shipmark_fuzz::program!(PDF_PAGE);
