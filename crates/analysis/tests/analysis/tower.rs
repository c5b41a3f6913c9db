use fastrand::Rng;
use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::{Basis, Conductor, Plan};
use realcyclo_analysis::{Error, Tower, norm, trace};
use std::io::Write;
use std::process::{Command, Stdio};

/// Each kind of step: halvings, p-th powers below and above 19, and last steps of many orders.
const CONDUCTORS: [u64; 25] = [
    3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 18, 20, 23, 36, 43, 54, 64, 81, 94, 100, 112, 121, 164, 250,
    529,
];
/// Primes at which Ψ_n splits, stays whole or ramifies, and the largest below 2^62.
const PRIMES: [u64; 6] = [2, 3, 5, 7, 3329, (1 << 62) - 57];

fn conductor(n: u64) -> Conductor {
    Conductor::new(n).unwrap()
}

fn random(length: usize, bound: i64, seed: u64) -> Vec<BigInt> {
    let mut random = Rng::with_seed(seed);
    Vec::from_iter((0..length).map(|_| random.i64(-bound..=bound).into()))
}

fn residue(x: &BigInt, q: u64) -> u64 {
    ((x % q + q) % q).try_into().unwrap()
}

fn residues(a: &[BigInt], q: u64) -> Vec<u64> {
    a.iter().map(|x| residue(x, q)).collect()
}

/// The lines that PARI prints, or `None` if it is not installed.
fn pari(script: String) -> Option<Vec<String>> {
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "100M"]);
    let started = gp.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut gp = started.ok()?;
    let mut input = gp.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()).unwrap());
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    Some(output.lines().map(String::from).collect())
}

#[test]
fn norms_traces_and_inverses_match_pari_in_both_bases() {
    let mut script = String::from(
        "V(j) = if(j, 2 * polchebyshev(j, 1, x / 2), 1);\n\
         psin(n) = my(c = polcyclo(n), m = poldegree(c) / 2); \
           sum(j = 0, m, polcoef(c, m + j) * V(j));\n\
         inverse(a, f, q) = iferr(Vecrev(liftall(1 / Mod(a * Mod(1, q), f * Mod(1, q))), \
           poldegree(f)), e, \"none\");\n",
    );
    let mut found = Vec::new();
    for n in CONDUCTORS {
        let (ring, m) = (conductor(n), conductor(n).degree());
        let in_v = random(m, if m < 20 { 1 << 40 } else { 9 }, n);
        let powers = integer::to_power(&in_v).unwrap();
        script += &format!("f = psin({n}); c = {in_v:?}; a = sum(j = 1, #c, c[j] * V(j - 1));\n");
        script += "print(norm(Mod(a, f))); print(trace(Mod(a, f)));\n";
        let exact = [norm, trace].map(|of| of(ring, Basis::V, &in_v).unwrap());
        let by_powers = [norm, trace].map(|of| of(ring, Basis::Power, &powers).unwrap());
        assert_eq!(exact, by_powers, "{n}");
        found.extend(exact.iter().map(|value| (n, value.to_string())));
        for q in PRIMES {
            script += &format!("print(inverse(a, f, {q}));\n");
            let (tower, a) = (Tower::new(ring, q, Basis::Power), residues(&powers, q));
            let tower = tower.unwrap();
            let modular = [tower.norm(&a).unwrap(), tower.trace(&a).unwrap()];
            assert_eq!(modular[..], residues(&exact, q), "{n} {q}");
            found.push(match tower.inverse(&a) {
                Ok(inverse) => (n, format!("{inverse:?}")),
                Err(Error::NotUnit) => (n, "none".into()),
                Err(error) => panic!("{error}"),
            });
        }
    }
    assert!(found.iter().filter(|line| line.1 == "none").count() > 10);
    let Some(expected) = pari(script) else {
        // Unlike `eprintln!`, this is not captured.
        return writeln!(std::io::stderr(), "skipped: PARI's gp is not installed").unwrap();
    };
    assert_eq!(found.len(), expected.len());
    for ((n, found), expected) in found.iter().zip(&expected) {
        assert_eq!(found, expected, "n = {n}");
    }
}

#[test]
fn inverses_multiply_to_one_at_large_degrees_and_composite_moduli() {
    for n in [5120, 1 << 14, 2 * 2187, 4 * 1019, 37 * 37] {
        for q in [5119, 1 << 32, 3 * 5 * 3329] {
            let ring = conductor(n);
            let tower = Tower::new(ring, q, Basis::V).unwrap();
            let plan = Plan::new(ring, q, Basis::V).unwrap();
            let elements = (0..100).map(|seed| residues(&random(ring.degree(), 1 << 50, seed), q));
            let mut units = elements.filter_map(|a| Some((tower.inverse(&a).ok()?, a)));
            let (inverse, a) = units.next().unwrap();
            assert_eq!(plan.mul(&a, &inverse), plan.reduce(&[1]), "{n} {q}");
        }
    }
}

#[test]
fn large_exact_norms_have_the_right_residues() {
    for n in [2560, 729, 8 * 47] {
        let (ring, q) = (conductor(n), 1_000_003);
        let a = random(ring.degree(), 2559, n);
        let tower = Tower::new(ring, q, Basis::V).unwrap();
        let exact = norm(ring, Basis::V, &a).unwrap();
        assert_eq!(residue(&exact, q), tower.norm(&residues(&a, q)).unwrap());
    }
}

#[test]
fn a_constant_meets_the_bound_on_its_norm() {
    for (n, c) in [(47, -4), (47, 4), (16, -256), (27, 0), (27, -1), (3, -7)] {
        let (ring, c) = (conductor(n), BigInt::from(c));
        let power = c.pow(ring.degree() as u32);
        assert_eq!(norm(ring, Basis::V, &[c]), Ok(power), "{n}");
    }
}

#[test]
fn short_lists_are_padded_and_large_words_reduced() {
    for n in [3, 20] {
        let (ring, tower) = (conductor(n), Tower::new(conductor(n), 7, Basis::V).unwrap());
        assert_eq!(tower.inverse(&[]), Err(Error::NotUnit));
        assert_eq!((tower.norm(&[]), tower.trace(&[])), (Ok(0), Ok(0)));
        assert_eq!(tower.inverse(&[u64::MAX - 4]), tower.inverse(&[4]));
        assert_eq!(tower.inverse(&[4]).unwrap().len(), ring.degree());
        assert_eq!(norm(ring, Basis::Power, &[]), Ok(BigInt::ZERO));
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let refusal = |n, a: &[BigInt]| norm(conductor(n), Basis::V, a).unwrap_err().to_string();
    assert!(refusal(1 << 20, &random(1 << 10, 1, 0)).ends_with("at most 524288"));
    assert!(refusal(8209, &random(4104, 2559, 0)).ends_with("at most 65408"));
    assert!(refusal(20, &random(5, 1, 0)).starts_with("the number of coefficients is 5"));
    let tower = Tower::new(conductor(20), 7, Basis::V).unwrap();
    assert!(tower.inverse(&[1; 5]).is_err() && tower.trace(&[1; 5]).is_err());
    for q in [0, 1, u64::MAX] {
        let error = Tower::new(conductor(3), q, Basis::V).unwrap_err();
        assert!(error.to_string().contains("modulus"));
    }
}
