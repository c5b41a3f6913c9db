//! The analysis commands.

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _out: &mut dyn std::io::Write) -> anyhow::Result<()> {
        match self {}
    }
}
