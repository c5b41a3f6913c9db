//! The analysis commands.

mod cond;
mod output;
mod params;
mod primes;
mod ranges;
mod roots;
mod scan;
mod v_factors;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Condition numbers of a ring's canonical embedding
    Cond(cond::Args),
    /// How Ψ_n factors mod q, and whether a root attack applies
    Roots(roots::Args),
    /// The paper's root tests over many conductors and primes
    Scan(scan::Args),
    /// Sizes, attack cost and failure bound of KEM parameter sets
    Params(params::Args),
}

impl Command {
    pub fn run(self, out: &mut dyn std::io::Write) -> anyhow::Result<()> {
        match self {
            Self::Cond(args) => args.run(out),
            Self::Roots(args) => args.run(out),
            Self::Scan(args) => args.run(out),
            Self::Params(args) => args.run(out),
        }
    }
}
