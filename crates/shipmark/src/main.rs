//! The `shipmark` program.

fn main() -> std::process::ExitCode {
    shipmark::run().into()
}
