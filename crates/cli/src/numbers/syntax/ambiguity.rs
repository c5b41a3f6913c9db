//! Files that read as a list, but whose writer may have meant something else.
//!
//! Each check wants the whole file to fit the other reading, so that a list which is only wrapped
//! over several lines passes.

use super::number::Number;
use super::reading::{Result, fault};
use super::tokens::{entries, is_digits, quote, rows, split_sign, uncommented};
use super::{list, polynomial};

const OR_BRACKETS: &str = "or put the list in brackets";
/// No writer wraps its lines at fewer bytes than this.
const NARROWEST_WRAP: usize = 40;

pub fn refuse(text: &str) -> Result<'_> {
    if list::has_brackets(text) {
        return refuse_grouping_spaces(text, true);
    }
    refuse_grouping_commas(text)?;
    refuse_decimal_commas(text)?;
    refuse_grouping_points(text)?;
    refuse_grouping_spaces(text, false)?;
    refuse_index_column(text)
}

/// `n = 3` above more rows. `value` is all that follows the `=`.
pub fn refuse_parameter(value: &str) -> Result<'_> {
    let line = uncommented(value.lines().next().unwrap_or(value)).trim();
    if entries(line).next().is_none() || rows(value).nth(1).is_none() {
        return Ok(());
    }
    let goes_on = match polynomial::is_one(value) {
        true => Number::new(line.trim_end_matches([',', ';'])).is_err(),
        false => {
            list::has_brackets(line) || line.strip_suffix(',').is_some_and(|l| l.contains(','))
        }
    };
    if goes_on {
        return Ok(());
    }
    let message =
        "could be a parameter, or the first of the numbers: remove its line, or only the name";
    fault(line, format!("{} {message}", quote(line)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    rows(text).flat_map(str::split_ascii_whitespace)
}

fn is_padded(digits: &str) -> bool {
    digits.len() > 1 && digits.starts_with('0')
}

/// Whether it is one to three digits and then groups of three, each after `mark`.
fn is_grouped(number: &str, mark: char) -> bool {
    let Some((first, rest)) = split_sign(number).1.split_once(mark) else {
        return false;
    };
    let is_group = |group: &str| group.len() == 3 && is_digits(group);
    first.len() <= 3 && is_digits(first) && rest.split(mark).all(is_group)
}

fn without_fraction<'a>(number: &'a str, marks: &[char]) -> &'a str {
    number.rsplit_once(marks).map_or(number, |(whole, _)| whole)
}

/// A list is not wrapped after one number if a later line has room for more, or the next number
/// would have fitted. Two rows are little to go on.
fn has_early_short_row(text: &str) -> bool {
    let is_long = |row: &str| entries(row).nth(1).is_some();
    let from_short = rows(text).skip_while(|row| is_long(row));
    let mut neighbours = from_short.clone().zip(from_short.skip(1));
    rows(text).nth(2).is_some()
        && neighbours.any(|(row, next)| {
            is_long(next) || row.trim().len() + next.trim().len() < NARROWEST_WRAP
        })
}

fn one_or_several<'a>(word: &'a str, remedy: &str) -> Result<'a> {
    let message = format!("{} could be one number or several: {remedy}", quote(word));
    fault(word, message)
}

/// `1,024`, if every comma could group thousands and blanks separate numbers too.
///
/// A file of one word such as `1,234` is a list, unless a group starts with 0.
fn refuse_grouping_commas(text: &str) -> Result<'_> {
    let suspects = || words(text).filter(|word| word.contains(','));
    let fits = |word| is_grouped(without_fraction(word, &['.']), ',');
    match suspects().next() {
        Some(word)
            if suspects().all(fits)
                && (words(text).nth(1).is_some() || word.contains(",0") || word.contains('.')) =>
        {
            one_or_several(word, &format!("drop the commas, {OR_BRACKETS}"))
        }
        _ => Ok(()),
    }
}

/// `2.000` among numbers that have no point.
pub fn refuse_grouping_points(text: &str) -> Result<'_> {
    let numbers = || rows(text).flat_map(entries);
    let suspects = || numbers().filter(|word| word.contains('.'));
    let fits = |word: &str| is_grouped(word, '.') && !split_sign(word).1.starts_with('0');
    match suspects().next() {
        Some(word) if suspects().all(fits) && !numbers().all(|word| word.contains('.')) => {
            let message = "could have a decimal point, or a mark of thousands: write it without";
            fault(word, format!("{} {message}", quote(word)))
        }
        _ => Ok(()),
    }
}

/// `1,00`, `5,0` or `1,4E+03`, if every comma could be a decimal one.
///
/// That takes a sign of it: a fraction like `,05` or `,4E+03`, several that are all `,0`, a row
/// with two, or an early short row.
fn refuse_decimal_commas(text: &str) -> Result<'_> {
    let pairs = || words(text).filter_map(|word| word.split_once(','));
    let fits = |(whole, fraction): (&str, &str)| {
        let magnitude = split_sign(whole).1;
        let (digits, exponent) = fraction.split_once(['e', 'E']).unwrap_or((fraction, "0"));
        ((is_digits(magnitude) && !is_padded(magnitude)) || is_grouped(whole, '.'))
            && is_digits(digits)
            && is_digits(split_sign(exponent).1)
    };
    if !pairs().all(fits) {
        return Ok(());
    }
    let is_likely = pairs().any(|(_, fraction)| is_padded(fraction) || !is_digits(fraction))
        || (pairs().nth(1).is_some() && pairs().all(|(_, fraction)| fraction == "0"))
        || rows(text).any(|row| row.matches(',').nth(1).is_some())
        || has_early_short_row(text);
    match words(text).find(|word| word.contains(',')) {
        Some(word) if is_likely => {
            one_or_several(word, &format!("drop any decimal comma, {OR_BRACKETS}"))
        }
        _ => Ok(()),
    }
}

/// `1 024`, if every single space between numbers could group thousands.
///
/// That takes a sign of it: a group that starts with 0, two or more unaligned rows whose spaces
/// all follow one or two digits, or an early short row.
fn refuse_grouping_spaces(text: &str, has_brackets: bool) -> Result<'_> {
    let suspects = || {
        let cells =
            rows(text).flat_map(|row| row.split([',', ';', '\t', '[', ']', '(', ')', '{', '}']));
        let cells = cells.flat_map(|cell| cell.split("  ")).map(str::trim);
        cells.filter(|cell| cell.contains(' '))
    };
    let fits = |cell: &str| {
        is_grouped(without_fraction(cell, &['.']), ' ') && !split_sign(cell).1.starts_with('0')
    };
    let Some(first) = suspects().next().filter(|_| suspects().all(fits)) else {
        return Ok(());
    };
    // The marks that separate numbers, if the spaces do not.
    let marks: &[char] = match has_brackets {
        true => &[',', ';'],
        false => &[',', ';', '\t'],
    };
    if rows(text).any(|row| row.trim().trim_end_matches(marks).contains(marks)) {
        return one_or_several(first, "drop the space, or separate all numbers alike");
    }
    let starts_short = |cell: &str| split_sign(cell).1.find(' ') < Some(3);
    let is_aligned = rows(text).any(|row| row.starts_with(' ') || row.trim().contains("  "));
    let is_likely = suspects().any(|cell| cell.contains(" 0"))
        || has_early_short_row(text)
        || (!is_aligned && suspects().nth(1).is_some() && suspects().all(starts_short));
    match is_likely && !has_brackets {
        true => one_or_several(first, &format!("drop any spaces in numbers, {OR_BRACKETS}")),
        false => Ok(()),
    }
}

/// Rows of equal length whose first entries count up from 0 or 1, or down to 0, with no gap.
///
/// Two rows count only if they are pairs that count up.
fn refuse_index_column(text: &str) -> Result<'_> {
    // pandas prints a 0 above its column.
    let has_header = rows(text).next().is_some_and(|row| row.trim() == "0");
    let table = rows(text).skip(has_header.into());
    let index = |row| Number::new(entries(row).next()?).ok()?.small();
    let shape = |row: &str| (entries(row).count(), row.trim_end().ends_with([',', ';']));
    let Some((first, start)) = table
        .clone()
        .next()
        .and_then(|row| Some((row, index(row)?)))
    else {
        return Ok(());
    };
    let first_shape = shape(first);
    if first_shape.0 < 2 || !table.clone().all(|row| shape(row) == first_shape) {
        return Ok(());
    }
    let count = table.clone().count() as u64;
    let indices = || table.clone().map(index);
    let ascends = start <= 1 && indices().eq((start..start + count).map(Some));
    let descends = indices().eq((0..count).rev().map(Some));
    match (count > 2 && (ascends || descends)) || (count == 2 && first_shape.0 == 2 && ascends) {
        true => fault(
            first,
            format!("the first column could be an index: keep only the values, {OR_BRACKETS}"),
        ),
        false => Ok(()),
    }
}
