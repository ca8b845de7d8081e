//! Which classes would mend the unknown names of a source, and which classes a source has to offer.

use xbase_common::{Code, Diagnostic, Name, Source, Span};
use xbase_resolve::codes::{UNKNOWN_IMPORT, UNKNOWN_NAME, UNKNOWN_TYPE};
use xbase_syntax::tree::{self, Identifier, ImportKind};
use xbase_syntax::{Token, TokenKind};

use crate::analysis::{Document, on_large_stack};

const UNKNOWN: [Code; 3] = [UNKNOWN_NAME, UNKNOWN_TYPE, UNKNOWN_IMPORT];

/// Far more than a package has, and far fewer than a chain of calls may.
const MOST_PARTS: usize = 32;

/// What one unknown name could stand for. Classes and packages go by their internal names.
pub struct Missing {
    /// In the order of scope.
    pub classes: Vec<Name>,
    /// For `import a.*`: the package, and an empty source in it. With that, the next errors show which classes are used.
    pub package: Option<(String, Source)>,
}

/// What a source declares.
pub struct Outline {
    pub package: String,
    pub classes: Vec<Name>,
    pub has_script: bool,
    pub has_syntax_errors: bool,
}

impl Outline {
    pub fn of(source: &Source) -> Outline {
        on_large_stack(|| {
            let document = Document::parse(source.clone());
            let file = &document.parsed.file;
            Outline {
                package: file.package.as_deref().map(internal_name).unwrap_or_default(),
                classes: document.classes(),
                has_script: !file.script.is_empty(),
                has_syntax_errors: document.has_syntax_errors(),
            }
        })
    }
}

pub fn missing(source: &Source, diagnostics: &[Diagnostic]) -> Vec<Missing> {
    let unknown: Vec<Span> = diagnostics.iter().filter(|it| UNKNOWN.contains(&it.code)).map(|it| it.span).collect();
    if unknown.is_empty() {
        return Vec::new();
    }
    let tokens = xbase_syntax::lex(source.text()).tokens;
    on_large_stack(|| {
        let file = Document::parse(source.clone()).parsed.file;
        unknown.iter().map(|&span| meanings(source, &file, &dotted_name(source, &tokens, span), span)).collect()
    })
}

fn meanings(source: &Source, file: &tree::File, parts: &[&str], span: Span) -> Missing {
    let is_of_package = |import: &&tree::Import| import.wildcard && import.kind == ImportKind::Type;
    let import = file.imports.iter().find(|import| import.span.touches(span.start));
    let mut classes = Vec::new();
    if let (None, Some(first)) = (import, parts.first()) {
        let own = file.package.as_deref().map(internal_name).unwrap_or_default();
        let imported = file.imports.iter().filter(is_of_package).map(|import| internal_name(&import.path));
        for package in [own].into_iter().chain(imported) {
            classes.push(Name::new(format!("{package}/{first}").trim_start_matches('/')));
        }
    }
    classes.extend((1..=parts.len()).map(|length| Name::new(&parts[..length].join("/"))));
    let package = import.filter(is_of_package).map(|import| {
        let name = internal_name(&import.path);
        let stand_in = Source::new(format!("{name}/package-info.xbase"), format!("package {}", source.slice(span)));
        (name, stand_in)
    });
    Missing { classes, package }
}

/// `a.B.c` or `a::B::c`, from the start of a span on.
fn dotted_name<'a>(source: &'a Source, tokens: &[Token], span: Span) -> Vec<&'a str> {
    let rest = &tokens[tokens.partition_point(|token| token.span.start < span.start)..];
    let mut parts = Vec::new();
    for pair in rest.chunks(2).take(MOST_PARTS).take_while(|pair| pair[0].kind == TokenKind::Identifier) {
        // `Outer$Inner` is in the file of `Outer`.
        let name = source.slice(pair[0].span).trim_start_matches('^');
        parts.push(name.split('$').next().filter(|outer| !outer.is_empty()).unwrap_or(name));
        if !pair.get(1).is_some_and(|next| matches!(next.kind, TokenKind::Dot | TokenKind::ColonColon)) {
            break;
        }
    }
    parts
}

fn internal_name(path: &[Identifier]) -> String {
    Vec::from_iter(path.iter().map(|part| part.name.as_str())).join("/")
}
