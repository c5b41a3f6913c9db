//! The analysis commands.

mod cond;
mod declaration;
mod help;
mod lwe;
mod output;
mod params;
mod primes;
mod ranges;
mod roots;
mod scan;
mod v_factors;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Condition numbers of a ring's canonical embedding, and how much its products grow
    #[command(after_long_help = help::COND)]
    Cond(cond::Args),
    /// How Ψ_n factors mod q, and whether a root attack applies
    #[command(after_long_help = help::ROOTS)]
    Roots(roots::Args),
    /// The paper's root tests over many conductors and primes
    #[command(after_help = help::RANGES, after_long_help = [help::RANGES, help::SCAN].join("\n"))]
    Scan(scan::Args),
    /// Sizes, attack cost and failure bound of KEM parameter sets
    #[command(after_help = help::SETS, after_long_help = [help::SETS, help::PARAMS].join("\n"))]
    Params(params::Args),
    /// The cost of the primal attack on ring or module LWE
    #[command(after_long_help = help::LWE)]
    Lwe(lwe::Args),
}

impl Command {
    pub fn run(self, out: &mut dyn std::io::Write) -> anyhow::Result<()> {
        match self {
            Self::Cond(args) => args.run(out),
            Self::Roots(args) => args.run(out),
            Self::Scan(args) => args.run(out),
            Self::Params(args) => args.run(out),
            Self::Lwe(args) => args.run(out),
        }
    }
}
