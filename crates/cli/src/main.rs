//! The `realcyclo` command.

fn main() {}
