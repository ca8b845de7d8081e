//! The questions of an application's editor. Each is the last setting of a request for a document.

use std::borrow::Cow;
use std::ops::Range;

use xbase_compiler::{Compiler, Diagnostic, Host, Hover, Layout, Proposal, ProposalKind, Source};

use super::offsets::Offsets;

/// With an offset.
#[derive(Clone, Copy)]
pub(super) enum Question {
    Complete(usize),
    Hover(usize),
}

/// The fields of a frame, before the range that ends it.
pub(super) type Finding = (Vec<String>, Range<usize>);

impl Question {
    /// Also gives the settings before it.
    pub(super) fn split_off<'s, 't>(
        settings: &'s [Cow<'t, str>],
        offsets: &Offsets,
    ) -> (&'s [Cow<'t, str>], Option<Question>) {
        let [others @ .., key, index] = settings else { return (settings, None) };
        match (&**key, index.parse()) {
            ("complete", Ok(index)) => (others, Some(Question::Complete(offsets.offset(index)))),
            ("hover", Ok(index)) => (others, Some(Question::Hover(offsets.offset(index)))),
            _ => (settings, None),
        }
    }

    pub(super) fn put(
        self,
        compiler: &Compiler,
        source: &Source,
        layout: &Layout,
        host: &Host,
    ) -> Result<Vec<Finding>, Box<Diagnostic>> {
        Ok(match self {
            Question::Complete(offset) => {
                compiler.complete(source, layout, host, offset)?.into_iter().map(proposal).collect()
            }
            Question::Hover(offset) => compiler.hover(source, layout, host, offset)?.into_iter().map(hover).collect(),
        })
    }
}

fn proposal(Proposal { name, kind, detail, range, .. }: Proposal) -> Finding {
    let kind = match kind {
        ProposalKind::Field => "FIELD",
        ProposalKind::Property => "PROPERTY",
        ProposalKind::Method => "METHOD",
        ProposalKind::Type => "TYPE",
        ProposalKind::Package => "PACKAGE",
        _ => "VARIABLE",
    };
    (vec!["complete".into(), name, kind.into(), detail], range)
}

fn hover(Hover { detail, range, .. }: Hover) -> Finding {
    (vec!["hover".into(), detail], range)
}
