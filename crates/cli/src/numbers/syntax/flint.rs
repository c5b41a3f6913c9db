//! FLINT prints a length, perhaps a modulus, two spaces, and the coefficients.

use super::reading::{Result, Wanted, fault};
use super::tokens::{after, is_digits, quote, rows, split_sign};

/// The coefficients of `3 3329  1 2 3`, or `None` if the text is not FLINT's.
pub fn coefficients(text: &str, wanted: Wanted) -> Result<'_, Option<&str>> {
    // FLINT does not indent, so an indented row fails the checks below.
    let first_row = rows(text).next().map(str::trim_end);
    let Some((head, _)) = first_row.and_then(|row| row.split_once("  ")) else {
        return Ok(None);
    };
    let (length, modulus) = head
        .split_once(' ')
        .map_or((head, None), |(l, q)| (l, Some(q)));
    let body = after(text, head);
    let words = || rows(body).flat_map(str::split_ascii_whitespace);
    // More wide gaps are those of aligned columns.
    let is_flint = is_digits(length)
        && modulus.is_none_or(is_digits)
        && !rows(body).any(|row| row.trim().contains("  "))
        && words().all(|word| is_digits(split_sign(word).1));
    if !is_flint {
        return Ok(None);
    }
    let count = words().count();
    let is_complete = length.parse() == Ok(count);
    let Some(modulus) = modulus else {
        return match is_complete {
            true => fault(
                length,
                format!(
                    "{} could be FLINT's length, or a coefficient: remove it, or put the list in brackets",
                    quote(length)
                ),
            ),
            false => Ok(None),
        };
    };
    let is_below = |word: &str| is_digits(word) && (word.len(), word) < (modulus.len(), modulus);
    let is_ours = wanted.allow_modulus(modulus).is_ok();
    match (is_complete, is_ours || words().all(is_below)) {
        (true, true) => {
            wanted.allow_modulus(modulus)?;
            wanted.allow_powers(head, "a polynomial of FLINT")?;
            Ok(Some(body))
        }
        (false, _) if is_ours => fault(
            length,
            format!(
                "FLINT's length is {}, but {count} coefficients follow",
                quote(length)
            ),
        ),
        _ => Ok(None),
    }
}
