//! Time and memory against length, on logarithmic axes, as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::Result;

const WIDTH: u32 = 820;
const ROW_HEIGHT: u32 = 270;
const LEGEND_HEIGHT: u32 = 36;
const FONT: &str = "sans-serif";

/// Okabe and Ito's colours, which stay apart for colour-blind readers, and a grey.
const COLOURS: [RGBColor; 5] = [
    RGBColor(86, 180, 233),
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(130, 130, 130),
];

pub struct Point {
    pub letters: f64,
    pub seconds: f64,
    pub bytes: Option<f64>,
}

pub struct Curve {
    label: &'static str,
    pub points: Vec<Point>,
}

impl Curve {
    pub fn new(label: &'static str) -> Self {
        let points = Vec::new();
        Self { label, points }
    }
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// A row for each named family, with time on the left and memory on the right.
pub fn figure(rows: &[(String, Vec<Curve>)]) -> Result<String> {
    let mut svg = String::new();
    {
        let height = LEGEND_HEIGHT + ROW_HEIGHT * rows.len() as u32;
        let whole = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        whole.fill(&WHITE)?;
        let (top, rest) = whole.split_vertically(LEGEND_HEIGHT);
        legend(&top, &rows[0].1)?;
        let panels = rest.split_evenly((rows.len(), 2));
        for ((name, curves), pair) in rows.iter().zip(panels.chunks(2)) {
            let seconds = |point: &Point| Some(point.seconds);
            let mebibytes = |point: &Point| Some(point.bytes? / f64::from(1 << 20));
            panel(
                &pair[0],
                &format!("{name}: time"),
                "seconds",
                curves,
                seconds,
            )?;
            panel(
                &pair[1],
                &format!("{name}: peak memory"),
                "MiB",
                curves,
                mebibytes,
            )?;
        }
        whole.present()?;
    }
    Ok(svg)
}

fn legend(area: &Area, curves: &[Curve]) -> Result<()> {
    let cells = area.margin(0, 0, 40, 0).split_evenly((1, curves.len()));
    for ((curve, colour), cell) in curves.iter().zip(COLOURS).zip(cells) {
        cell.draw(&PathElement::new(
            [(0, 18), (26, 18)],
            colour.stroke_width(2),
        ))?;
        cell.draw(&Circle::new((13, 18), 3, colour.filled()))?;
        cell.draw(&Text::new(curve.label, (33, 12), (FONT, 16)))?;
    }
    Ok(())
}

fn panel(
    area: &Area,
    title: &str,
    unit: &str,
    curves: &[Curve],
    value: fn(&Point) -> Option<f64>,
) -> Result<()> {
    let place = |point: &Point| Some((point.letters / 1e6, value(point)?));
    let line = |curve: &Curve| curve.points.iter().filter_map(place).collect();
    let lines: Vec<Vec<(f64, f64)>> = curves.iter().map(line).collect();
    let all = || lines.iter().flatten();
    let (x, x_ticks) = axis(all().map(|point| point.0));
    let (y, y_ticks) = axis(all().map(|point| point.1));
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 18))
        .margin(10)
        .x_label_area_size(40)
        .y_label_area_size(58)
        .build_cartesian_2d(
            x.log_scale().with_key_points(x_ticks),
            y.log_scale().with_key_points(y_ticks),
        )?;
    chart
        .configure_mesh()
        .bold_line_style(RGBColor(225, 225, 225))
        .label_style((FONT, 14))
        .x_label_formatter(&f64::to_string)
        .y_label_formatter(&f64::to_string)
        .x_desc("millions of letters")
        .y_desc(unit)
        .draw()?;
    for (line, colour) in lines.into_iter().zip(COLOURS) {
        chart.draw_series(line.iter().map(|&at| Circle::new(at, 3, colour.filled())))?;
        chart.draw_series(LineSeries::new(line, colour.stroke_width(2)))?;
    }
    Ok(())
}

/// A range with a margin around `values`, and the numbers 1, 3, 10, 30, … within it.
fn axis(values: impl Iterator<Item = f64> + Clone) -> (std::ops::Range<f64>, Vec<f64>) {
    let range = values.clone().fold(f64::MAX, f64::min) / 1.4..values.fold(0.0, f64::max) * 1.4;
    // Whole numbers divided once are the nearest to their decimals, and so print as those.
    let ticks = (0..10).flat_map(|power| [1.0, 3.0].map(|digit| digit * 10f64.powi(power) / 1e4));
    let ticks = ticks.filter(|tick| range.contains(tick)).collect();
    (range, ticks)
}
