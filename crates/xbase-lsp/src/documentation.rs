//! A documentation comment of either language as Markdown.

/// Inline tags within so many others are left as they are.
const MAXIMUM_DEPTH: usize = 8;

const ENTITIES: [(&str, &str); 6] =
    [("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"), ("&quot;", "\""), ("&nbsp;", " "), ("&mdash;", "—")];

/// `comment` has its delimiters: `/** … */`, or `///` on each line.
pub(crate) fn to_markdown(comment: &str) -> String {
    let mut writer = Writer::default();
    writer.write(&without_delimiters(comment), 0);
    if writer.is_preformatted {
        writer.end_preformatted();
    }
    let mut lines: Vec<&str> = writer.text.trim().lines().map(str::trim_end).collect();
    lines.dedup_by(|line, previous| line.is_empty() && previous.is_empty());
    lines.join("\n")
}

fn without_delimiters(comment: &str) -> String {
    let comment = comment.replace("\r\n", "\n");
    let (inside, margin) = match comment.strip_prefix("/**") {
        Some(rest) => (rest.strip_suffix("*/").unwrap_or(rest), "*"),
        None => (comment.as_str(), "///"),
    };
    let lines = inside.split(['\n', '\r']).map(|line| {
        let line = line.trim_start().strip_prefix(margin).unwrap_or(line.trim_start());
        line.strip_prefix(' ').unwrap_or(line)
    });
    lines.collect::<Vec<_>>().join("\n")
}

#[derive(Default)]
struct Writer {
    text: String,
    is_preformatted: bool,
}

impl Writer {
    fn write(&mut self, mut rest: &str, depth: usize) {
        while let Some(first) = rest.chars().next() {
            let after_markup = match first {
                '{' if depth < MAXIMUM_DEPTH => self.inline_tag(rest, depth),
                '@' if !self.is_preformatted && self.is_at_line_start() => Some(self.block_tag(rest)),
                '<' => self.html_tag(rest),
                '&' => self.entity(rest),
                '`' => self.code_span(rest),
                _ => None,
            };
            rest = after_markup.unwrap_or_else(|| {
                // An editor would take `List<String>` for HTML, and hide a part of it.
                if first == '<' && !self.is_preformatted {
                    self.text.push('\\');
                }
                self.text.push(first);
                &rest[first.len_utf8()..]
            });
        }
    }

    fn is_at_line_start(&self) -> bool {
        let before = self.text.trim_end_matches(' ');
        before.is_empty() || before.ends_with('\n')
    }

    /// `{@code a}`. Like those below, it gives the text after what it has written.
    fn inline_tag<'a>(&mut self, text: &'a str, depth: usize) -> Option<&'a str> {
        let (inside, rest) = split_at_closing_brace(text.strip_prefix("{@")?);
        let (tag, content) = split_word(inside);
        match tag {
            "code" | "literal" if self.is_preformatted => self.text += &inside[tag.len()..],
            "code" | "value" => self.text += &format!("`{content}`"),
            "literal" => self.text += &content.replace('<', "\\<"),
            "link" | "linkplain" => match split_reference(content) {
                (reference, "") => self.text += &format!("`{}`", reference.trim_start_matches('#').replace('#', ".")),
                (_, label) => self.write(label, depth + 1),
            },
            "return" => self.write(&format!("Returns {content}."), depth + 1),
            "snippet" => {
                self.start_preformatted();
                self.text += content.split_once('\n').map_or("", |(_attributes, code)| code);
                self.end_preformatted();
            }
            _ => self.write(content, depth + 1),
        }
        Some(rest)
    }

    /// `@param a`, which starts a paragraph.
    fn block_tag<'a>(&mut self, text: &'a str) -> &'a str {
        let (tag, rest) = split_word(text);
        self.text += &format!("\n*{tag}* ");
        if !matches!(tag, "@param" | "@throws" | "@exception") {
            return rest;
        }
        let (name, rest) = split_word(rest);
        self.text += &format!("`{name}` ");
        rest
    }

    /// In any letter case, unless it could be a type variable such as `<A>` or `<B>`.
    fn html_tag<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (inside, rest) = text[1..].split_at(text[1..].find(['<', '>'])?);
        let (name, rest) = (inside.split_whitespace().next()?, rest.strip_prefix('>')?);
        let name = if name.len() > 1 || name == "P" { name.to_ascii_lowercase() } else { name.to_owned() };
        let markdown = match name.trim_matches('/') {
            "pre" if self.is_preformatted => {
                self.end_preformatted();
                ""
            }
            "pre" => {
                self.start_preformatted();
                ""
            }
            "li" if !name.starts_with('/') => "\n- ",
            "p" | "br" | "hr" | "ul" | "ol" | "dl" | "dt" | "dd" | "tr" | "table" | "blockquote" | "div" => "\n\n",
            "h1" | "h2" | "h3" | "h4" | "caption" => "\n\n",
            "code" | "tt" => "`",
            "b" | "strong" => "**",
            "i" | "em" | "cite" | "var" => "*",
            "a" | "li" | "span" | "sup" | "sub" | "td" | "th" | "thead" | "tbody" => "",
            _ => return None,
        };
        if self.is_preformatted || markdown.is_empty() {
            return Some(rest);
        }
        if !markdown.starts_with('\n') {
            self.text += markdown;
            return Some(rest);
        }
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text += markdown;
        // Indented text would be taken for code.
        Some(rest.trim_start())
    }

    fn entity<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        // Outside code, an editor decodes them itself.
        let (entity, character) =
            ENTITIES.iter().find(|(entity, _)| self.is_preformatted && text.starts_with(entity))?;
        self.text += character;
        Some(&text[entity.len()..])
    }

    /// Markdown's own code, in one backtick or in several, stays as it is.
    fn code_span<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let fence = &text[..text.len() - text.trim_start_matches('`').len()];
        let end = text[fence.len()..].find(fence).map_or(fence.len(), |length| length + 2 * fence.len());
        self.text += &text[..end];
        Some(&text[end..])
    }

    fn start_preformatted(&mut self) {
        self.text += "\n\n```\n";
        self.is_preformatted = true;
    }

    fn end_preformatted(&mut self) {
        self.text.truncate(self.text.trim_end().len());
        self.text += "\n```\n\n";
        self.is_preformatted = false;
    }
}

/// Braces nest. One that is not closed takes all the text.
fn split_at_closing_brace(text: &str) -> (&str, &str) {
    let mut depth = 1;
    for (index, brace) in text.match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return (&text[..index], &text[index + 1..]);
        }
    }
    (text, "")
}

fn split_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

/// `List#add(int, Object) label`.
fn split_reference(text: &str) -> (&str, &str) {
    match text.find(')').filter(|_| split_word(text).0.contains('(')) {
        Some(end) => (&text[..=end], text[end + 1..].trim()),
        None => split_word(text),
    }
}

#[cfg(test)]
mod tests {
    use super::to_markdown;

    const JAVADOC: &str = "/**
         * Adds {@code a<b>{}} to a {@link List#add(int, Object)}, <em>or</em> {@link #clear() not}.
         * <p>  A List<B> &amp; mail@home.
         * <pre>{@code
         *   @Test if (a < b) {}
         * }</pre>
         * <ul><li> one <li> two</ul>
         * @param <T> the type
         * @return the sum
         */";

    #[test]
    fn javadoc_becomes_markdown() {
        let expected = [
            "Adds `a<b>{}` to a `List.add(int, Object)`, *or* not.",
            "A List\\<B> &amp; mail@home.",
            "```",
            "  @Test if (a < b) {}\n```",
            "- one\n- two",
            "*@param* `<T>` the type",
            "*@return* the sum",
        ];
        assert_eq!(to_markdown(JAVADOC), expected.join("\n\n"));
        assert_eq!(to_markdown("/** {@return the {@code int}} */"), "Returns the `int`.");
    }

    #[test]
    fn markdown_stays() {
        assert_eq!(to_markdown("/// A `List<b>`:\r\n  /// ```\r\n  /// @A\r\n  /// ```"), "A `List<b>`:\n```\n@A\n```");
    }

    #[test]
    fn every_prefix_of_a_comment_gives_closed_code_blocks() {
        for end in 0..JAVADOC.len() {
            assert_eq!(to_markdown(&JAVADOC[..end]).matches("```").count() % 2, 0, "{}", &JAVADOC[..end]);
        }
    }
}
