//! Tokens to a tree.
//!
//! The grammar never goes back over what it has read. A rule fails only on its first token; after that it reports
//! what is missing and carries on with a placeholder. Where the first token does not decide, [`lookahead`] does, by
//! jumping over the brackets that [`brackets`] has paired. Rules recurse through `custom` functions, so they are
//! plain values that cost nothing to build.

mod annotations;
mod brackets;
mod calls;
mod classes;
mod control;
mod declarations;
mod fields;
mod file;
mod forms;
mod functions;
mod habits;
mod java_members;
mod limits;
mod literals;
mod lookahead;
mod machines;
mod members;
mod misplaced_words;
mod modifiers;
mod numbers;
mod operators;
mod optionals;
mod parameters;
mod place;
mod primary;
mod recovery;
mod rules;
mod statements;
mod switch;
mod tables;
mod templates;
mod trailing_types;
mod tuples;
mod types;

use std::cell::{Cell, OnceCell, RefCell};

use chumsky::input::InputRef;
use chumsky::prelude::*;
use xbase_common::{Diagnostic, Dialect, Span};

use self::brackets::Brackets;
use self::limits::Depth;
use crate::tree::{Expr, File, Modifier, Type};
use crate::{Lexed, Suspicion, Token, TokenKind, lex};

pub(crate) fn parse_file(text: &str, dialect: &'static Dialect) -> (Option<File>, Vec<Diagnostic>) {
    parse_excerpt(text, Excerpt::whole(text), dialect)
}

pub(crate) fn parse_excerpt(
    text: &str,
    excerpt: Excerpt,
    dialect: &'static Dialect,
) -> (Option<File>, Vec<Diagnostic>) {
    run(text, excerpt, dialect, file::file)
}

pub(crate) fn parse_type(text: &str) -> (Option<Type>, Vec<Diagnostic>) {
    run(text, Excerpt::whole(text), &Dialect::XBASE, types::lone_type)
}

/// What is to be parsed of a text.
pub(crate) struct Excerpt {
    pub(crate) span: Span,
    pub(crate) lexed: Lexed,
    /// Expressions that are parsed already, in order. The lexer has made a number of each.
    pub(crate) splices: Vec<Expr>,
}

impl Excerpt {
    fn whole(text: &str) -> Excerpt {
        Excerpt { span: Span::new(0, text.len()), lexed: lex(text), splices: Vec::new() }
    }
}

/// What all rules share while one text is parsed.
struct Context<'a> {
    /// Up to the end of the excerpt.
    text: &'a str,
    start: u32,
    splices: &'a [Expr],
    dialect: &'static Dialect,
    tokens: &'a [Token],
    comments: &'a [Span],
    brackets: Brackets,
    depth: Depth,
    diagnostics: RefCell<Vec<Diagnostic>>,
    suspicions: RefCell<Vec<Suspicion>>,
    /// A syntax error before the token with this index follows from one that was reported.
    recovered_at: Cell<usize>,
    /// While the body of a case is read, the index of its switch's `{`.
    case_body: Cell<Option<usize>>,
    /// While an expression is read that braces must follow, the index of its first token.
    header: Cell<Option<usize>>,
    /// While the first branch of `c ? a : b` is read, the index of its `?`.
    conditional: Cell<Option<usize>>,
    /// Whether a type whose body is being read has a `}` too few.
    lacks_closer: Cell<bool>,
    types_named_like_modifiers: OnceCell<Vec<Modifier>>,
    has_value_named_failure: OnceCell<bool>,
}

type Extra<'a> = extra::Full<EmptyErr, (), &'a Context<'a>>;
type Input<'a, 'parse> = InputRef<'a, 'parse, &'a [TokenKind], Extra<'a>>;
type Outcome<T> = Result<T, EmptyErr>;

trait Rule<'a, T>: Parser<'a, &'a [TokenKind], T, Extra<'a>> {}

impl<'a, T, P: Parser<'a, &'a [TokenKind], T, Extra<'a>>> Rule<'a, T> for P {}

fn run<T>(
    text: &str,
    Excerpt { span, lexed, splices }: Excerpt,
    dialect: &'static Dialect,
    rule: fn(&mut Input) -> Outcome<T>,
) -> (Option<T>, Vec<Diagnostic>) {
    let kinds: Vec<TokenKind> = lexed.tokens.iter().map(|token| token.kind).collect();
    let context = Context {
        text: &text[..span.end as usize],
        start: span.start,
        splices: &splices,
        dialect,
        tokens: &lexed.tokens,
        comments: &lexed.comments,
        brackets: Brackets::pair(&kinds, |index| {
            numbers::recognize(&lexed.tokens[index..], text).map(|(_, length)| length)
        }),
        depth: Depth::default(),
        diagnostics: RefCell::new(lexed.diagnostics),
        suspicions: RefCell::default(),
        recovered_at: Cell::new(0),
        case_body: Cell::new(None),
        header: Cell::new(None),
        conditional: Cell::new(None),
        lacks_closer: Cell::new(false),
        types_named_like_modifiers: OnceCell::new(),
        has_value_named_failure: OnceCell::new(),
    };
    let parser = custom(rule).with_ctx(&context);
    let output = Parser::<_, _, extra::Default>::parse(&parser, &kinds[..]).into_output();
    if let Some(refusal) = context.depth.refusal() {
        return (None, vec![refusal]);
    }
    let mut diagnostics = context.diagnostics.take();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    (output, diagnostics)
}
