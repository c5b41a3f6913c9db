//! Every public operation of a fixed ring but `from_bytes`, which is for public elements.

use crate::taint::{classify, is_secret};
use crate::{Checker, SecretRng};
use realcyclo::ring::{Element, Ring, Transformed};
use subtle::{Choice, ConditionallySelectable};

/// The operations that both forms of an element have.
macro_rules! check_operators {
    ($c:ident, $form:literal, $a:ident, $b:ident, $scalar:ident, $choice:ident) => {
        $c.check(concat!($form, " +"), || $a + $b);
        $c.check(concat!($form, " -"), || $a - $b);
        $c.check(concat!($form, " *"), || $a * $b);
        $c.check(concat!($form, " *="), || {
            let mut product = $a;
            product *= $b;
            product
        });
        $c.check(concat!($form, " * scalar"), || $a * $scalar);
        $c.check(concat!($form, " sum"), || sum(&[$a, $b]));
        $c.check(concat!($form, " invert"), || $a.invert());
        $c.check(concat!($form, " automorphism"), || {
            $a.automorphism(17).unwrap()
        });
        $c.check(concat!($form, " negation"), || -$a);
        $c.check(concat!($form, " =="), || $a == $b);
        $c.check(concat!($form, " selection"), || {
            ConditionallySelectable::conditional_select(&$a, &$b, $choice)
        });
    };
}

#[cfg(feature = "all-rings")]
realcyclo::ring::declare! {
    /// It has many factors, fields of 14 bits, and the reductions that large moduli need.
    pub(crate) Declared: conductor = 2816, modulus = 8447
}

fn sum<'a, T: core::iter::Sum<&'a T>>(terms: &'a [T]) -> T {
    terms.iter().sum()
}

pub(crate) fn check<R: Ring>(c: &mut Checker) {
    c.subject = core::any::type_name::<R>();
    let (mut words, mut choice, rng) = ([-77i16; 1024], Choice::from(1), &mut SecretRng(2));
    classify(&mut words);
    classify(&mut choice);

    let a = c.check("from_fn", || Element::<R>::from_fn(|j| words[j]));
    let b = c.check("uniform", || Element::<R>::uniform(rng));
    // It draws up to four coins at a time, so these take each path.
    c.check("binomial 1", || Element::<R>::binomial::<1>(rng));
    c.check("binomial 2", || Element::<R>::binomial::<2>(rng));
    c.check("binomial 7", || Element::<R>::binomial::<7>(rng));
    c.is_hard_to_follow = true;
    c.check("ternary", || Element::<R>::ternary(rng));
    c.is_hard_to_follow = false;
    let centred = || a.centred_coefficients();
    c.check_with("centred_coefficients", centred, |x| is_secret(x.as_ref()));
    let scalar = words[0];
    c.check("is_within", || a.is_within(scalar as u16));
    let (mut fields, len) = ([0; 1408], R::DEGREE / 8 * 11);
    fields = c.check("compress", || {
        a.compress::<11>(&mut fields[..len]).unwrap();
        fields
    });
    c.check("decompress", || {
        Element::<R>::decompress::<11>(&fields[..len]).unwrap()
    });
    c.check_with(
        "coefficients",
        || a.coefficients(),
        |x| is_secret(x.as_ref()),
    );
    let mut bytes = c.check_with("to_bytes", || a.to_bytes(), |x| is_secret(x.as_ref()));
    classify(&mut bytes);
    c.is_hard_to_follow = true;
    c.check("from_secret_bytes", || {
        Element::<R>::from_secret_bytes(&bytes)
    });
    c.is_hard_to_follow = false;
    check_operators!(c, "Element", a, b, scalar, choice);

    let [a, b] = [a, b].map(|a| c.check("transform", || a.transform()));
    c.check("dot", || Transformed::dot([(&a, &b); 20]));
    c.check("to_element", || a.to_element());
    check_operators!(c, "Transformed", a, b, scalar, choice);
}
