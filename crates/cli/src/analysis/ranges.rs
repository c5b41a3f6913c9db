//! Ranges as people type them.

use crate::args::whole_number;
use std::ops::RangeInclusive;

/// Reads `A..B`, with both ends included, or one number.
pub fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let ends = ["..=", "..", "-"]
        .iter()
        .find_map(|mark| text.split_once(mark));
    let (first, last) = ends.unwrap_or((text, text));
    let end = |text| whole_number(text).map_err(|cause| format!("{cause}; a range is A..B"));
    let (first, last) = (end(first)?, end(last)?);
    if first > last {
        return Err(format!("the range is empty, as {first} is above {last}"));
    }
    Ok(first..=last)
}

/// Values of σ.
#[derive(Clone)]
pub struct Sigmas(pub Vec<f64>);

/// Reads a list of decimal numbers and whole ranges, such as `2..7` or `1.5,3.19`.
pub fn sigmas(text: &str) -> Result<Sigmas, String> {
    const MOST: u64 = 64;
    let mut values = Vec::new();
    for item in text.split(',') {
        if let Ok(value) = item.trim().parse() {
            values.push(value);
            continue;
        }
        let whole = range(item)?;
        if whole.end() - whole.start() >= MOST {
            return Err(format!("the range holds more than {MOST} values"));
        }
        values.extend(whole.map(|value| value as f64));
    }
    values.sort_by(f64::total_cmp);
    values.dedup();
    Ok(Sigmas(values))
}
