//! The XML that build servers read: a suite for each source file.

use std::io;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::Case;
use super::results::{Fault, Outcome};
use crate::report::printable;

type Xml = Writer<Vec<u8>>;

pub(super) fn report(outcomes: &[Outcome<'_>]) -> Vec<u8> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    write_report(&mut xml, outcomes).expect("memory can be written");
    xml.into_inner()
}

fn write_report(xml: &mut Xml, outcomes: &[Outcome<'_>]) -> io::Result<()> {
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    write_totals(xml, "testsuites", "xbase", outcomes, |xml| {
        outcomes.chunk_by(|a, b| a.case.test.class == b.case.test.class).try_for_each(|suite| {
            let write_cases = |xml: &mut Xml| suite.iter().try_for_each(|outcome| write_case(xml, outcome));
            write_totals(xml, "testsuite", &suite[0].case.test.class, suite, write_cases)
        })
    })
}

fn write_totals(
    xml: &mut Xml,
    tag: &str,
    name: &str,
    outcomes: &[Outcome<'_>],
    contents: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    let faults = || outcomes.iter().filter_map(|outcome| outcome.fault.as_ref());
    let failures = faults().filter(|fault| fault.is_assertion()).count();
    let attributes = [
        ("name", legal(name)),
        ("tests", outcomes.len().to_string()),
        ("failures", failures.to_string()),
        ("errors", (faults().count() - failures).to_string()),
        ("skipped", 0.to_string()),
        ("time", seconds(outcomes.iter().map(|outcome| outcome.time).sum())),
    ];
    xml.create_element(tag).with_attributes(borrowed(&attributes)).write_inner_content(contents).map(drop)
}

fn write_case(
    xml: &mut Xml,
    Outcome { case: Case { source, test, .. }, time, fault, .. }: &Outcome<'_>,
) -> io::Result<()> {
    let attributes = [
        ("name", legal(&test.name)),
        ("classname", legal(&test.class)),
        ("file", legal(source.path())),
        ("line", source.line(test.span.start).to_string()),
        ("time", seconds(*time)),
    ];
    let element = xml.create_element("testcase").with_attributes(borrowed(&attributes));
    match fault {
        None => element.write_empty().map(drop),
        Some(fault) => element.write_inner_content(|xml| write_fault(xml, fault)).map(drop),
    }
}

fn write_fault(xml: &mut Xml, fault: &Fault) -> io::Result<()> {
    let lines: Vec<_> = fault.details.lines().map(legal).collect();
    xml.create_element(if fault.is_assertion() { "failure" } else { "error" })
        .with_attribute(("message", lines[0].as_str()))
        .with_attributes(fault.exception.as_deref().map(|exception| ("type", exception)))
        .write_text_content(BytesText::new(&lines.join("\n")))
        .map(drop)
}

fn borrowed<'a>(attributes: &'a [(&'a str, String)]) -> impl Iterator<Item = (&'a str, &'a str)> {
    attributes.iter().map(|(key, value)| (*key, value.as_str()))
}

/// XML has no way to write these characters, escaped or not.
fn legal(text: &str) -> String {
    printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}
