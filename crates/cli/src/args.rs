//! Argument types that several commands share.

/// The basis that coefficients are written in.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Basis {
    /// Modified Chebyshev polynomials: 1, V_1, V_2, ...
    #[default]
    V,
    /// Powers: 1, x, x^2, ...
    Power,
}

/// Reads a whole number, typed as `5120` or as a product of powers such as `2^10*5`.
pub fn whole_number(text: &str) -> Result<u64, String> {
    const TOO_LARGE: &str = "it is 2^64 or more";
    let number = |digits: &str| {
        digits
            .trim()
            .parse::<u64>()
            .map_err(|error| match error.kind() {
                std::num::IntErrorKind::PosOverflow => TOO_LARGE,
                _ => "expected a whole number such as 5120, or a product such as 2^10*5",
            })
    };
    let text = text.replace("**", "^");
    text.split(['*', '·', '×'])
        .try_fold(1u64, |product, factor| {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let (base, exponent) = (number(base)?, number(exponent)?);
            let power = u32::try_from(exponent)
                .ok()
                .and_then(|e| base.checked_pow(e));
            power
                .and_then(|power| product.checked_mul(power))
                .ok_or_else(|| TOO_LARGE.to_owned())
        })
}

#[cfg(test)]
mod tests {
    use super::whole_number;

    #[test]
    fn products_of_powers_are_read() {
        for text in ["5120", "2^10*5", " 5 * 2^10 ", "2**10*5", "2^10·5"] {
            assert_eq!(whole_number(text), Ok(5120), "{text}");
        }
    }

    #[test]
    fn errors_name_the_cause() {
        for text in ["2^64", "2^63*2", "99999999999999999999", "3^99999999999"] {
            assert!(whole_number(text).unwrap_err().contains("2^64"), "{text}");
        }
        for text in ["", "-5", "2^", "2^3^2", "5.0", "ten"] {
            assert!(
                whole_number(text).unwrap_err().contains("expected"),
                "{text}"
            );
        }
    }
}
