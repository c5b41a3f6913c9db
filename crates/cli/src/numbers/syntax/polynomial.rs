//! An expanded polynomial in one variable, such as `x^3 - 2*x + 1`.

use super::number::Number;
use super::reading::{MAX_NUMBERS, Reading, Result, fault, number};
use super::tokens::{is_digits, quote, skip_blanks};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Whether a variable comes within the first terms, and no list opens before it.
pub fn is_one(text: &str) -> bool {
    let mut rest = Lexer(text);
    let mut previous = "";
    for _ in 0..40 {
        let token = rest.next();
        // Another letter alone is likelier a slip, or the unit in `5k`.
        let is_operand = rest.0.trim_start_matches(' ').starts_with(['+', '-', '−'])
            || is_product(previous)
            || is_power(rest.peek());
        match token {
            "[" | "{" => break,
            "x" => return true,
            _ if is_variable(token) && is_operand => return true,
            _ => previous = token,
        }
    }
    false
}

pub fn read<'a>(text: &'a str, reading: &mut Reading) -> Result<'a> {
    let mut parser = Parser {
        rest: Lexer(text),
        variable: None,
    };
    let (mut seen, mut depth) = (Vec::new(), 0usize);
    let mut is_negative = parser.rest.next_sign().unwrap_or(false);
    loop {
        // Brackets may group the terms of a long sum.
        while !is_negative && !parser.rest.is_at_factor() && parser.rest.accept("(") {
            depth += 1;
            is_negative = parser.rest.next_sign().unwrap_or(false);
        }
        let at = parser.rest.peek();
        let (mut coefficient, exponent) = parser.term(reading)?;
        coefficient.is_negative ^= is_negative;
        seen.resize(seen.len().max(exponent + 1), false);
        if std::mem::replace(&mut seen[exponent], true) {
            return fault(
                at,
                format!("two terms have degree {exponent}: collect them"),
            );
        }
        reading.put(at, exponent, coefficient)?;
        while depth > 0 && parser.rest.accept(")") {
            depth -= 1;
        }
        match parser.rest.next_sign() {
            Some(sign) => is_negative = sign,
            None => break,
        }
    }
    if depth > 0 {
        return unexpected(parser.rest.peek(), "`)`");
    }
    parser.rest.accept(";");
    match parser.rest.peek() {
        "" => (reading.wanted).allow_powers(skip_blanks(text), "this polynomial"),
        token => unexpected(token, "`+` or `-`"),
    }
}

fn unexpected<'a, T>(token: &'a str, expected: &str) -> Result<'a, T> {
    let message = match token {
        "" => format!("the polynomial ends before {expected}"),
        _ => format!(
            "expected {expected}, not {}: a polynomial must be expanded, with whole coefficients",
            quote(token)
        ),
    };
    fault(token, message)
}

/// One small letter, or capital X, Y, Z or T. Sage adds `bar` in a quotient ring.
fn is_variable(token: &str) -> bool {
    let letter = token.strip_suffix("bar").unwrap_or(token);
    matches!(letter.as_bytes(), [b'a'..=b'z' | b'T' | b'X'..=b'Z'])
}

fn is_product(token: &str) -> bool {
    matches!(token, "*" | "·" | "⋅" | "×")
}

fn is_power(token: &str) -> bool {
    matches!(token, "^" | "**") || token.starts_with(SUPERSCRIPTS)
}

/// Whether a sign is negative.
fn sign(token: &str) -> Option<bool> {
    matches!(token, "+" | "-" | "−").then_some(token != "+")
}

struct Parser<'a> {
    rest: Lexer<'a>,
    variable: Option<&'a str>,
}

impl<'a> Parser<'a> {
    fn term(&mut self, reading: &Reading) -> Result<'a, (Number<'a>, usize)> {
        if is_variable(self.rest.peek()) {
            return Ok((number("1")?, self.power()?));
        }
        let coefficient = if self.rest.accept("Mod") {
            self.residue(reading)?
        } else if self.rest.is_at_factor() {
            self.expect("(")?;
            let value = self.signed_number()?;
            self.expect(")").map(|()| value)?
        } else {
            self.signed_number()?
        };
        // As `2x` is a product, the next line must not pass for one.
        let is_on_line = self.rest.0.trim_start_matches(' ').starts_with('x');
        let exponent = match self.rest.peek() {
            "x" if is_on_line => self.power()?,
            token if is_product(token) => {
                self.rest.next();
                self.power()?
            }
            _ => 0,
        };
        Ok((coefficient, exponent))
    }

    /// What follows PARI's `Mod`.
    fn residue(&mut self, reading: &Reading) -> Result<'a, Number<'a>> {
        self.expect("(")?;
        let at = self.rest.peek();
        let value = self.signed_number().ok().filter(|_| self.rest.accept(","));
        let Some(value) = value else {
            return fault(
                at,
                "expected Mod(number, modulus): lift() a polynomial first",
            );
        };
        match self.rest.next() {
            modulus if is_digits(modulus) => reading.wanted.allow_modulus(modulus)?,
            other => return unexpected(other, "a modulus"),
        }
        self.expect(")").map(|()| value)
    }

    fn signed_number(&mut self) -> Result<'a, Number<'a>> {
        let is_negative = self.rest.next_sign().unwrap_or(false);
        let token = self.rest.next();
        if !token.starts_with(|c: char| c.is_ascii_digit()) {
            return unexpected(token, "a term");
        }
        let digits = number(token)?.digits;
        Ok(Number {
            is_negative,
            digits,
        })
    }

    /// The exponent of `x`, `x^2`, `x**2` or `x²`.
    fn power(&mut self) -> Result<'a, usize> {
        let name = self.rest.next();
        if !is_variable(name) {
            return unexpected(name, "a variable");
        }
        let first = *self.variable.get_or_insert(name);
        if first != name {
            return fault(name, format!("there are two variables, {first} and {name}"));
        }
        if !is_power(self.rest.peek()) {
            return Ok(1);
        }
        let token = match self.rest.next() {
            "^" | "**" => self.rest.next(),
            superscript => superscript,
        };
        if !(is_digits(token) || token.starts_with(SUPERSCRIPTS)) {
            return unexpected(token, "an exponent of 0 or more");
        }
        let raised = |c| SUPERSCRIPTS.iter().position(|&s| s == c);
        let append = |sum: usize, c: char| {
            let digit = c.to_digit(10).map(|d| d as usize).or(raised(c))?;
            Some(10 * sum + digit).filter(|&sum| sum < MAX_NUMBERS)
        };
        match token.chars().try_fold(0, append) {
            Some(exponent) => Ok(exponent),
            None => fault(
                token,
                format!(
                    "the exponent {} is too large: the limit is {}",
                    quote(token),
                    MAX_NUMBERS - 1
                ),
            ),
        }
    }

    fn expect(&mut self, mark: &str) -> Result<'a> {
        match self.rest.accept(mark) {
            true => Ok(()),
            false => unexpected(self.rest.peek(), &format!("`{mark}`")),
        }
    }
}

/// The text that is left. At its end, every token is empty.
struct Lexer<'a>(&'a str);

impl<'a> Lexer<'a> {
    fn peek(&mut self) -> &'a str {
        self.0 = skip_blanks(self.0);
        let text = self.0;
        let run = |fits: fn(char) -> bool| text.find(|c| !fits(c)).unwrap_or(text.len());
        let length = match text.chars().next() {
            None => 0,
            Some('0'..='9') => {
                let mantissa = run(|c| c.is_ascii_digit() || c == '.');
                mantissa + exponent_length(&text[mantissa..])
            }
            Some('a'..='z' | 'A'..='Z') => run(|c| c.is_ascii_alphanumeric() || c == '_'),
            Some(c) if SUPERSCRIPTS.contains(&c) => run(|c| SUPERSCRIPTS.contains(&c)),
            Some('*') if text.starts_with("**") => 2,
            Some(other) => other.len_utf8(),
        };
        &text[..length]
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.0 = &self.0[token.len()..];
        token
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && !self.next().is_empty()
    }

    /// Whether one number in brackets comes next, as in python-flint's `(-2)*x`.
    fn is_at_factor(&self) -> bool {
        let mut ahead = Lexer(self.0);
        let opens = ahead.accept("(");
        ahead.next_sign();
        opens && is_digits(ahead.next()) && ahead.accept(")")
    }

    fn next_sign(&mut self) -> Option<bool> {
        let is_negative = sign(self.peek())?;
        self.next();
        Some(is_negative)
    }
}

/// The length of the `e+03` that starts `text`, or 0.
fn exponent_length(text: &str) -> usize {
    let signed = text.strip_prefix(['e', 'E']);
    let digits = signed.map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match digits.filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        Some(digits) => {
            text.len()
                - digits
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .len()
        }
        None => 0,
    }
}
