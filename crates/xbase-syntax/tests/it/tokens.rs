use xbase_common::Span;
use xbase_syntax::tree::ExprKind;
use xbase_syntax::{TokenKind, lex, parse};

#[test]
fn tokens_and_comments_have_their_spans() {
    let text = "#!x\r\nval é /* a */ >>= '\\{a.if}b' // c\n";
    let lexed = lex(text);
    let tokens: Vec<_> =
        lexed.tokens.iter().map(|token| format!("{:?} {}", token.kind, &text[token.span.range()])).collect();
    assert_eq!(
        tokens.join(", "),
        "Val val, Identifier é, Greater >, Greater >, Equals =, TextStart '\\{, Identifier a, Dot ., Identifier if, \
         TextEnd }b'"
    );
    assert_eq!(lexed.comments.iter().map(|span| &text[span.range()]).collect::<Vec<_>>(), ["#!x", "/* a */", "// c"]);
}

#[test]
fn a_keyword_on_the_line_after_a_dot_is_no_name() {
    assert_eq!(lex("a.\nval").tokens[2].kind, TokenKind::Val);
}

#[test]
fn expressions_span_their_tokens_only() {
    let text = " a  >>= f( 1 ) [2] /* b */ ";
    let file = parse(text).file;
    let ExprKind::Assign { operator_span, value, .. } = &file.script[0].kind else { panic!("{file:?}") };
    let ExprKind::Feature(call) = &value.kind else { panic!("{value:?}") };
    let spans = [file.script[0].span, *operator_span, value.span, call.name.span, call.arguments.parentheses.unwrap()];
    assert_eq!(spans.map(|span| &text[span.range()]), ["a  >>= f( 1 ) [2]", ">>=", "f( 1 ) [2]", "f", "( 1 )"]);
}

#[test]
fn a_missing_member_lies_right_after_its_dot() {
    let file = parse("list. \nval a = 1").file;
    let ExprKind::Feature(member) = &file.script[0].kind else { panic!("{file:?}") };
    assert_eq!((member.name.name.as_str(), member.name.span), ("", Span::new(5, 5)));
}
