//! The `fxacml` command.

mod memory;

#[global_allocator]
static ALLOCATOR: memory::Checked = memory::Checked;

fn main() -> std::process::ExitCode {
    fxacml::run()
}
