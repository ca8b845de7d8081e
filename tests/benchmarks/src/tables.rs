//! A decision table of 1,000 rows and 8 columns, and its twin in Java.
//!
//! The table is made by splitting the whole at random, again and again. Its rows are shuffled. The twin makes the same
//! splits as nested `if`s, in methods that are small enough for HotSpot to compile.

use std::ops::Range;

use fastrand::Rng;

pub const ROWS: usize = 1000;
const COLUMNS: usize = 8;
const VALUES: Range<usize> = 0..1024;
const ROWS_IN_A_METHOD: usize = 250;

pub struct LongTable {
    /// The function `row`.
    pub xbase: String,
    /// The method `row`, and those that it calls.
    pub java: String,
}

pub fn long_table() -> LongTable {
    let mut writer = Writer { random: Rng::with_seed(1), rows: Vec::new(), methods: Vec::new() };
    let body = writer.split([VALUES; COLUMNS], ROWS);
    writer.random.shuffle(&mut writer.rows);
    let (parameters, subjects, rows) = (columns("int "), columns(""), writer.rows.concat());
    LongTable {
        xbase: format!("def int row({parameters}) {{\n    decide {subjects} {{\n{rows}    }}\n}}\n"),
        java: method("row", &body) + &writer.methods.concat(),
    }
}

/// The two files of the kernel `LongTable.lookups`, in Xbase and in Java.
pub fn long_table_kernel() -> [String; 2] {
    let LongTable { xbase, java } = long_table();
    let arguments = Vec::from_iter((0..COLUMNS).map(|column| format!("state * {} >>> 22", 7919 * (2 * column + 1))));
    let step = format!("state = state * 1103515245 + 12345; sum += row({});", arguments.join(", "));
    let repeated = format!("for (var n = 0; n < 10_000; n++) {{ {step} }}");
    let body = format!("{{ var state = seed; var sum = 0; {repeated} return sum; }}");
    [
        format!("{xbase}def int lookups(int seed) {body}\n"),
        format!("public final class LongTable {{\n{java}public static int lookups(int seed) {body}\n}}\n"),
    ]
}

fn columns(prefix: &str) -> String {
    Vec::from_iter((0..COLUMNS).map(|column| format!("{prefix}c{column}"))).join(", ")
}

fn method(name: &str, body: &str) -> String {
    format!("static int {name}({}) {{\n{body}\n}}\n", columns("int "))
}

struct Writer {
    random: Rng,
    rows: Vec<String>,
    methods: Vec<String>,
}

impl Writer {
    /// Divides a region into so many rows, and gives the Java statement that picks one.
    fn split(&mut self, region: [Range<usize>; COLUMNS], rows: usize) -> String {
        if rows == 1 {
            let number = self.rows.len();
            self.rows.push(format!("        case {} : {number}\n", region.map(cell).join(", ")));
            return format!("return {number};");
        }
        let column = (0..COLUMNS).max_by_key(|&column| region[column].len() + self.random.usize(VALUES)).unwrap();
        let Range { start, end } = region[column];
        let middle = self.random.usize((2 * start + end) / 3..=(start + 2 * end) / 3);
        let [before, rest] = [(start..middle, rows / 2), (middle..end, rows - rows / 2)].map(|(values, count)| {
            let mut half = region.clone();
            half[column] = values;
            let code = self.split(half, count);
            if rows > ROWS_IN_A_METHOD && count <= ROWS_IN_A_METHOD { self.call_of(&code) } else { code }
        });
        format!("if (c{column} < {middle}) {{\n{before}\n}} else {{\n{rest}\n}}")
    }

    fn call_of(&mut self, code: &str) -> String {
        let name = format!("part{}", self.methods.len());
        self.methods.push(method(&name, code));
        format!("return {name}({});", columns(""))
    }
}

fn cell(values: Range<usize>) -> String {
    match (values.start == VALUES.start, values.end == VALUES.end) {
        (true, true) => "_".into(),
        (true, false) => format!("< {}", values.end),
        (false, true) => format!(">= {}", values.start),
        (false, false) => format!("{}..<{}", values.start, values.end),
    }
}
