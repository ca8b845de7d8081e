//! XML as a tree of elements that know their places. It reads no DTD, and so no entity but XML's own five.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use xbase_common::{Diagnostic, Span};

use crate::codes;

/// Walks of the tree recurse.
const MOST_LEVELS: usize = 200;

pub(crate) struct Element<'a> {
    /// With its prefix.
    pub(crate) tag: &'a str,
    /// That of its tag's name.
    pub(crate) span: Span,
    pub(crate) attributes: Vec<Attribute<'a>>,
    pub(crate) parent: Option<usize>,
    pub(crate) children: Vec<usize>,
}

pub(crate) struct Attribute<'a> {
    pub(crate) name: &'a str,
    pub(crate) value: String,
    /// From its name to its closing quote.
    pub(crate) span: Span,
}

impl<'a> Element<'a> {
    pub(crate) fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }
}

/// The elements in the order of the text, so the root is the first.
pub(crate) fn parse(text: &str) -> Result<Vec<Element<'_>>, Box<Diagnostic>> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut elements, mut open): (Vec<Element>, Vec<usize>) = (Vec::new(), Vec::new());
    // The reader counts from after a byte-order mark.
    let offset = text.len() - text.trim_start_matches('\u{feff}').len();
    loop {
        let start = offset + reader.buffer_position() as usize;
        let event = reader.read_event();
        let event = event.map_err(|error| malformed(text, offset + reader.error_position() as usize, &error))?;
        match event {
            Event::Start(_) if open.is_empty() && !elements.is_empty() => {
                return Err(malformed(text, start, &"there is a second root element"));
            }
            Event::Start(_) if open.len() == MOST_LEVELS => {
                return Err(unsupported(text, start, format!("elements nest more than {MOST_LEVELS} deep")));
            }
            Event::Start(tag) => {
                let index = elements.len();
                elements.push(element(text, start + 1, &tag, open.last().copied())?);
                if let Some(&parent) = open.last() {
                    elements[parent].children.push(index);
                }
                open.push(index);
            }
            Event::End(_) => _ = open.pop(),
            Event::DocType(_) => return Err(unsupported(text, start, "a metamodel may have no DOCTYPE".into())),
            Event::GeneralRef(entity) if !is_predefined(&entity) => {
                return Err(malformed(text, start, &"this entity is not one of XML's own"));
            }
            Event::Text(stray) if open.is_empty() && !stray.trim_ascii().is_empty() => {
                let blanks = stray.len() - stray.trim_ascii_start().len();
                return Err(malformed(text, start + blanks, &"there is text outside any element"));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    match open.last().map(|&index| &elements[index]) {
        Some(last) => Err(malformed(text, last.span.start as usize, &format!("`<{}>` is never closed", last.tag))),
        None if elements.is_empty() => Err(malformed(text, 0, &"there is no element")),
        None => Ok(elements),
    }
}

/// What `<?xml … encoding="…"?>` says.
pub fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let Ok(Event::Decl(declaration)) = Reader::from_reader(bytes).read_event() else { return None };
    String::from_utf8(declaration.encoding()?.ok()?.into_owned()).ok()
}

/// `start` is the offset of the tag's name.
fn element<'a>(
    text: &'a str,
    start: usize,
    tag: &BytesStart,
    parent: Option<usize>,
) -> Result<Element<'a>, Box<Diagnostic>> {
    let offset_of = |part: &[u8]| start + (part.as_ptr().addr() - tag.as_ptr().addr());
    let slice = |part: &[u8]| text.get(offset_of(part)..offset_of(part) + part.len()).unwrap_or_default();
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute =
            attribute.map_err(|_| malformed(text, start, &"this tag has a broken or repeated attribute"))?;
        let at = offset_of(attribute.key.as_ref());
        if attribute.value.contains(&b'<') {
            return Err(malformed(text, at, &"a value has a `<`, or lacks its closing quote"));
        }
        let value = attribute.unescape_value().map_err(|_| malformed(text, at, &"this value has an unknown entity"))?;
        let span = Span::new(at, offset_of(&attribute.value) + attribute.value.len() + 1);
        attributes.push(Attribute { name: slice(attribute.key.as_ref()), value: value.into_owned(), span });
    }
    let name = slice(tag.name().as_ref());
    Ok(Element { tag: name, span: Span::new(start, start + name.len()), attributes, parent, children: Vec::new() })
}

fn is_predefined(entity: &[u8]) -> bool {
    entity.starts_with(b"#") || [&b"lt"[..], b"gt", b"amp", b"apos", b"quot"].contains(&entity)
}

fn malformed(text: &str, offset: usize, reason: &dyn std::fmt::Display) -> Box<Diagnostic> {
    let reason = reason.to_string().replace(char::is_control, " ");
    Box::new(
        Diagnostic::new(codes::MALFORMED_XML, character_at(text, offset), "this is no well-formed XML").note(reason),
    )
}

fn unsupported(text: &str, offset: usize, message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(codes::UNSUPPORTED_IN_METAMODEL, character_at(text, offset), message))
}

fn character_at(text: &str, offset: usize) -> Span {
    let start = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    Span::new(start, start + text[start..].chars().next().map_or(0, char::len_utf8))
}
