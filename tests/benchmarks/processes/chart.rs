//! Draws median times as bars, each job to its own scale.

use std::fmt::Write;
use std::time::Duration;

use crate::measure::Measurement;
use crate::table::milliseconds;

const ROW: usize = 24;
const BAR_START: usize = 70;
const LONGEST_BAR: f64 = 480.0;

pub(crate) fn svg(jobs: &[(String, Vec<Measurement>)]) -> String {
    let (mut body, mut top) = (String::new(), 0);
    for (title, measurements) in jobs {
        top += ROW;
        writeln!(body, r#"<text x="12" y="{top}" font-weight="bold">{title}</text>"#).unwrap();
        let slowest = measurements.iter().map(|measurement| measurement.median).max().unwrap_or(Duration::MAX);
        for Measurement { name, median, .. } in measurements {
            top += ROW;
            let width = (LONGEST_BAR * median.div_duration_f64(slowest)).ceil() as usize;
            let colour = if *name == "xbase" { "#0b6bcb" } else { "#9aa4ae" };
            let (bar_top, label_start, time) = (top - 14, BAR_START + width + 6, milliseconds(*median));
            writeln!(body, r#"<text x="12" y="{top}">{name}</text><text x="{label_start}" y="{top}">{time}</text>"#)
                .unwrap();
            writeln!(body, r#"<rect x="{BAR_START}" y="{bar_top}" width="{width}" height="18" fill="{colour}"/>"#)
                .unwrap();
        }
        top += ROW / 2;
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"650\" height=\"{top}\" font-family=\"sans-serif\" \
         font-size=\"14\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    )
}
