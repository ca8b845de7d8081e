//! Calls, and chains of them. A chain that is too long breaks before each dot from its first call on.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Arguments, Expr, ExprKind, Feature};

use crate::document::Mark;
use crate::writer::{Gap, Writer};

/// A chain that starts with more names than this is hardly a package and a class.
const LONGEST_PATH: usize = 8;

impl Writer<'_> {
    pub(super) fn chain(&mut self, chain: &Expr) {
        let mut links: Vec<&Expr> = std::iter::successors(Some(chain), |link| receiver(link)).collect();
        links.reverse();
        self.link(links[0]);
        let mut next = 1;
        while next < links.len() && !self.starts_breaking(&links, next) {
            self.link(links[next]);
            next += 1;
        }
        if next < links.len() {
            self.indented_group(|writer| writer.breaking_links(&links[next..]));
        }
    }

    fn starts_breaking(&self, links: &[&Expr], index: usize) -> bool {
        let (previous, link) = (links[index - 1], links[index]);
        let follows_type =
            as_feature(previous).is_some_and(|feature| feature.name.name.starts_with(char::is_uppercase));
        !self.at(OpenBracket)
            && (self.has_authors_break() || is_call(previous) || is_call(link) && !follows_type || index > LONGEST_PATH)
    }

    /// The dots stay on one line where only the last call's arguments take several: by force, or as the only link.
    fn breaking_links(&mut self, links: &[&Expr]) {
        let mut hugged = None;
        for link in links {
            if !self.at(OpenBracket) {
                self.authors_line("");
            }
            if let Some(start) = self.link(link) {
                let is_forced = self.document.mark().forced_breaks > start.forced_breaks;
                hugged = (is_forced || links.len() == 1).then_some(start);
            }
        }
        if let Some(start) = hugged {
            self.document.hug(start);
        }
    }

    /// Writes a link without its receiver, and gives what [`Self::arguments`] does.
    fn link(&mut self, link: &Expr) -> Option<Mark> {
        match &link.kind {
            ExprKind::Feature(feature) => {
                if feature.receiver.is_some() {
                    self.token();
                }
                self.angles();
                self.name(feature);
                return self.arguments(&feature.arguments);
            }
            ExprKind::Index { index, .. } => self.enclosed_expression(index),
            _ => self.expression(link),
        }
        None
    }

    /// A few words are names only because their line ends.
    fn name(&mut self, feature: &Feature) {
        let word = self.next_text();
        self.token();
        let would_be_keyword = match self.ahead(0).kind {
            Identifier => {
                matches!(word, "package" | "import" | "def" | "record" | "failure" | "enum" | "not" | "assert")
            }
            next => word == "def" && matches!(next, OpenParenthesis | Less | FatArrow),
        };
        if would_be_keyword && feature.receiver.is_none() && self.starts_line() {
            self.gap = Gap::LineEndOwed;
        }
    }

    /// Gives the place of the last brackets, if there is anything in them.
    pub(super) fn arguments(&mut self, arguments: &Arguments) -> Option<Mark> {
        let mut last = (!arguments.listed.is_empty()).then(|| self.document.mark());
        if arguments.parentheses.is_some() {
            self.group(|writer| writer.enclosed("", |writer| writer.listed_arguments(&arguments.listed)));
        }
        if let Some(closure) = &arguments.trailing {
            last = Some(self.document.mark());
            self.expression(closure);
        }
        last
    }

    fn listed_arguments(&mut self, arguments: &[Expr]) {
        if let [only] = arguments {
            return self.sole_expression(only);
        }
        self.items(arguments, |writer, argument| {
            if arguments.last().is_some_and(|last| last.span == argument.span) && writer.opens_bracket(argument) {
                writer.hug();
            }
            writer.expression(argument);
        });
    }
}

/// `a.b.c(d)`, `f[x]` or `new T(a)`, which break only within their brackets.
pub(super) fn is_single_call(expression: &Expr) -> bool {
    is_call(expression) && receiver(expression).is_none_or(is_path)
}

/// `a.b.c`
pub(super) fn is_path(expression: &Expr) -> bool {
    let is_name = |link| as_feature(link).is_some_and(|feature| feature.type_arguments.is_empty()) && !is_call(link);
    std::iter::successors(Some(expression), |link| receiver(link)).all(is_name)
}

fn receiver(link: &Expr) -> Option<&Expr> {
    match &link.kind {
        ExprKind::Feature(feature) => feature.receiver.as_ref().map(|(receiver, _)| receiver),
        ExprKind::Index { target, .. } => Some(target),
        _ => None,
    }
}

fn as_feature(link: &Expr) -> Option<&Feature> {
    if let ExprKind::Feature(feature) = &link.kind { Some(feature) } else { None }
}

fn is_call(link: &Expr) -> bool {
    let arguments = match &link.kind {
        ExprKind::Feature(feature) => &feature.arguments,
        ExprKind::New(new) => &new.arguments,
        _ => return false,
    };
    arguments.parentheses.is_some() || arguments.trailing.is_some()
}
