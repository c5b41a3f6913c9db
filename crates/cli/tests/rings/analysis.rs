//! `cond`, `roots`, `scan`, `params` and `lwe`, run as a user runs them.

use realcyclo::kem::{Kem512, Kem768, Kem1024, ParameterSet};
use serde_json::{Value, json};
use std::process::{Command, Output};

/// Runs in a folder that has the file `primes`, which is standard input too.
fn run(arguments: &str, primes: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("primes");
    std::fs::write(&path, primes).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_realcyclo"));
    command.args(arguments.split(' ')).current_dir(&folder);
    command
        .stdin(std::fs::File::open(path).unwrap())
        .output()
        .unwrap()
}

/// What is printed, with the padding of tables squeezed out.
fn printed(arguments: &str, primes: &str) -> String {
    let output = run(arguments, primes);
    // A progress bar is for terminals only.
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{arguments}: {output:?}"
    );
    let text = String::from_utf8(output.stdout).unwrap();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn report(arguments: &str) -> Value {
    serde_json::from_str(&printed(&format!("{arguments} --json"), "")).unwrap()
}

#[track_caller]
fn assert_prints(arguments: &str, parts: &[&str]) {
    let text = printed(arguments, "");
    for part in parts {
        assert!(text.contains(part), "{arguments}: no {part:?} in {text}");
    }
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    let error = found.as_f64().unwrap() - expected;
    assert!(error.abs() < tolerance, "{found}, not {expected}");
}

#[test]
fn cond_reports_both_norms_and_the_bound() {
    let v = report("cond --conductor 2^4*5");
    assert_near(&v["frobenius"], 19.7636029, 1e-6);
    assert_near(&v["spectral"], 5f64.sqrt(), 1e-6);
    assert_near(&v["paper_bound"], 114f64.sqrt() * 20.0, 1e-6);
    let power = report("cond --conductor 320 --basis power");
    assert_near(&power["frobenius"], 1.64260849e31, 1e24);
    assert_eq!(power["paper_bound"], Value::Null);
    assert_eq!([&v["gamma"], &power["gamma"]], [&json!(4), &Value::Null]);

    assert_prints(
        "cond --conductor 80",
        &["| Frobenius | 19.7636 | 213.542 |", "gamma = 4"],
    );
    assert_prints(
        "cond --conductor 320 --basis power",
        &["| spectral | 1.24520e31 | none |"],
    );
}

#[test]
fn roots_lists_values_and_orders() {
    // Ψ_5 = x² + x − 1 = (x − 3)(x − 7) mod 11.
    let found = report("roots --conductor 5 --modulus 11");
    assert_eq!(
        found["roots"],
        json!([{ "value": 3, "order": 5 }, { "value": 7, "order": 10 }])
    );
    let found = report("roots --conductor 8 --modulus 13 --family cyclotomic");
    assert_eq!(
        found["roots"],
        json!([{ "value": 5, "order": 4 }, { "value": 8, "order": 4 }])
    );
    assert_eq!(found["small_factors"][0]["log2_bias_v"], Value::Null);

    let found = report("roots --conductor 1280 --modulus 8380417");
    assert_eq!([&found["factor_count"], &found["factor_degree"]], [64, 4]);
    assert_eq!([&found["roots"], &found["small_factors"]], [&json!([]); 2]);
}

#[test]
fn roots_tells_a_weak_ring_from_the_artefact() {
    let verdicts = |weak: bool| {
        json!({
            "small_set": false,
            "small_error_strict": weak,
            "small_error_paper": true,
            "bias_v": false,
            "bias_power": weak,
        })
    };
    let weak = "roots --conductor 1792 --modulus 2687 --sigma 3";
    assert_eq!(report(weak)["vulnerable"], verdicts(true));
    assert_prints(
        weak,
        &[
            "| x^2 - 2686 | 2 |",
            "| small error, strict | flagged | 1 of 192 |",
        ],
    );
    let shipped = "roots --conductor 2560 --modulus 5119 --eta 4";
    let found = report(shipped);
    assert_eq!(found["vulnerable"], verdicts(false));
    let factors = &found["v_factors"][4];
    assert_eq!([&factors["degree"], &factors["count"]], [32, 16]);
    assert_near(&factors["log2_constant_bias"], -27.0, 0.5);
}

#[test]
fn roots_explains_the_artefact_and_shortens_its_list() {
    let arguments = "roots --conductor 320 --modulus 1279 --sigma 3";
    let parts = ["| bias, V basis | passed |", "artefact", "56 more (--all)"];
    assert_prints(arguments, &parts);
    let all = printed(&format!("{arguments} --all"), "");
    assert!(all.contains("| 8 | 8 | 2^-36.3 |") && !all.contains("more (--all)"));
}

#[test]
fn roots_lists_a_weak_root_of_large_order_first() {
    // By order, this is root 24 of 35.
    let first_row = "-| | x - 129 | 568 | 2^-76.7 | 2^-61.2 | yes |";
    assert_prints("roots --conductor 71 --modulus 569 --eta 2", &[first_row]);
}

#[test]
fn roots_says_when_the_bias_costs_too_much() {
    let arguments = "roots --conductor 1024 --modulus 8380417";
    let found = report(arguments);
    assert_eq!(found["roots"].as_array().unwrap().len(), 256);
    assert_eq!(found["bias_too_costly"], true);
    assert_eq!(found["vulnerable"]["bias_v"], Value::Null);
    assert_prints(arguments, &["| bias, V basis | unknown | too costly |"]);
}

#[test]
fn scan_repeats_the_papers_experiment() {
    let found = report("scan");
    let length = |key: &str| found[key].as_array().unwrap().len();
    assert_eq!(
        ["conductors", "primes", "counts", "flagged"].map(length),
        [24, 265, 36, 18]
    );
    for count in found["counts"].as_array().unwrap() {
        let expected = match ["family", "test"].map(|key| count[key].as_str().unwrap()) {
            ["real", "small_error_paper"] => [6, 11],
            ["real", "small_error_strict"] | ["cyclotomic", "small_error_paper"] => [0, 1],
            _ => [0, 0],
        };
        assert_eq!([&count["roots"], &count["binomials"]], expected, "{count}");
    }
}

#[test]
fn scan_takes_ranges() {
    let arguments =
        "scan --p 7 --s 1 --r 7..8 --degree 2..999 --modulus 2680..2690 --sigma 2,24..25";
    let found = report(arguments);
    assert_eq!(found["conductors"], json!([896, 1792]));
    assert_eq!(found["primes"], json!([2683, 2687, 2689]));
    assert_prints(
        arguments,
        &["| real | 1792 | (7, 1, 8, 2687) | x^2 - 2686 | 2 | - | 2, 24 | all |"],
    );
    assert_eq!(report("scan --modulus 3..7")["skipped_pairs"], 7);
}

#[test]
fn scan_reads_primes_from_a_file_or_standard_input() {
    let text = printed(
        "scan --primes primes",
        "\u{feff}# two\r\n2887\r\n2687\r\n2887\r\n",
    );
    assert!(text.contains("Primes: 2.") && text.contains("(19, 2, 2, 2887) | x - 698 | 3 |"));
    assert_eq!(printed("scan --primes -", "[2687, 2887]"), text);
    let json = printed("scan --primes - --json", "[2687, 2887]");
    for file in [",q\n0,2687\n1,2887", "2.687e+03\n2.887e+03", &json] {
        assert_eq!(printed("scan --primes -", file), text);
    }
}

#[test]
fn params_describes_the_shipped_sets_and_ml_kem() {
    fn sizes<P: ParameterSet>() -> [usize; 2] {
        [P::ENCAPSULATION_KEY_LEN, P::CIPHERTEXT_LEN]
    }
    let expected = [
        ("kem512", sizes::<Kem512>(), 115.9),
        ("ML-KEM-512", [800, 768], 118.6),
        ("kem768", sizes::<Kem768>(), 180.5),
        ("ML-KEM-768", [1184, 1088], 182.2),
        ("kem1024", sizes::<Kem1024>(), 255.2),
        ("ML-KEM-1024", [1568, 1568], 255.2),
    ];
    let sets = report("params")["sets"].take();
    for (i, (name, sizes, bits)) in expected.into_iter().enumerate() {
        let set = &sets[i];
        assert_eq!(set["name"], name);
        assert_eq!(
            [&set["encapsulation_key_bytes"], &set["ciphertext_bytes"]],
            sizes
        );
        assert_near(&set["core_svp_bits"], bits, 0.05);
    }
    assert_eq!(
        report("params --set 768")["sets"],
        json!([sets[2], sets[3]])
    );
    assert_prints(
        "params --set kem1024",
        &["| 1696 | 1664 | 158.4 | 874 | 255.2 |"],
    );
}

#[test]
fn params_bounds_the_failures_of_a_users_set() {
    let own = |q: u32| format!("params --conductor 80 --modulus {q} --eta 2 --du 6 --dv 4");
    assert_eq!(report(&own(479))["sets"][0]["log2_failure"], Value::Null);
    let expected = realcyclo_analysis::Parameters::new(80, 479, 2, 6, 4)
        .unwrap()
        .failure(|_, _| {});
    let set = report(&(own(479) + " --failure"))["sets"][0].take();
    assert_near(&set["log2_failure"], expected.log2_probability, 1e-9);
    assert_near(
        &set["log2_boosting_work"],
        expected.log2_boosting_work,
        1e-9,
    );
    assert_near(&set["log2_grover_work"], expected.log2_grover_work, 1e-9);
    assert_near(&set["rounding_proxy"], expected.rounding_proxy, 1e-9);
    assert_prints(
        &(own(479) + " --failure"),
        &["| custom | <= 2^-", "message shrinks"],
    );
    assert_prints(&(own(41) + " --failure"), &["| custom | no bound |"]);
}

#[test]
fn params_says_when_a_ring_cannot_be_declared() {
    let own = |n, q| format!("params --conductor {n} --modulus {q} --eta 2 --du 10 --dv 4");
    let cause = "cannot be declared: the modulus must be 1 or -1 modulo the conductor";
    assert_prints(&own(1280, 3329), &[cause, "are 1279 and 5119."]);
    assert_prints(&own(1280, 1021), &[cause, "can is 1279."]);
    assert_prints(&own(80, 1279), &["r of 8", "No modulus"]);
    let refusal = |q| report(&own(1280, q))["sets"][0]["undeclarable"].take();
    assert_eq!(refusal(3329)["nearest_moduli"], json!([1279, 5119]));
    assert_eq!(refusal(5119), Value::Null);
}

#[test]
fn lwe_takes_each_kind_of_secret_and_modulus() {
    let manual = include_str!("../../../../docs/parameters.md");
    let shown = manual.split_once("$ realcyclo ").unwrap().1;
    let (arguments, shown) = shown.split_once('\n').unwrap();
    let table = Vec::from_iter(shown.split("```").next().unwrap().split_whitespace());
    assert_prints(arguments, &[&table.join(" "), "| 331 |"]);

    let ml_kem = "lwe --degree 256 --rank 3 --modulus 3329";
    let block_size = |flags| report(&format!("{ml_kem} {flags}"))["block_size"].as_u64();
    assert_eq!(block_size("--eta 2"), Some(624));
    assert_eq!(block_size("--sigma 1 --secret binomial:2"), Some(624));
    assert_eq!(block_size("--eta 2 --secret gaussian:1"), Some(624));
    assert!(block_size("--eta 2 --secret binomial:1").unwrap() < 624);
    assert_eq!(block_size("--sigma 1e6"), None);
}

#[test]
fn the_help_names_every_json_key() {
    fn keys(value: &Value) -> Vec<&String> {
        match value {
            Value::Object(map) => map.keys().chain(map.values().flat_map(keys)).collect(),
            Value::Array(list) => list.iter().flat_map(keys).collect(),
            _ => Vec::new(),
        }
    }
    for arguments in [
        "cond --conductor 20",
        "roots --conductor 80 --modulus 79",
        "scan --p 7 --modulus 2687..2687",
        "params --conductor 80 --modulus 479 --eta 2 --du 6 --dv 4",
        "lwe --degree 64 --modulus 3329 --eta 2",
    ] {
        let (command, _) = arguments.split_once(' ').unwrap();
        let help = printed(&format!("{command} --help"), "");
        let listed = help.split_once("JSON keys").unwrap().1;
        let words = Vec::from_iter(listed.split(|c: char| !c.is_alphanumeric() && c != '_'));
        for key in keys(&report(arguments)) {
            assert!(words.contains(&key.as_str()), "{command}: {key}");
        }
    }
}

#[test]
fn refusals_name_the_cause() {
    let own = "params --conductor 5120 --modulus 5119 --eta 3";
    for (arguments, primes, cause) in [
        ("cond --conductor 2", "", "at least 3"),
        ("cond --conductor 2^40", "", "at most 4096"),
        ("cond --conductor 2^64", "", "2^64 or more"),
        ("cond --conductor 5120 --basis power", "", "above 1e308"),
        (
            "roots --conductor 80 --modulus 3327",
            "",
            "3327 is not an odd prime",
        ),
        (
            "roots --conductor 80 --modulus 5",
            "",
            "divides the conductor",
        ),
        ("roots --conductor 2^30 --modulus 7", "", "at most 16384"),
        (
            "roots --conductor 25 --modulus 7 --family cyclotomic",
            "",
            "is odd",
        ),
        (
            "roots --conductor 80 --modulus 7 --sigma -1",
            "",
            "sigma is -1",
        ),
        (
            "roots --conductor 80 --modulus 7 --sigma nan",
            "",
            "sigma is NaN",
        ),
        ("roots --conductor 80 --modulus 7 --eta 0", "", "eta is 0"),
        (
            "roots --conductor 80 --modulus 7 --eta 2 --sigma 2",
            "",
            "cannot be used with",
        ),
        ("scan --primes absent", "", "cannot read absent"),
        (
            "scan --primes primes",
            "2687\n2688",
            "primes, line 2: 2688 is not an odd prime",
        ),
        ("scan --primes primes", "-7", "-7 is not an odd prime"),
        ("scan --primes primes", "99999999999999999999", "below 2^64"),
        ("scan --primes primes", "[]", "empty"),
        ("scan --modulus 24..28", "", "no odd prime"),
        ("scan --modulus 9..3", "", "range is empty"),
        ("scan --modulus 3..2^40", "", "width of the range"),
        ("scan --degree 1..1", "", "no conductor"),
        ("scan --r 20 --degree 1..2^40", "", "at most 16384"),
        ("scan --sigma 1..1000", "", "more than 64"),
        ("scan --sigma 0", "", "sigma is 0"),
        (
            "lwe --degree 2^18 --modulus 7 --eta 2",
            "",
            "at most 131072",
        ),
        ("lwe --degree 8 --modulus 1 --eta 2", "", "at least 2"),
        ("lwe --degree 8 --modulus-bits -3 --eta 2", "", "-3.0 bits"),
        ("lwe --degree 8 --eta 2", "", "--modulus-bits"),
        ("lwe --degree 8 --modulus 7", "", "--sigma"),
        (
            "lwe --degree 8 --modulus 7 --eta 2 --sigma 1",
            "",
            "cannot be used with",
        ),
        (
            "lwe --degree 8 --modulus 7 --eta 2 --secret gaussian",
            "",
            "gaussian:SIGMA",
        ),
        ("params --set 256", "", "kem512, kem768, kem1024"),
        (own, "", "--du"),
        (&format!("{own} --du 14 --dv 4"), "", "d_u is 14"),
        (
            &format!("{own} --du 11 --dv 4 --set 512"),
            "",
            "cannot be used with",
        ),
    ] {
        let output = run(arguments, primes);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(1 | 2)), "{message}");
        assert!(message.contains(cause), "{arguments}: {message}");
        assert!(output.stdout.is_empty());
    }
}
