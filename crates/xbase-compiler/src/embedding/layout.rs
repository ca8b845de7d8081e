//! Where the Xbase stands in a text of the host's own format.

use std::ops::Range;

use xbase_common::Span;

use super::lowering::{Result, wrong_host};

/// The ranges of a document, in bytes. All other text is the application's own.
///
/// ```
/// use xbase_compiler::{Body, Compiler, Host, Layout, Source};
///
/// let text = "var runs = 0  on start: runs += 5|x  on stop: rusn = 0";
/// let layout = Layout::new()
///     .shared(0..12)
///     .body(Body::new("start", 24..35, "Runnable"))
///     .body(Body::new("stop", 46..54, "Runnable"))
///     .replace(32..35, "5 * 2");
/// let compiler = Compiler::builder().build()?;
///
/// let document = compiler.compile_document(&Source::new("home.rules", text), &layout, &Host::new());
/// assert!(document.bodies[0].entry_point.is_some() && document.bodies[1].entry_point.is_none());
/// assert_eq!(&text[document.bodies[1].diagnostics[0].span.range()], "rusn");
/// # Ok::<(), xbase_compiler::LoadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Layout {
    pub(super) shared: Vec<Span>,
    pub(super) bodies: Vec<Body>,
    pub(super) replacements: Vec<(Span, String)>,
}

/// A range that is the body of the one abstract method of a type.
#[derive(Clone, Debug)]
#[must_use]
pub struct Body {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) interface: String,
    pub(super) parameters: Option<Vec<String>>,
}

impl Layout {
    /// Without any range.
    pub fn new() -> Layout {
        Layout::default()
    }

    /// Adds a range of imports, variables, functions and types, which all bodies see.
    pub fn shared(mut self, range: Range<usize>) -> Layout {
        self.shared.push(span_of(range));
        self
    }

    /// Adds a body.
    pub fn body(mut self, body: Body) -> Layout {
        self.bodies.push(body);
        self
    }

    /// Reads a range as another expression, which is one line and binds as tightly as a literal.
    ///
    /// That is checked and restricted like the user's code. A range in a string, a comment or outside the code is ignored.
    pub fn replace(mut self, range: Range<usize>, expression: impl Into<String>) -> Layout {
        self.replacements.push((span_of(range), expression.into()));
        self
    }

    /// The ranges of code, in the order of the text.
    pub(super) fn parts(&self) -> Vec<Span> {
        sorted(self.shared.iter().copied().chain(self.bodies.iter().map(|body| body.span)))
    }

    pub(super) fn part_at(&self, offset: u32) -> Option<Span> {
        self.parts().into_iter().rfind(|part| part.touches(offset))
    }

    /// For the text that has `length` more bytes at an offset in `part`.
    pub(super) fn with_insertion(&self, part: Span, offset: u32, length: u32) -> Layout {
        let mut layout = self.clone();
        let bodies = layout.bodies.iter_mut().map(|body| &mut body.span);
        for span in bodies.chain(&mut layout.shared).chain(layout.replacements.iter_mut().map(|(span, _)| span)) {
            if span.start > offset {
                *span = Span { start: span.start + length, end: span.end + length };
            } else if span.end > offset || *span == part {
                span.end += length;
            }
        }
        layout
    }

    pub(super) fn validate(&self, text: &str) -> Result<()> {
        let wrong = |message: String| Err(wrong_host(Span::default(), message));
        for ranges in [self.parts(), sorted(self.replacements.iter().map(|(span, _)| *span))] {
            if let Some(outside) = ranges.iter().find(|span| text.get(span.range()).is_none()) {
                return wrong(format!("{:?} is not a range of the text", outside.range()));
            }
            if let Some([first, second]) = ranges.windows(2).find(|pair| pair[0].end > pair[1].start) {
                return wrong(format!("the ranges {:?} and {:?} overlap", first.range(), second.range()));
            }
        }
        for (span, expression) in &self.replacements {
            if span.start == span.end || expression.is_empty() || expression.contains(['\r', '\n']) {
                return wrong(format!("the replacement of {:?} must be one line, for some text", span.range()));
            }
        }
        Ok(())
    }
}

impl Body {
    /// `interface` is written as in Xbase.
    pub fn new(name: impl Into<String>, range: Range<usize>, interface: impl Into<String>) -> Body {
        Body { name: name.into(), span: span_of(range), interface: interface.into(), parameters: None }
    }

    /// As [`Host::parameters`](crate::Host::parameters).
    pub fn parameters(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Body {
        self.parameters = Some(names.into_iter().map(Into::into).collect());
        self
    }
}

/// An offset that no span can hold stays outside any text.
fn span_of(Range { start, end }: Range<usize>) -> Span {
    let [start, end] = [start, end].map(|offset| u32::try_from(offset).unwrap_or(u32::MAX));
    Span { start, end }
}

fn sorted(spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut spans: Vec<Span> = spans.collect();
    spans.sort_unstable();
    spans
}
