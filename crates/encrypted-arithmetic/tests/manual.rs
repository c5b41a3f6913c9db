//! What the manual's page on schemes says outside its code.

use realcyclo::general::rns::{Ring, Slots};
use realcyclo::general::{Basis, Conductor, Plan};

/// The value of a product such as `2^(k+1)·7`.
fn evaluate(product: &str, k: u32) -> u64 {
    let factor = |factor: &str| match factor.trim().strip_prefix("2^") {
        None => factor.trim().parse::<u64>().unwrap(),
        Some(exponent) => {
            let offset = exponent.trim_matches(['(', 'k', ')']).replace('−', "-");
            1 << k.wrapping_add_signed(offset.parse().unwrap_or(0))
        }
    };
    product.split('·').map(factor).product()
}

#[test]
fn the_table_of_conductors_has_their_degrees_and_groups() {
    let page = include_str!("../../../docs/schemes.md");
    let heading = "| m | C(m) | C(m/2) × C(2) | C(m/4) × C(4) | C(m/16) × C(16) |";
    let table = page.lines().skip_while(|&line| line != heading).skip(2);
    let mut checked = 0;
    for line in table.take_while(|line| !line.is_empty()) {
        let cells = Vec::from_iter(line.split('|').skip(1).map(str::trim));
        for (cell, rows) in cells[1..].iter().zip([1, 2, 4, 16]) {
            for n in cell.split_terminator(',') {
                for k in [8, 12] {
                    let slots = Slots::new(Conductor::new(evaluate(n, k)).unwrap());
                    let m = evaluate(cells[0], k) as usize;
                    assert_eq!(slots.orders(), [m / rows, rows], "{n} for k = {k}");
                }
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 11);
}

#[test]
fn the_papers_moduli_work_only_in_a_plan() {
    let conductor = Conductor::new(1280).unwrap();
    for q in [3329, 12289, 8_380_417] {
        assert!(![1, 19].contains(&(q % 20)) && Ring::new(conductor, &[q]).is_err());
        let plan = Plan::new(conductor, q, Basis::V).unwrap();
        assert_eq!(plan.mul(&[0, 1], &[0, 1])[..3], [2, 0, 1]);
    }
}
