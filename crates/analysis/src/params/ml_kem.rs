//! ML-KEM under the same bounds, for comparison.

use super::failure::{Failure, Scheme, Spectrum, bound_events};

const MODULUS: u64 = 3329;
const MESSAGE_BITS: usize = 256;

/// The form of one coefficient of an inner product mod x^256 + 1: a signed permutation.
struct Flat {
    dimension: f64,
}

impl Spectrum for Flat {
    fn squared_norm(&self) -> f64 {
        self.dimension
    }

    fn log_mgf(&self, t: f64) -> Option<f64> {
        (t < 1.0).then(|| -0.5 * self.dimension * (-t).ln_1p())
    }
}

/// The bounds of [`Parameters::failure`](crate::Parameters::failure) for ML-KEM-512, -768 or -1024,
/// or `None` for any other dimension.
///
/// They are for comparing like with like. The failure probabilities of FIPS 203 come from exact
/// distributions, and are about 10 bits lower.
///
/// ```
/// let failure = realcyclo_analysis::ml_kem_failure(768).unwrap();
/// assert!(failure.log2_boosting_work > 500.0);
/// ```
pub fn ml_kem_failure(dimension: usize) -> Option<Failure> {
    let (eta, du, dv) = match dimension {
        512 => (3, 10, 4),
        768 => (2, 10, 4),
        1024 => (2, 11, 5),
        _ => return None,
    };
    let scheme = Scheme {
        dimension,
        modulus: MODULUS,
        eta,
        added_eta: 2,
        du,
        dv,
        summands: 1,
        threshold: MODULUS / 4,
    };
    let dimension = dimension as f64;
    // Each coefficient can fail in either direction.
    let events = [2 * MESSAGE_BITS];
    Some(bound_events(
        &scheme,
        &events,
        |_| Flat { dimension },
        &|_, _| {},
    ))
}
