//! Text, the places where it may break, and the groups that decide on those together.
//!
//! It is flat, and knows the width of everything up to each break, so that no decision walks a subtree. The crates
//! after Wadler's printer lack that, and can try a [hug](Document::hug) only by printing both ways, which takes time
//! exponential in the nesting.

#[derive(Default)]
pub(crate) struct Document<'a> {
    pub(crate) items: Vec<Item<'a>>,
    pub(crate) breaks: Vec<Break>,
    pub(crate) groups: Vec<Group>,
    open_groups: Vec<usize>,
    end: Mark,
}

#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Text(&'a str),
    /// Blanks that align what follows. They are no reason to break a line.
    Blanks(usize),
    Break(usize),
    Open(usize),
    Close,
    /// One level more up to the `Dedent`, if the innermost group is broken.
    Indent,
    Dedent,
}

/// A place for blanks, whose number is known only later.
#[derive(Clone, Copy)]
pub(crate) struct Padding(usize);

pub(crate) struct Break {
    pub(crate) kind: BreakKind,
    /// If the line ends here, an empty one follows.
    pub(crate) blank_line: bool,
    pub(crate) group: usize,
    pub(crate) at: Mark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BreakKind {
    /// A line end in a broken group, and otherwise this text.
    Optional(&'static str),
    Forced,
    /// Forced where the style has no break, and so indented by one level more.
    Continuation,
    /// Forced within a token, and so not indented at all.
    Verbatim,
}

/// It is broken unless it fits on the line from `start` to the first break after `end`.
pub(crate) struct Group {
    pub(crate) start: Mark,
    pub(crate) end: Option<Mark>,
}

/// A place in the document, by what comes before it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    /// In characters, as if all stood on one line.
    pub(crate) width: usize,
    pub(crate) breaks: usize,
    pub(crate) forced_breaks: usize,
}

impl<'a> Document<'a> {
    pub(crate) fn mark(&self) -> Mark {
        self.end
    }

    pub(crate) fn text(&mut self, text: &'a str) {
        self.end.width += text.chars().count();
        self.items.push(Item::Text(text));
    }

    /// Text at the end of a line that is no reason to break the line.
    pub(crate) fn overhang(&mut self, text: &'a str) {
        self.items.push(Item::Text(text));
    }

    pub(crate) fn padding(&mut self) -> Padding {
        self.items.push(Item::Blanks(0));
        Padding(self.items.len() - 1)
    }

    pub(crate) fn pad(&mut self, padding: Padding, count: usize) {
        self.items[padding.0] = Item::Blanks(count);
    }

    pub(crate) fn add_break(&mut self, kind: BreakKind, blank_line: bool) {
        let group = self.open_groups.last().copied().unwrap_or_default();
        self.items.push(Item::Break(self.breaks.len()));
        self.breaks.push(Break { kind, blank_line, group, at: self.end });
        self.end.breaks += 1;
        match kind {
            BreakKind::Optional(text) => self.end.width += text.len(),
            _ => self.end.forced_breaks += 1,
        }
    }

    pub(crate) fn open(&mut self) {
        self.items.push(Item::Open(self.groups.len()));
        self.open_groups.push(self.groups.len());
        self.groups.push(Group { start: self.end, end: None });
    }

    /// Lets the innermost group stay unbroken if it fits up to the first break after `mark`, as in `f(a, [`.
    pub(crate) fn hug(&mut self, mark: Mark) {
        if let Some(&group) = self.open_groups.last() {
            self.groups[group].end.get_or_insert(mark);
        }
    }

    pub(crate) fn close(&mut self) {
        self.hug(self.end);
        self.open_groups.pop();
        self.items.push(Item::Close);
    }
}
