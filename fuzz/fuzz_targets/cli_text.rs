//! Text that the command reads. Each input is tried as a conductor, as a file of numbers, and as
//! numbers to write in each form.
#![no_main]

#[allow(dead_code)]
#[path = "../../crates/cli/src/args.rs"]
mod args;
#[allow(dead_code)]
#[path = "../../crates/cli/src/numbers/syntax/mod.rs"]
mod syntax;
#[path = "../../crates/cli/src/text.rs"]
mod text;

use realcyclo::general::integer::BigInt;
use realcyclo::general::{Conductor, MAX_DEGREE};
use syntax::{Meaning, Number, Wanted};

const Q: u64 = (1 << 62) - 57;
const WANTED: Wanted = Wanted {
    meaning: Meaning::PowerCoefficients,
    modulus: Some(Q),
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(text) = str::from_utf8(data) {
        conductor(text);
        float(text);
    }
    numbers(data);
    written(data);
});

/// A conductor as it is typed: it never panics, and an error's factorisation reads back.
fn conductor(text: &str) {
    let Ok(n) = args::whole_number(text) else {
        return;
    };
    match Conductor::new(n) {
        Ok(conductor) => assert!((1..=MAX_DEGREE).contains(&conductor.degree())),
        Err(error) => {
            if let Some((_, rest)) = error.to_string().split_once(&format!("{n} = ")) {
                assert_eq!(args::whole_number(rest.split(' ').next().unwrap()), Ok(n));
            }
        }
    }
}

/// A float that is read has the value that `f64` gives it.
fn float(text: &str) {
    if let (Ok(number), Ok(value)) = (Number::new(text), text.parse::<f64>()) {
        assert_eq!(number.to_string().parse(), Ok(value));
    }
}

/// The reader never panics, and in a plain list it never loses or invents a digit.
fn numbers(data: &[u8]) {
    let text = text::decode(data);
    assert!(!text.contains(['\r', '\u{feff}']));
    let mut numbers = Vec::new();
    let parsed = syntax::parse(&text, WANTED, |number| {
        let exact: BigInt = number.to_string().parse().unwrap();
        assert_eq!((exact % Q + Q) % Q, number.residue(Q).into());
        numbers.push(number.digits.into_owned());
        Ok(())
    });
    if let Err(error) = parsed {
        assert!((1..=text.lines().count().max(1)).contains(&error.line));
        assert!(!error.message.contains(char::is_control));
        return;
    }
    let code = || text.lines().flat_map(|line| line.split('#').next());
    let runs = code().flat_map(|line| line.split(|c: char| !c.is_ascii_digit()));
    let runs: Vec<_> = runs.filter(|run| !run.is_empty()).collect();
    let is_plain = |c: char| !c.is_alphabetic() && !".=%".contains(c);
    if code().all(|line| line.chars().all(is_plain)) && runs != numbers {
        let is_of_flint = runs.get(1).is_some_and(|q| q.parse() == Ok(Q)) && runs[2..] == numbers;
        let is_of_pandas = runs[0] == "0" && runs[2..].iter().step_by(2).eq(&numbers);
        let is_json = text.contains(':');
        assert!(is_of_flint || is_of_pandas || is_json);
    }
}

/// Any numbers read back from each form that tools write.
fn written(data: &[u8]) {
    let [form, rest @ ..] = data else { return };
    let words = rest.as_chunks().0.iter();
    // Shifted, so that 0, ±1 and short numbers are common.
    let values: Vec<_> = words
        .map(|&word| i32::from_le_bytes(word) >> (word[0] % 32))
        .collect();
    if values.is_empty() {
        return;
    }
    let residue = |x: i32| i64::from(x).rem_euclid(Q as i64) as u64;
    let each = |write: &dyn Fn(usize, i32) -> String| -> String {
        values
            .iter()
            .enumerate()
            .map(|(i, &x)| write(i, x))
            .collect()
    };
    let text = match form % 9 {
        0 => each(&|_, x| format!("{:.18e}\n", f64::from(x))),
        1 => format!("a = [{}];", each(&|_, x| format!("np.int64({x}), "))),
        2 => format!("array({values:?}, dtype=int32)"),
        3 => format!("coefficient\n{}", each(&|_, x| format!("{x}\n"))),
        4 => format!(",0\n{}", each(&|i, x| format!("{i},{x}\n"))),
        5 => each(&|i, x| format!("{x:+}*x^{i}\n")),
        6 => each(&|i, x| format!("Mod({x}, {Q})*t**{i} + ")) + &format!("0*t^{}", values.len()),
        7 => format!(
            "{} {Q} {}",
            values.len(),
            each(&|_, x| format!(" {}", residue(x)))
        ),
        _ => format!(r#"{{"modulus": {Q}, "coefficients": {values:?}}}"#),
    };
    let mut read = syntax::parse(&text, WANTED, |number| Ok(number.residue(Q))).unwrap();
    if form % 9 == 6 {
        assert_eq!(read.pop(), Some(0));
    }
    assert!(values.into_iter().map(residue).eq(read));
}
