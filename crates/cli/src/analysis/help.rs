//! What `--help` says of each analysis after its flags: further limits, and the JSON keys.

pub const COND: &str = "\
Values are right to six digits. The paper's bound is sqrt(6N)*(N + 1), where N + 1 is the size of
its cosine matrix. Gamma is the least number with max|a*b| <= gamma * sum|a| * max|b|, over the
coefficients in the V basis.

JSON keys, null where they do not apply:
  conductor, degree, basis, frobenius, spectral, paper_bound, gamma";

pub const ROOTS: &str = "\
The modulus is below 2^64. The time grows as the square of the degree if the polynomial splits.
The exact bias needs q <= 2^20, q times the number of factors <= 2^26, and k <= 2 in the V basis.
Its verdict is unknown if no computed bias is large but an irreducible factor has none.

JSON keys, null where they do not apply or were not computed:
  family, conductor, modulus, sigma, eta, degree, bias_too_costly
  factor_count, factor_degree: of the irreducible factors
  roots: a list of {value, order}
  small_factors: a list of {degree, constant, order, irreducible, small_set, small_error_strict,
      small_error_paper, log2_bias_v, log2_bias_power}, one for each x^degree - constant
  v_factors: a list of {degree, count, log2_constant_bias}
  vulnerable: {small_set, small_error_strict, small_error_paper, bias_v, bias_power}";

pub const RANGES: &str = "\
Conductors are n = 2^r*p^s. A range A..B includes both ends, and one number is a range too. The
defaults are the paper's. The cyclotomic counterpart Φ_(n/2) is tested when 4 divides n.";

pub const SCAN: &str = "\
It takes up to 10^7 pairs of a conductor and a prime, and 64 values of sigma.

JSON keys:
  conductors, primes, sigmas
  skipped_pairs: how many have a prime that divides the conductor
  counts: a list of {family, test, sigma, roots, binomials}
  flagged: a list of {family, conductor, p, s, r, modulus, factor, sigmas}, where factor is
      {degree, constant, order, irreducible}, and sigmas lists the flagged values for each of
      small_set, small_error_strict and small_error_paper";

pub const SETS: &str = "\
Without --set or a set of your own, all three shipped sets are shown, each beside ML-KEM of the
same dimension.";

pub const PARAMS: &str = "\
Eta is at most 64. The time of --failure grows as the square of the degree.

JSON keys, null where they do not apply or were not computed:
  sets: a list of {name, conductor, degree, modulus, eta, du, dv, encapsulation_key_bytes,
      ciphertext_bytes, block_size, core_svp_bits, noise_deviation, log2_failure,
      log2_boosting_work, log2_grover_work, rounding_variance, rounding_proxy, undeclarable},
      where undeclarable is {cause, nearest_moduli} if ring::declare! refuses the ring";

pub const LWE: &str = "\
A secret that is smaller than the error is scaled up to its size, and a larger one counts as no
larger than the error. The model starts at block size 40.

JSON keys, the last two null if no block size succeeds:
  degree, rank, modulus_bits, secret, error, block_size, core_svp_bits";
