//! The `fxacml` command.

fn main() -> std::process::ExitCode {
    fxacml::run()
}
