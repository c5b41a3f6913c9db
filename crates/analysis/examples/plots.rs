//! Draws the plots of docs/parameters.md.
//!
//! `cargo run --release -p realcyclo-analysis --features _examples --example plots -- docs/img`

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/analysis/simulation.rs"]
mod simulation;

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use realcyclo_analysis::{Basis, Condition, condition};
use simulation::Scheme;
use std::ops::Range;
use std::path::Path;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Points = Vec<(f64, f64)>;

const TRIALS: u64 = 50_000;
const FONT: &str = "sans-serif";
const SEA: RGBColor = RGBColor(0, 114, 178);
const RUST: RGBColor = RGBColor(213, 94, 0);
const GREY: RGBColor = RGBColor(70, 70, 70);

struct Axis {
    title: &'static str,
    range: Range<f64>,
}

struct Panel<'a, 'b>(ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>);

impl<'a, 'b: 'a> Panel<'a, 'b> {
    fn new(area: &'a Area<'b>, title: &str, x: Axis, y: Axis) -> Result<Self> {
        let mut chart = ChartBuilder::on(area)
            .caption(title, (FONT, 20))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56)
            .build_cartesian_2d(x.range, y.range)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 16))
            .x_labels(7)
            .y_labels(8)
            .x_label_formatter(&f64::to_string)
            .y_label_formatter(&f64::to_string)
            .x_desc(x.title)
            .y_desc(y.title)
            .draw()?;
        Ok(Self(chart))
    }

    fn line(&mut self, label: &str, colour: RGBColor, points: Points) -> Result {
        let style = colour.stroke_width(2);
        let series = self.0.draw_series(LineSeries::new(points, style))?;
        series
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
        Ok(())
    }

    fn dots(&mut self, label: &str, colour: RGBColor, points: Points) -> Result {
        let dot = |point| Circle::new(point, 3, colour.filled());
        let series = self.0.draw_series(points.into_iter().map(dot))?;
        series
            .label(label)
            .legend(move |(x, y)| Circle::new((x + 9, y), 3, colour.filled()));
        Ok(())
    }

    fn legend(mut self, position: SeriesLabelPosition) -> Result {
        let mut labels = self.0.configure_series_labels();
        Ok(labels.position(position).label_font((FONT, 16)).draw()?)
    }
}

/// Every conductor 2^r·p^s with p = 3, 5 or 7 and a degree from 2 to 512, by degree.
fn conditions(basis: Basis) -> Result<Vec<Condition>> {
    let mut found = Vec::new();
    for p in [3u64, 5, 7] {
        for (s, r) in (1..=6).flat_map(|s| (0..=10u32).map(move |r| (s, r))) {
            let degree = (p.pow(s - 1) * (p / 2)) << r.saturating_sub(1);
            if (2..=512).contains(&degree) {
                found.push(condition(p.pow(s) << r, basis)?);
            }
        }
    }
    found.sort_by_key(|condition| condition.degree);
    Ok(found)
}

fn plot_conditions(path: &Path) -> Result {
    let page = SVGBackend::new(path, (960, 400)).into_drawing_area();
    page.fill(&WHITE)?;
    let panels = [
        (Basis::V, "V basis", 5.0),
        (Basis::Power, "Power basis", 280.0),
    ];
    for (area, (basis, title, top)) in page.split_evenly((1, 2)).iter().zip(panels) {
        let found = conditions(basis)?;
        let points = |value: fn(&Condition) -> Option<f64>| {
            let point = |c: &Condition| Some((c.degree as f64, value(c)?.log10()));
            found.iter().filter_map(point).collect()
        };
        let x = Axis {
            title: "degree m",
            range: 0.0..530.0,
        };
        let y = Axis {
            title: "log10 of the condition number",
            range: 0.0..top,
        };
        let mut panel = Panel::new(area, title, x, y)?;
        if basis == Basis::V {
            panel.dots("paper's bound", GREY, points(|c| c.paper_bound))?;
            panel.dots("Frobenius", SEA, points(|c| Some(c.frobenius)))?;
        } else {
            // The two norms differ by less than a dot.
            panel.line("Frobenius", SEA, points(|c| Some(c.frobenius)))?;
        }
        panel.dots("spectral", RUST, points(|c| Some(c.spectral)))?;
        panel.legend(SeriesLabelPosition::Coordinate(250, 190))?;
    }
    Ok(page.present()?)
}

fn plot_noise(path: &Path) -> Result {
    let page = SVGBackend::new(path, (960, 360)).into_drawing_area();
    page.fill(&WHITE)?;
    for (area, scheme) in page.split_evenly((1, 3)).iter().zip(Scheme::shipped()) {
        let (m, predicted) = (scheme.ring.degree, scheme.parameters().noise_deviations());
        let measured = scheme.noise_deviations(TRIALS);
        let overall = |all: &[f64]| (all.iter().map(|d| d * d).sum::<f64>() / 512.0).sqrt();
        let (expected, found) = (overall(&predicted), overall(&measured));
        println!("set {m}: predicted {expected:.2}, measured {found:.2}");

        let points = |all: Vec<f64>| (m - 512..m).map(|i| i as f64).zip(all).collect();
        let x = Axis {
            title: "coefficient",
            range: m as f64 - 530.0..m as f64 + 10.0,
        };
        let y = Axis {
            title: "standard deviation",
            range: 80.0..200.0,
        };
        let mut panel = Panel::new(area, &format!("Set {m}"), x, y)?;
        panel.dots("measured", SEA, points(measured))?;
        panel.line("predicted", RUST, points(predicted))?;
        panel.legend(SeriesLabelPosition::UpperRight)?;
    }
    Ok(page.present()?)
}

fn main() -> Result {
    let folder = std::env::args_os()
        .nth(1)
        .ok_or("name the folder to draw in")?;
    plot_conditions(&Path::new(&folder).join("condition.svg"))?;
    plot_noise(&Path::new(&folder).join("noise.svg"))
}
