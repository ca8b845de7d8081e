//! Finds a declaration in a Java source by its tokens, which are near enough to ours for our lexer.

use xbase_common::{Primitive, Source, Span};
use xbase_compiler::analysis::Target;

/// A token, or a pair of brackets with what they hold.
struct Piece<'a> {
    text: &'a str,
    span: Span,
    inside: Vec<Piece<'a>>,
}

/// The name of the member, or else that of the innermost class found.
pub(super) fn declaration(source: &Source, class: &str, target: Target) -> Span {
    let pieces = pieces(source);
    let (mut body, mut class_name) = (&pieces[..], None);
    for name in class.rsplit('/').next().unwrap_or_default().split('$') {
        let is_header =
            |it: &[Piece]| ["class", "interface", "enum", "record"].contains(&it[0].text) && it[1].text == name;
        let Some(header) = body.windows(2).position(is_header) else { break };
        class_name = Some(&body[header + 1]);
        body = body[header..].iter().find(|piece| piece.text == "{").map_or(&[], |braces| &braces.inside);
    }
    let Some(class_name) = class_name else { return Span::default() };
    let member = match target {
        Target::Field { name, .. } => field(body, &name),
        Target::Method { name, descriptor, .. } if name == "<init>" => method(body, class_name.text, &descriptor),
        Target::Method { name, descriptor, .. } => method(body, &name, &descriptor),
        _ => None,
    };
    member.unwrap_or(class_name.span)
}

fn pieces(source: &Source) -> Vec<Piece<'_>> {
    let mut levels: Vec<Vec<Piece>> = vec![Vec::new()];
    for token in xbase_syntax::lex(source.text()).tokens {
        let text = source.slice(token.span);
        if matches!(text, ")" | "}") && levels.len() > 1 {
            let inside = levels.pop().unwrap_or_default();
            levels
                .last_mut()
                .and_then(|level| level.last_mut())
                .into_iter()
                .zip([inside])
                .for_each(|(it, all)| it.inside = all);
        } else if let Some(level) = levels.last_mut() {
            level.push(Piece { text, span: token.span, inside: Vec::new() });
            levels.extend(matches!(text, "(" | "{").then(Vec::new));
        }
    }
    levels.swap_remove(0)
}

/// Where the name stands in the body of a class, outside the values of its fields.
fn mentions<'a>(body: &'a [Piece], name: &'a str) -> impl Iterator<Item = usize> {
    let mut is_in_value = false;
    (0..body.len()).filter(move |&at| {
        let is_next_field = || body[at - 1].text == "," && body.get(at + 1).is_some_and(|next| next.text == "=");
        is_in_value = body[at].text == "=" || is_in_value && body[at].text != ";" && !is_next_field();
        body[at].text == name && !is_in_value && (at == 0 || !["@", "."].contains(&body[at - 1].text))
    })
}

fn field(body: &[Piece], name: &str) -> Option<Span> {
    let next_is = |at: usize, texts: &[&str]| body.get(at + 1).is_none_or(|next| texts.contains(&next.text));
    let plain = mentions(body, name).find(|&at| next_is(at, &["=", ";", ",", "["]));
    let enum_constant = || mentions(body, name).find(|&at| next_is(at, &["(", "{"]));
    plain.or_else(enum_constant).map(|at| body[at].span)
}

/// A type variable hides its erasure, so the overload that agrees best wins.
fn method(body: &[Piece], name: &str, descriptor: &str) -> Option<Span> {
    let expected = erased_parameters(descriptor);
    let overloads = mentions(body, name).filter_map(|at| Some((at, body.get(at + 1).filter(|it| it.text == "(")?)));
    let disagreement = |parentheses: &Piece| {
        let written = written_parameters(&parentheses.inside);
        // The constructor of an inner class starts with a hidden parameter.
        let pairs = || written.iter().rev().zip(expected.iter().rev());
        let different = pairs().filter(|(written, erased)| written != erased);
        let is_variable = |ty: &str| !ty.contains(char::is_lowercase);
        let cost =
            different.map(|(written, erased)| if is_variable(written.0) && written.1 == erased.1 { 1 } else { 10 });
        (written.len().abs_diff(expected.len()), cost.sum::<usize>())
    };
    overloads.min_by_key(|(_, parentheses)| disagreement(parentheses)).map(|(at, _)| body[at].span)
}

/// The simple name and the dimensions of each.
fn written_parameters<'a>(list: &[Piece<'a>]) -> Vec<(&'a str, usize)> {
    let mut depth = 0;
    let mut is_outermost = |text: &&str| {
        depth += i32::from(*text == "<") - i32::from(*text == ">");
        depth == 0 && *text != ">"
    };
    let outermost: Vec<&str> = list.iter().map(|piece| piece.text).filter(&mut is_outermost).collect();
    let parameter = |texts: &[&'a str]| {
        let ty = texts.iter().rev().filter(|text| text.contains(char::is_alphabetic)).nth(1)?;
        Some((*ty, texts.iter().filter(|text| ["[", "..."].contains(text)).count()))
    };
    outermost.split(|text| *text == ",").filter_map(parameter).collect()
}

fn erased_parameters(descriptor: &str) -> Vec<(&str, usize)> {
    let (mut rest, mut parameters) = (descriptor.split(['(', ')']).nth(1).unwrap_or_default(), Vec::new());
    loop {
        let element = rest.trim_start_matches('[');
        let dimensions = rest.len() - element.len();
        let (name, after) = match element.strip_prefix('L').and_then(|class| class.split_once(';')) {
            Some((class, after)) => (class.rsplit(['/', '$']).next().unwrap_or(class), after),
            None => match Primitive::ALL.into_iter().find(|it| element.starts_with(it.descriptor())) {
                Some(primitive) => (primitive.keyword(), &element[1..]),
                None => return parameters,
            },
        };
        parameters.push((name, dimensions));
        rest = after;
    }
}
