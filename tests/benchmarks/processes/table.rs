//! Prints measurements as a Markdown table.

use std::time::Duration;

use crate::measure::Measurement;

pub(crate) fn print_header() {
    print_row(["Job", "Tool", "Median", "Fastest", "Peak memory", "Median / first's"]);
    print_row(["---", "---", "--:", "--:", "--:", "--:"]);
}

pub(crate) fn print_rows(mut title: &str, measurements: &[Measurement]) {
    for Measurement { name, median, fastest, peak_bytes } in measurements {
        let memory = format!("{} MiB", peak_bytes.div_ceil(1 << 20));
        let ratio = format!("{:.2}", median.div_duration_f64(measurements[0].median));
        print_row([std::mem::take(&mut title), name, &milliseconds(*median), &milliseconds(*fastest), &memory, &ratio]);
    }
}

fn print_row([job, tool, median, fastest, memory, ratio]: [&str; 6]) {
    println!("| {job:32} | {tool:8} | {median:>10} | {fastest:>10} | {memory:>11} | {ratio:>16} |");
}

pub(crate) fn milliseconds(time: Duration) -> String {
    format!("{:.1} ms", time.as_secs_f64() * 1000.0)
}
