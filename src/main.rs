//! The `fxacml` command.

fn main() {}
