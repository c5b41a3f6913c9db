//! The manual's blocks of code.

pub const TLS: &str = include_str!("../../../../docs/tls.md");
const PROTOCOLS: &str = include_str!("../../../../docs/protocols.md");

pub fn blocks(page: &'static str, language: &str) -> Vec<&'static str> {
    let fence = format!("```{language}\n");
    let starts = page.split(&fence).skip(1);
    let blocks = starts.map(|rest| rest.split_once("```").unwrap().0);
    blocks.collect()
}

#[test]
fn every_snippet_is_a_tested_recipe() {
    let recipes = [
        include_str!("../../../hpke/examples/seal.rs"),
        include_str!("../../recipes/noise.rs"),
    ];
    assert_eq!(blocks(PROTOCOLS, "rust"), recipes);
}
