//! A line search that is sparing with evaluations.

/// An argument, and the function's value there.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub at: f64,
    pub value: f64,
}

/// The lowest point found of a convex function of x > 0, which may be +∞ from some x on.
/// Stops when one more step promises less than `tolerance`.
pub(super) fn minimise(function: impl Fn(f64) -> f64, start: f64, tolerance: f64) -> Point {
    const MAX_STEPS: usize = 60;
    let mut points: Vec<Point> = Vec::new();
    let (mut at, mut stride) = (start, 1.04f64);
    loop {
        let place = points.partition_point(|point| point.at < at);
        points.insert(
            place,
            Point {
                at,
                value: function(at),
            },
        );
        let lower = |best: usize, i: usize| {
            if points[i].value < points[best].value {
                i
            } else {
                best
            }
        };
        let lowest = (0..points.len()).fold(0, lower);
        let best = points[lowest];
        let gain;
        (at, gain) = match (points[..lowest].last(), points.get(lowest + 1)) {
            (Some(&left), Some(&right)) => refine(left, best, right),
            (left, _) => {
                let outward = if left.is_none() {
                    best.at / stride
                } else {
                    best.at * stride
                };
                stride = stride.powf(1.5).min(4.0);
                (outward, f64::INFINITY)
            }
        };
        if gain < tolerance || gain.is_nan() || points.len() == MAX_STEPS {
            return best;
        }
    }
}

/// Where to look next inside a bracket, and how much lower the value may be there.
fn refine(left: Point, best: Point, right: Point) -> (f64, f64) {
    let (left_gap, right_gap) = (best.at - left.at, right.at - best.at);
    let descent = (left.value - best.value) / left_gap;
    let ascent = (right.value - best.value) / right_gap;
    // By convexity, the chord on one side bounds the function from below on the other.
    let room_right = descent * right_gap;
    if right.value.is_infinite() {
        return if right_gap * 8.0 > left_gap {
            (
                best.at + right_gap / 2.0,
                room_right.max(left.value - best.value),
            )
        } else {
            (best.at - left_gap / 4.0, left.value - best.value)
        };
    }
    let room_left = ascent * left_gap;
    let curvature = (descent + ascent) / (left_gap + right_gap);
    let step = (descent - curvature * left_gap) / (2.0 * curvature);
    // A parabola is not trusted across a wide bracket, where a pole may bend the function.
    let room = room_left.max(room_right);
    let gain = (curvature * step * step).max(room / 32.0);
    let far = if room_right > room_left {
        right_gap
    } else {
        -left_gap
    };
    let step = if step.abs() < far.abs() / 8.0 {
        far / 8.0
    } else {
        step
    };
    (best.at + step, gain)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn minima_are_found_far_from_a_pole_and_next_to_it() {
        for weight in [0.5, 5.0, 500.0, 5e4] {
            let function = |x: f64| match 1.0 - x * x {
                gap if gap > 0.0 => -300.0 * x - weight * gap.ln(),
                _ => f64::INFINITY,
            };
            let least = function((weight.hypot(300.0) - weight) / 300.0);
            for start in [1e-4, 0.3, 0.97, 0.9999, 1.0, 80.0] {
                let found = minimise(function, start, 0.01).value;
                assert!(found - least < 0.1, "{weight} {start}: {found} for {least}");
            }
        }
    }
}
