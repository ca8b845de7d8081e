//! The sources, with how often each line ran and what it lacks.

use super::{escape, page};
use crate::test::coverage::{File, Share, totals};

pub(crate) fn coverage(files: &[File<'_>]) -> String {
    let row = |name: String, [lines, branches, rows]: [Share; 3]| {
        format!("<tr><th scope=\"row\">{name}<td>{lines}<td>{branches}<td>{rows}\n")
    };
    let mut body = String::from("<body class=\"coverage\">\n<h1>Coverage</h1>\n<table class=\"shares\">\n");
    body += "<tr><th>File<th>Lines<th>Branches<th>Rows\n";
    for (number, file) in files.iter().enumerate() {
        body += &row(format!("<a href=\"#file-{number}\">{}</a>", escape(file.source.path())), file.shares());
    }
    if files.len() != 1 {
        body += &row("In all".to_owned(), totals(files));
    }
    body += "</table>\n";
    for (number, file) in files.iter().enumerate() {
        let path = escape(file.source.path());
        body += &format!("<h2 id=\"file-{number}\">{path}</h2>\n<table class=\"source\">\n{}</table>\n", lines(file));
    }
    page("Coverage", &(body + "</body>"))
}

fn lines(File { source, lines }: &File<'_>) -> String {
    let mut rows = String::new();
    let start_of = |number| source.line_start(number).map(|start| start as usize);
    for (number, start) in (1..).map_while(|number| Some((number, start_of(number)?))) {
        let code = source.text()[start..start_of(number + 1).unwrap_or(source.text().len())].trim_end();
        let (state, count, gaps) = match lines.get(&number) {
            None => ("plain", String::new(), Vec::new()),
            Some(line) if line.count == 0 => ("missed", "0".to_owned(), Vec::new()),
            Some(line) => {
                let gaps = line.gaps(source);
                (if gaps.is_empty() { "covered" } else { "partial" }, line.count.to_string(), gaps)
            }
        };
        let notes: String = gaps.iter().map(|gap| format!("<span class=\"value\">{}</span>", escape(gap))).collect();
        rows += &format!(
            "<tr class=\"{state}\"><td class=\"number\">{number}<td class=\"count\">{count}\
             <td class=\"code\"><code>{}</code>{notes}\n",
            escape(code)
        );
    }
    rows
}
