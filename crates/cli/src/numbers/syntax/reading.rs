//! What the readers of all forms share: what is wanted, where numbers go, and errors.

use super::number::Number;
use super::tokens::quote;

pub const MAX_NUMBERS: usize = 1 << 22;

/// What the numbers of a file stand for.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    PowerCoefficients,
    VCoefficients,
    Primes,
}

/// A file that states its own basis or modulus must agree with this.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub meaning: Meaning,
    pub modulus: Option<u64>,
}

pub struct Fault<'a> {
    /// A slice of the file's text, which gives the line.
    pub at: &'a str,
    pub message: String,
}

pub type Result<'a, T = ()> = std::result::Result<T, Fault<'a>>;

pub fn fault<T>(at: &str, message: impl Into<String>) -> Result<'_, T> {
    let message = message.into();
    Err(Fault { at, message })
}

pub fn number(word: &str) -> Result<'_, Number<'_>> {
    Number::new(word).or_else(|message| fault(word, message))
}

impl Wanted {
    /// `what` is in powers of x.
    pub fn allow_powers<'a>(self, at: &'a str, what: &str) -> Result<'a> {
        let remedy = match self.meaning {
            Meaning::PowerCoefficients => return Ok(()),
            Meaning::VCoefficients => "add --basis power, or give a list of V coefficients",
            Meaning::Primes => "expected a list of primes",
        };
        fault(at, format!("{what} is in powers of x: {remedy}"))
    }

    /// The file's numbers are residues modulo `word`.
    pub fn allow_modulus(self, word: &str) -> Result<'_> {
        let stated = number(word)?.small();
        let cause = match self.modulus {
            Some(q) if stated == Some(q) => return Ok(()),
            Some(q) => format!("--modulus is {q}"),
            None if self.meaning == Meaning::Primes => "a list of primes is wanted".to_owned(),
            None => "there is no --modulus".to_owned(),
        };
        let message = format!("the file is modulo {}, but {cause}", quote(word));
        fault(word, message)
    }
}

type Store<'s> = &'s mut dyn FnMut(usize, Number<'_>) -> std::result::Result<(), String>;

pub struct Reading<'s> {
    pub wanted: Wanted,
    store: Store<'s>,
}

impl<'s> Reading<'s> {
    pub fn new(wanted: Wanted, store: Store<'s>) -> Self {
        Self { wanted, store }
    }

    pub fn put<'a>(&mut self, at: &'a str, index: usize, number: Number<'_>) -> Result<'a> {
        if index >= MAX_NUMBERS {
            return fault(at, format!("a list may have at most {MAX_NUMBERS} numbers"));
        }
        (self.store)(index, number).or_else(|message| fault(at, message))
    }
}
