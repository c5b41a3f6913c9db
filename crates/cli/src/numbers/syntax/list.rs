//! One flat list, in brackets or not.

use super::reading::{Reading, Result, Wanted, fault, number};
use super::tokens::{quote, tokens, uncommented, unquoted};

/// Names that Sage, NumPy, SymPy and PARI put before a list that keeps its order.
const WRAPPERS: [&str; 5] = ["vector", "array", "Matrix", "Vecsmall", "List"];

pub fn has_brackets(text: &str) -> bool {
    let first = text.lines().map(uncommented).flat_map(tokens).next();
    first.is_some_and(|token| matches!(token, "[" | "(" | "{") || is_wrapper(token))
}

pub fn read<'a>(text: &'a str, reading: &mut Reading) -> Result<'a> {
    let lines = text.lines().map(uncommented).enumerate();
    let mut rest = lines.flat_map(|(line, content)| tokens(content).map(move |t| (line, t)));
    let (mut list, mut last_line) = (List::default(), 0);
    while let Some((line, token)) = rest.next() {
        if line != last_line {
            (list.separators, last_line) = (0, line);
        }
        if list.accept_mark(token)? {
            continue;
        }
        let word = match token {
            _ if token == "Mod" || is_exact_type(token) => {
                argument(token, rest.by_ref().map(|(_, t)| t), reading.wanted)?
            }
            _ if is_float_type(token) => return fault(token, inexact(token)),
            _ => token,
        };
        let value = number(word)?;
        reading.put(word, list.next_index(word)?, value)?;
    }
    list.finish(&text[text.len()..])
}

fn without_module(name: &str) -> &str {
    (name.strip_prefix("np.").or(name.strip_prefix("numpy."))).unwrap_or(name)
}

fn is_wrapper(name: &str) -> bool {
    WRAPPERS.contains(&without_module(name))
}

fn is_float_type(name: &str) -> bool {
    without_module(name).starts_with("float")
}

/// A type of NumPy, Sage, SymPy, GMP or FLINT in which the floats that we read are exact.
fn is_exact_type(name: &str) -> bool {
    let name = without_module(name);
    let sized = name.strip_prefix("int").or(name.strip_prefix("uint"));
    matches!(sized, Some("" | "8" | "16" | "32" | "64"))
        || matches!(
            name,
            "float64" | "object" | "Integer" | "ZZ" | "mpz" | "fmpz"
        )
}

fn inexact(name: &str) -> String {
    let name = quote(name);
    format!("{name} may have rounded its numbers: convert them to an integer type")
}

/// The number in `np.int64(1)` or `Mod(1, 3329)`.
fn argument<'a>(
    name: &'a str,
    rest: impl Iterator<Item = &'a str>,
    wanted: Wanted,
) -> Result<'a, &'a str> {
    let call: Vec<_> = rest.take(if name == "Mod" { 5 } else { 3 }).collect();
    match call[..] {
        ["(", value, ")"] if name != "Mod" => Ok(value),
        ["(", value, ",", modulus, ")"] => wanted.allow_modulus(modulus).map(|()| value),
        _ if name == "Mod" => fault(name, "expected Mod(number, modulus)"),
        _ => fault(name, format!("expected {name}(number)")),
    }
}

/// What has been read so far.
#[derive(Default)]
struct List<'a> {
    count: usize,
    /// The brackets that have yet to close, innermost last.
    closers: Vec<&'static str>,
    has_brackets: bool,
    is_wrapped: bool,
    has_ended: bool,
    /// The comma or semicolon that this list uses.
    separator: Option<&'a str>,
    /// How many of those this line has had since its last number.
    separators: usize,
}

impl<'a> List<'a> {
    /// Whether the token is part of the list's frame, and so no entry.
    fn accept_mark(&mut self, token: &'a str) -> Result<'a, bool> {
        match token {
            "]" | ")" | "}" if self.closers.pop() == Some(token) => self.has_ended = true,
            "]" | ")" | "}" => {
                return fault(token, format!("`{token}` matches no opening bracket"));
            }
            // PARI's mark of a column, and the end of a statement.
            "~" | ";" | "," if self.has_ended => {}
            _ if self.has_ended => self.accept_option(token)?,
            "[" => self.open(token, "]")?,
            "(" => self.open(token, ")")?,
            "{" => self.open(token, "}")?,
            "," | ";" => self.separate(token)?,
            _ if self.count == 0 && is_wrapper(token) => self.is_wrapped = true,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// NumPy's `dtype=uint16`, or `dtype='>u2'`.
    fn accept_option(&self, token: &'a str) -> Result<'a> {
        let is_in_call = self.is_wrapped && self.closers == [")"];
        let is_code = |name: &str| name.trim_start_matches(['<', '>']).starts_with(['i', 'u']);
        match token.strip_prefix("dtype=").map(unquoted) {
            Some(name) if is_in_call && (is_exact_type(name) || is_code(name)) => Ok(()),
            Some(_) if is_in_call => fault(token, inexact(token)),
            _ => fault(token, format!("{} follows the list's end", quote(token))),
        }
    }

    fn open(&mut self, token: &'a str, closer: &'static str) -> Result<'a> {
        if self.count > 0 {
            let message = "a bracket opens inside the list: expected one flat list";
            return fault(token, message);
        }
        self.closers.push(closer);
        self.has_brackets = true;
        Ok(())
    }

    fn separate(&mut self, mark: &'a str) -> Result<'a> {
        if *self.separator.get_or_insert(mark) != mark {
            let message =
                "both `,` and `;` separate numbers: expected one flat list, with no decimal commas";
            return fault(mark, message);
        }
        self.separators += 1;
        Ok(())
    }

    fn next_index(&mut self, word: &'a str) -> Result<'a, usize> {
        // `vector(3)` is three zeros.
        if self.is_wrapped && self.closers.len() < 2 {
            let message = format!("expected a list in brackets, not {}", quote(word));
            return fault(word, message);
        }
        if self.separators > usize::from(self.count > 0) {
            return fault(word, format!("the entry before {} is empty", quote(word)));
        }
        (self.count, self.separators) = (self.count + 1, 0);
        Ok(self.count - 1)
    }

    fn finish(&self, end: &'a str) -> Result<'a> {
        match self.closers.last() {
            Some(closer) => fault(end, format!("the file ends before the list's `{closer}`")),
            None if self.count == 0 && !self.has_brackets => fault(end, "there are no numbers"),
            None => Ok(()),
        }
    }
}
