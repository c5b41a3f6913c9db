//! Values that were computed independently of this crate.

use serde_json::Value;

/// The rows of the list at a JSON pointer.
pub fn rows(pointer: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("expected.json")).unwrap();
    let rows = all.pointer(pointer).unwrap().as_array().unwrap();
    assert!(!rows.is_empty());
    rows.clone()
}

pub fn whole(row: &Value, key: &str) -> u64 {
    row[key].as_u64().unwrap()
}
