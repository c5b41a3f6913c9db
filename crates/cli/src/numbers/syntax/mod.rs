//! Whole numbers, as people, spreadsheets and computer algebra systems write them.
//!
//! What could be read in two ways is refused, since a misread list would give a wrong result
//! in silence.

mod ambiguity;
mod flint;
mod json;
mod list;
mod number;
mod polynomial;
mod reading;
mod table;
#[cfg(test)]
mod tests;
mod tokens;

pub use number::Number;
pub use reading::{Meaning, Wanted};

use reading::{Reading, Result, fault};
use tokens::{tokens, uncommented};

/// What a spreadsheet saves after a `#` for a cell that failed.
const CELL_ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

#[derive(Debug)]
pub struct Error {
    pub line: usize,
    pub message: String,
}

/// Parses text whose lines end in `\n`. The terms that a polynomial lacks are `T::default()`.
pub fn parse<T: Default>(
    text: &str,
    wanted: Wanted,
    mut convert: impl FnMut(Number<'_>) -> std::result::Result<T, String>,
) -> std::result::Result<Vec<T>, Error> {
    let mut values = Vec::new();
    let mut store = |index: usize, number: Number<'_>| {
        values.resize_with(values.len().max(index + 1), T::default);
        values[index] = convert(number)?;
        Ok(())
    };
    read(text, &mut Reading::new(wanted, &mut store)).map_err(|fault| {
        let offset = fault.at.as_ptr().addr() - text.as_ptr().addr();
        let line = 1 + text[..offset].matches('\n').count();
        Error {
            line: line.min(text.lines().count().max(1)),
            message: fault.message,
        }
    })?;
    Ok(values)
}

fn read<'a>(text: &'a str, reading: &mut Reading) -> Result<'a> {
    refuse_cell_errors(text)?;
    let text = within_fence(text).unwrap_or(text);
    if let Some(list) = json::list(text, reading.wanted)? {
        return list::read(list, reading);
    }
    if let Some(table) = table::Table::new(text) {
        return table.read(reading);
    }
    let text = match without_assignment(text) {
        Some(value) => ambiguity::refuse_parameter(value).map(|()| value)?,
        None => text,
    };
    if polynomial::is_one(text) {
        return polynomial::read(text, reading);
    }
    if let Some(list) = flint::coefficients(text, reading.wanted)? {
        return list::read(list, reading);
    }
    ambiguity::refuse(text)?;
    list::read(text, reading)
}

/// As a comment, a failed cell would vanish and move all later numbers down a place.
fn refuse_cell_errors(text: &str) -> Result<'_> {
    for (_, comment) in text.lines().filter_map(|line| line.split_once('#')) {
        if let Some(name) = CELL_ERRORS.iter().find(|&name| comment.starts_with(name)) {
            let message = format!("`#{name}` is a spreadsheet's error, not a number");
            return fault(comment, message);
        }
    }
    Ok(())
}

/// The contents of a Markdown code block.
fn within_fence(text: &str) -> Option<&str> {
    let block = text.trim().strip_prefix("```")?.strip_suffix("```")?;
    let (language, contents) = block.split_once('\n')?;
    language
        .chars()
        .all(char::is_alphabetic)
        .then_some(contents)
}

/// What follows the `a =`, `f(x) :=`, `%1 =` or `Out[1]:` of a script or a prompt.
fn without_assignment(text: &str) -> Option<&str> {
    let rest = tokens::skip_blanks(text);
    let line = uncommented(rest.lines().next().unwrap_or(rest));
    let mark = if line.starts_with("Out[") { ':' } else { '=' };
    let (target, _) = line.split_once(mark)?;
    let is_name = |word: &str| {
        word.chars()
            .all(|c| c.is_alphanumeric() || "_%".contains(c))
    };
    let words: Vec<_> = tokens(target.trim_end_matches(':')).take(5).collect();
    match words[..] {
        [name] | [name, "(", _, ")"] | [name @ "Out", "[", _, "]"]
            if is_name(name) && !name.starts_with(char::is_numeric) =>
        {
            Some(&rest[target.len() + 1..])
        }
        _ => None,
    }
}
