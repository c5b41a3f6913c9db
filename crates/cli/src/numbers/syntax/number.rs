//! One whole number, which may be written as a float.

use super::tokens::{is_digits, quote, split_sign, unquoted};
use std::{borrow::Cow, fmt};

/// Spreadsheets write a number in full below this, and round it from here on.
const NEVER_ROUNDED: u64 = 100_000_000_000;
/// `%g` rounds to this many digits, and `%e` and NumPy's `print` to more. All write a small `e`.
const PRINTED_DIGITS: usize = 6;
/// From here on, a double cannot hold every whole number.
const EXACT_DOUBLES: u64 = 1 << 53;

/// A whole number of any size.
pub struct Number<'a> {
    pub is_negative: bool,
    /// One or more ASCII digits.
    pub digits: Cow<'a, str>,
}

impl<'a> Number<'a> {
    pub fn new(word: &'a str) -> Result<Self, String> {
        // JSON and CSV writers quote numbers that are too large for a float.
        let (is_negative, magnitude) = split_sign(unquoted(word));
        let digits = match is_digits(magnitude) {
            true => magnitude.into(),
            false if unquoted(word).is_empty() => return Err("a cell is empty".into()),
            false => match whole_float(magnitude) {
                Ok(value) => value.to_string().into(),
                Err(cause) => return Err(format!("{} {cause}", quote(word))),
            },
        };
        Ok(Self {
            is_negative,
            digits,
        })
    }

    /// Its value, if that is in `0..2^64`.
    pub fn small(&self) -> Option<u64> {
        self.digits.parse().ok().filter(|_| !self.is_negative)
    }

    /// The residue in `0..modulus`.
    pub fn residue(&self, modulus: u64) -> u64 {
        let magnitude = self.digits.as_bytes().chunks(18).fold(0, |high, chunk| {
            let append = |sum, digit: &u8| 10 * sum + u128::from(digit - b'0');
            chunk.iter().fold(high, append) % u128::from(modulus)
        }) as u64;
        match self.is_negative && magnitude > 0 {
            true => modulus - magnitude,
            false => magnitude,
        }
    }
}

/// The value of `1.0` or `1.4E+03`, found on the digits alone, if its writer cannot have rounded it.
fn whole_float(text: &str) -> Result<u64, &'static str> {
    const NOT_WHOLE: &str = "is not a whole number";
    const ROUNDED: &str = "is so large that its writer may have rounded it: export it as an integer, with all its digits";
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let (shrinks, exponent) = split_sign(exponent);
    if !(is_digits(&digits) && is_digits(exponent)) {
        return Err(match text {
            "..." | "…" => "stands for numbers that were left out: write the whole list",
            _ if text.starts_with(|c: char| c.is_alphabetic() || "/%".contains(c)) => {
                "is not a whole number (a comment starts with #)"
            }
            _ if text.contains(['"', '\'', '_', '\u{a0}', '\u{202f}']) => {
                "is not a whole number (write it with no marks between its digits)"
            }
            _ => NOT_WHOLE,
        });
    }
    // No double has an exponent of four digits.
    let exponent = exponent.parse::<i64>().ok().filter(|&e| e < 1000);
    let exponent = exponent.ok_or("has too large an exponent")?;
    let unwritten = if shrinks { -exponent } else { exponent } - fraction.len() as i64;

    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let zeros = unwritten + (digits.len() - significant.len()) as i64;
    let scale = 10u64.checked_pow(u32::try_from(zeros).map_err(|_| NOT_WHOLE)?);
    let value = (significant.parse::<u64>().ok()).and_then(|value| value.checked_mul(scale?));
    // Zeros at the end may be padding, so they are no sign of rounding.
    let fills_format =
        text.contains('e') && significant.trim_start_matches('0').len() >= PRINTED_DIGITS;
    let limit = match unwritten > 0 {
        true if fills_format => return Err(ROUNDED),
        true => NEVER_ROUNDED,
        false => EXACT_DOUBLES,
    };
    value.filter(|&value| value < limit).ok_or(ROUNDED)
}

/// The number in plain ASCII, which `str::parse` takes.
impl fmt::Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        write!(f, "{sign}{}", self.digits)
    }
}
