//! Slots and the parts of key switching by their definitions. The fuzzer runs this too.

use crate::model::{Case, centred, product, residue};
use realcyclo::general::integer::BigInt;
use realcyclo::general::rns::{Converter, Element, Ring, Slots, Transformed};
use realcyclo::general::{Error, Scratch};
use realcyclo::testing::for_each_backend;

/// The case's k also gives the plaintext modulus, and the bits of its scalar choose primes.
pub fn check(case: &Case) {
    let t = ((case.k >> 2) >> (case.k % 61)) + 1;
    let is_chosen = |&(i, _): &(usize, u64)| case.scalar >> i & 1 == 1;
    let parts = case.primes.iter().copied().enumerate().partition(is_chosen);
    let [chosen, rest] = <[Vec<_>; 2]>::from(parts).map(|part| part.iter().map(|x| x.1).collect());
    for_each_backend(|_| {
        let ring = Ring::new(case.conductor, &case.primes).unwrap();
        let checker = Checker {
            case,
            ring,
            chosen: Vec::clone(&chosen),
            rest: Vec::clone(&rest),
        };
        for t in [1, t, 1 << 62] {
            checker.conversions(t);
        }
        checker.products();
        checker.slots();
    });
}

struct Checker<'a> {
    case: &'a Case,
    ring: Ring,
    /// The ring's primes, in two parts.
    chosen: Vec<u64>,
    rest: Vec<u64>,
}

fn centre(x: BigInt, primes: &[u64]) -> BigInt {
    centred(&[x], primes).remove(0)
}

fn element(ring: &Ring, list: &[BigInt]) -> Element {
    Element::from_integers(ring, list).unwrap()
}

impl Checker<'_> {
    fn conversions(&self, t: u64) {
        let (ring, chosen, d) = (&self.ring, &self.chosen[..], product(&self.chosen));
        let other = ring.with_primes(&self.case.other_primes).unwrap();
        let backwards = Vec::from_iter(self.rest.iter().rev().copied());
        let lower = ring.with_primes(&backwards).ok();

        // Some coefficients go on either side of a place where t·x/D or x/(t·D) rounds.
        let (mut a, inverse) = (self.case.a.clone(), BigInt::from(t).modinv(&d));
        let factors = inverse.iter().cloned().chain([t.into()]);
        let edges = factors.flat_map(|factor| [0, 1].map(|side| (&d / 2 + side) * &factor));
        for (x, edge) in a.iter_mut().skip(1).zip(edges) {
            *x = &*x * &d + edge;
        }
        let (a, x) = (centred(&a, ring.primes()), element(ring, &a));
        let addend = element(ring, &self.case.b);
        let (difference, mut scratch) = ((&x - &addend).unwrap().transform(), Scratch::new());
        let mut expect = |name,
                          converter: Result<Converter, Error>,
                          f: &dyn Fn(&BigInt) -> BigInt| {
            let converter = converter.unwrap();
            let to = converter.target();
            let expected = centred(&Vec::from_iter(a.iter().map(f)), to.primes());
            let mut found = Element::from_fn(to, |_| 77);
            let mut values = found.transform();
            x.convert_into(&converter, &mut found, &mut scratch)
                .unwrap();
            (x.transform()
                .convert_into(&converter, &mut values, &mut scratch))
            .unwrap();
            let is_right = found.to_integers() == expected && found == values.into();
            assert!(is_right, "{name}, t = {t}, {chosen:?}: {converter:?}");
            let mut of_sum = Element::from_fn(to, |_| 77).transform();
            (difference.convert_sum_into(&addend, &converter, &mut of_sum, &mut scratch)).unwrap();
            assert!(found == of_sum.into(), "{name} of a sum: {converter:?}");
        };

        let nearest = |x: &BigInt| (x * t - centre(x * t, chosen)) / &d;
        for to in [ring, &other].into_iter().chain(&lower) {
            expect("scaling", Converter::scaling(ring, to, t, chosen), &nearest);
            if t == 1 && !chosen.is_empty() {
                let digit = |x: &BigInt| centre(x.clone(), chosen);
                expect("digit", Converter::digit(ring, to, chosen), &digit);
            }
        }
        let Some(lower) = lower else { return };
        let division = Converter::division(ring, &lower, t);
        if chosen.iter().any(|&q| t.is_multiple_of(q)) {
            return assert!(matches!(division, Err(Error::SharedFactor { .. })));
        }
        let inverse = inverse.unwrap_or_default();
        let divide = |x: &BigInt| (x - centre(x * &inverse, chosen) * t) / &d;
        expect("division", division, &divide);
        if t > 1 {
            let c = residue(&(&d + (t - 1) / 2), &t.into()) - (t - 1) / 2;
            let switch = |x: &BigInt| {
                let y = divide(&(x * &c));
                assert_eq!((&y - x) % t, BigInt::ZERO);
                y
            };
            expect("switch", Converter::switch(ring, &lower, t), &switch);
        }
    }

    /// [`Case::check`] has compared `*` and `to_ring` with the integers.
    fn products(&self) {
        let (Case { a, b, k, .. }, ring) = (self.case, &self.ring);
        let (x, y) = (element(ring, a), element(ring, b));
        let (u, v) = (x.transform(), y.transform());

        let word = |i: usize| k.rotate_left(i as u32) | (i as u64 % 2).wrapping_neg();
        let words = Vec::from_iter((0..ring.primes().len()).map(word));
        let (mut scaled, mut values) = (x.clone(), u.clone());
        scaled.mul_residues(&words).unwrap();
        values.mul_residues(&words).unwrap();
        let found = scaled.to_integers();
        for (&q, &word) in ring.primes().iter().zip(&words) {
            let is_right = |(found, a): (&BigInt, &BigInt)| (found - a * word) % q == BigInt::ZERO;
            assert!(found.iter().zip(a).all(is_right), "mul_residues: {ring:?}");
        }
        assert!(scaled == values.into());

        let mut image = v.clone();
        let outcome = u.automorphism_into(*k, &mut image);
        assert!(outcome.ok().map(|()| image) == u.automorphism(*k));

        let backwards = Vec::from_iter(self.rest.iter().rev().copied());
        let Ok(lower) = ring.with_primes(&backwards) else {
            return;
        };
        let (mut sum, mut values, p) = (x, u.clone(), product(&self.chosen));
        sum.add_raised(&element(&lower, b)).unwrap();
        values.add_raised(&element(&lower, b).into()).unwrap();
        let expected = Vec::from_iter(a.iter().zip(b).map(|(a, b)| a + b * &p));
        assert!(
            sum == element(ring, &expected) && sum == values.into(),
            "add_raised"
        );

        // Every value of −1 is among the largest residues.
        let minus_one = element(&lower, &[(-1).into()]).transform();
        let operands = [&u, &v, &minus_one, &minus_one, &v, &v, &u];
        let pairs = (0..7).map(|i| (operands[i], operands[(3 * i + 1) % 7]));
        let (mut found, mut expected) = (minus_one.clone(), Transformed::zero(&lower));
        for (count, (a, b)) in pairs.clone().chain([(&u, &u)]).enumerate() {
            found.assign_dot(pairs.clone().take(count)).unwrap();
            assert!(found == expected, "{count} products: {ring:?}");
            let [a, b] = [a, b].map(|a| a.to_ring(&lower).unwrap());
            expected.add_product(&a, &b).unwrap();
        }
    }

    /// Evaluates at the roots, in up to 16 slots of each prime.
    fn slots(&self) {
        let (ring, m) = (&self.ring, self.case.conductor.degree());
        let (a, angles) = (
            &self.case.a,
            Vec::from_iter(Slots::new(self.case.conductor).angles()),
        );
        let x = element(ring, a).transform();
        let (values, roots) = (
            x.to_slots().unwrap(),
            Element::from_fn(ring, |j| (j == 1).into()),
        );
        let roots = roots.transform().to_slots().unwrap();
        assert!(Transformed::from_slots(ring, &values).unwrap() == x);
        for (i, &q) in ring.primes().iter().enumerate() {
            let (values, roots) = (&values[i * m..][..m], &roots[i * m..][..m]);
            assert_eq!(Some(&roots[0]), roots.iter().min());
            let a = Vec::from_iter(
                a.iter()
                    .map(|a| u128::try_from(residue(a, &q.into())).unwrap()),
            );
            let q = u128::from(q);
            let chebyshev = |x: u64| {
                let next = move |&(v, next): &(u128, u128)| {
                    Some((next, (next * u128::from(x) + q - v) % q))
                };
                std::iter::successors(Some((2, x.into())), next).map(|(v, _)| v)
            };
            for slot in (0..m).step_by(m.div_ceil(16)) {
                let root = chebyshev(roots[0]).nth(angles[slot] as usize).unwrap();
                let terms = a.iter().zip(chebyshev(root as u64)).skip(1);
                let value = terms.fold(a[0], |sum, (a, v)| (sum + a * v) % q);
                assert_eq!(u128::from(values[slot]), value, "slot {slot}: {ring:?}");
            }
        }
    }
}
