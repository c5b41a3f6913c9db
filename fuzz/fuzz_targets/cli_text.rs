//! Text that the command reads. Each input is tried as a conductor and as a file of numbers.
#![no_main]

#[allow(dead_code)]
#[path = "../../crates/cli/src/args.rs"]
mod args;
#[path = "../../crates/cli/src/numbers/syntax.rs"]
mod syntax;
#[path = "../../crates/cli/src/text.rs"]
mod text;

use realcyclo::general::integer::BigInt;
use realcyclo::general::{Conductor, MAX_DEGREE};

const Q: u64 = (1 << 62) - 57;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(text) = str::from_utf8(data) {
        conductor(text);
    }
    numbers(data);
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

/// The command's reader of number files: it never panics, and never loses or invents a digit.
fn numbers(data: &[u8]) {
    let text = text::decode(data);
    assert!(!text.contains(['\r', '\u{feff}']));
    let parsed = syntax::parse(&text, |number| {
        let exact: BigInt = number.to_string().parse().unwrap();
        assert_eq!((exact % Q + Q) % Q, number.residue(Q).into());
        Ok(number.digits.to_owned())
    });
    match parsed {
        Ok(numbers) => {
            let code = text.lines().flat_map(|line| line.split('#').next());
            let runs = code.flat_map(|line| line.split(|c: char| !c.is_ascii_digit()));
            assert!(runs.filter(|run| !run.is_empty()).eq(&numbers));
        }
        Err(error) => {
            assert!((1..=text.lines().count().max(1)).contains(&error.line));
            assert!(!error.message.contains(char::is_control));
        }
    }
}
