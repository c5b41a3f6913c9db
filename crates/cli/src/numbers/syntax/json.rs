//! The JSON objects that `minpoly`, `mul` and `scan` print.

use super::reading::{Meaning, Result, Wanted, fault};
use super::tokens::quote;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// The text of the object's list, or `None` if this is no object. Other keys are passed over.
pub fn list(text: &str, wanted: Wanted) -> Result<'_, Option<&str>> {
    // `{"1", "2"}` is a list in braces.
    let first_key = (text.trim_start().strip_prefix('{'))
        .and_then(|rest| rest.trim_start().strip_prefix('"')?.split_once('"'));
    if !first_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':')) {
        return Ok(None);
    }
    // Raw values keep every digit of a number.
    let object: BTreeMap<String, &RawValue> = serde_json::from_str(text).or_else(|error| {
        let line = text.lines().nth(error.line().saturating_sub(1));
        fault(line.unwrap_or(text), format!("not valid JSON: {error}"))
    })?;
    let get = |key| (object.get(key).map(|raw| raw.get())).filter(|&raw| raw != "null");

    let (key, basis) = match wanted.meaning {
        Meaning::PowerCoefficients => ("coefficients", Some("power")),
        Meaning::VCoefficients => ("coefficients", Some("v")),
        Meaning::Primes => ("primes", None),
    };
    let Some(list) = get(key).filter(|list| list.starts_with('[')) else {
        return fault(text, format!("the JSON object has no list \"{key}\""));
    };
    if let (Some(stated), Some(basis)) = (get("basis"), basis)
        && !stated.trim_matches('"').eq_ignore_ascii_case(basis)
    {
        let message = format!(
            "the file's basis is {}, but --basis is {basis}",
            quote(stated)
        );
        return fault(stated, message);
    }
    if let Some(modulus) = get("modulus") {
        wanted.allow_modulus(modulus)?;
    }
    Ok(Some(list))
}
