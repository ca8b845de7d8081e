//! Text to tokens. The lexer only finds where literals end; [`crate::literal`] reads their values.

mod stray;
mod strings;
mod symbols;
mod templates;

use chumsky::input::InputRef;
use chumsky::inspector::SimpleState;
use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span};

use crate::literal::Quotes;
use crate::{Token, TokenKind, codes};

/// Splits text into tokens and comments. Only white space lies between them.
pub fn lex(text: &str) -> Lexed {
    let lexed = run(text, false);
    if unterminated_strings(&lexed) == 0 {
        return lexed;
    }
    // Strings span lines, so one missing quote turns the rest of the file inside out. Look for the line that lacks it.
    let line_by_line = run(text, true);
    if unterminated_strings(&line_by_line) == 1 { line_by_line } else { lexed }
}

#[derive(Clone, Debug, Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// With their delimiters but without the line end. A `#!` first line is one, too.
    pub comments: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
struct Lexer {
    lexed: Lexed,
    /// Innermost last.
    suspended: Vec<Suspended>,
    strings_end_with_line: bool,
}

/// What waits for the code within it to end.
enum Suspended {
    String(SuspendedString),
    Template { opening: Span },
}

struct SuspendedString {
    quotes: Quotes,
    opening: Span,
    open_braces: u32,
}

type Extra = extra::Full<EmptyErr, SimpleState<Lexer>, ()>;
type Input<'a, 'parse> = InputRef<'a, 'parse, &'a str, Extra>;

fn run(text: &str, strings_end_with_line: bool) -> Lexed {
    let mut lexer = SimpleState(Lexer { strings_end_with_line, ..Lexer::default() });
    lexer.lexed.tokens.reserve(text.len() / 4);
    let shebang = just("#!").then(rest_of_line()).map_with(|_, extra| extra.span()).or_not();
    let blanks = any().filter(char::is_ascii_whitespace).repeated();
    let file = just('\u{feff}').or_not().ignore_then(shebang).then_ignore(blanks.then(custom(lexeme)).repeated());
    let shebang: Option<SimpleSpan> = file.padded().parse_with_state(text, &mut lexer).into_output().flatten();
    let mut lexed = lexer.0.lexed;
    lexed.comments.splice(..0, shebang.map(|span| Span::new(span.start, span.end)));
    lexed
}

fn unterminated_strings(lexed: &Lexed) -> usize {
    lexed.diagnostics.iter().filter(|diagnostic| diagnostic.code == codes::UNTERMINATED_STRING).count()
}

/// Records one token or comment. It fails only at the end of the text.
fn lexeme(input: &mut Input) -> Result<(), EmptyErr> {
    let start = offset(input);
    let kind = match rest(input).as_bytes() {
        [] => return Err(EmptyErr::default()),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => word(input)?,
        [b'0'..=b'9', ..] => input.parse(number())?,
        [b'/', b'/' | b'*', ..] => return comment(input),
        [b'\'', b'\'', ..] if templates::opens(rest(input)) => templates::open(input),
        [b'"' | b'\'', ..] | [b'#', b'"' | b'#', ..] => strings::open(input)?,
        [b'}', ..] if strings::ends_interpolation(input) => strings::resume(input)?,
        [b'^', ..] if rest(input)[1..].starts_with(starts_identifier) => {
            input.parse(any().then(identifier()).to(TokenKind::Identifier))?
        }
        bytes => match symbols::longest(bytes) {
            Some(symbol) => {
                skip(input, symbol.spelling().map_or(1, str::len));
                strings::count_brace(input, symbol);
                symbol
            }
            None if rest(input).starts_with(starts_identifier) => word(input)?,
            None if templates::ends_hole(input) => templates::resume(input)?,
            None => match stray::character(input)? {
                Some(kind) => kind,
                None => return Ok(()),
            },
        },
    };
    let span = Span::new(start, offset(input));
    input.state().lexed.tokens.push(Token { kind, span });
    Ok(())
}

fn word(input: &mut Input) -> Result<TokenKind, EmptyErr> {
    let start = offset(input);
    let Some(keyword) = TokenKind::keyword(input.parse(identifier())?) else {
        return Ok(TokenKind::Identifier);
    };
    let text = input.full_slice();
    let names_member = input.state().lexed.tokens.last().is_some_and(|previous| {
        matches!(previous.kind, TokenKind::Dot | TokenKind::QuestionDot | TokenKind::ColonColon)
            && !text[previous.span.end as usize..start].contains(is_line_end)
    });
    Ok(if names_member { TokenKind::Identifier } else { keyword })
}

fn identifier<'a>() -> impl Parser<'a, &'a str, &'a str, Extra> {
    any().filter(|&character| continues_identifier(character)).repeated().to_slice()
}

fn starts_identifier(character: char) -> bool {
    matches!(character, '_' | '$') || unicode_ident::is_xid_start(character)
}

/// The joiners are invisible, so they are better reported than made part of a name.
fn continues_identifier(character: char) -> bool {
    character == '$' || unicode_ident::is_xid_continue(character) && !matches!(character, '\u{200c}' | '\u{200d}')
}

/// Takes every letter that touches the digits, so that a wrong suffix is one mistake.
fn number<'a>() -> impl Parser<'a, &'a str, TokenKind, Extra> {
    let digit = any().filter(char::is_ascii_digit);
    let digits = digit.then(any().filter(|&next: &char| next.is_ascii_digit() || next == '_').repeated());
    let suffix = any().filter(char::is_ascii_alphabetic).then(identifier());
    let radix = just('0').then(one_of("xX").ignored().or(one_of("bB").then(digit).ignored()));
    let with_radix = radix.then(identifier()).then(just('#').then(suffix).or_not());
    let fraction = just('.').then(digits);
    let exponent = one_of("eE").then(one_of("+-").or_not()).then(digits);
    let decimal = digits.then(fraction.or_not()).then(exponent.or_not()).then(identifier());
    with_radix.to(TokenKind::Number).or(decimal.to(TokenKind::Number))
}

fn comment(input: &mut Input) -> Result<(), EmptyErr> {
    let start = offset(input);
    let line = just("//").then(rest_of_line()).to(true);
    let block = just("/*").then(any().and_is(just("*/").not()).repeated()).ignore_then(just("*/").or_not());
    let terminated = input.parse(line.or(block.map(|end| end.is_some())))?;
    let span = Span::new(start, offset(input));
    let lexed = &mut input.state().lexed;
    if terminated {
        lexed.comments.push(span);
    } else {
        let error =
            Diagnostic::new(codes::UNTERMINATED_COMMENT, Span::new(start, start + 2), "this comment never ends");
        lexed.diagnostics.push(error.help("close it with `*/`"));
        lexed.tokens.push(Token { kind: TokenKind::Invalid, span });
    }
    Ok(())
}

fn rest_of_line<'a>() -> impl Parser<'a, &'a str, (), Extra> {
    any().filter(|&character| !is_line_end(character)).repeated()
}

pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

fn offset(input: &Input) -> usize {
    *input.cursor().inner()
}

fn rest<'a>(input: &mut Input<'a, '_>) -> &'a str {
    input.slice_from(&input.cursor()..)
}

fn skip(input: &mut Input, characters: usize) {
    (0..characters).for_each(|_| input.skip());
}
