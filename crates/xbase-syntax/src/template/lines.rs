//! What each line of a template holds. A line runs on through the starts and the ends of `IF` and `FOR`.

use super::indentation::is_blank;
use crate::tree::TemplatePart;

#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    /// Other than blanks.
    pub(super) has_text: bool,
    pub(super) has_value: bool,
    /// `IF`, `FOR` or another of their words.
    pub(super) has_control: bool,
}

/// There is always one line.
pub(super) fn lines(parts: &[TemplatePart]) -> Vec<Line> {
    let mut survey = Survey::default();
    survey.parts(parts);
    survey.finished.push(survey.line);
    survey.finished
}

#[derive(Default)]
struct Survey {
    finished: Vec<Line>,
    line: Line,
}

impl Survey {
    fn parts(&mut self, parts: &[TemplatePart]) {
        for part in parts {
            match part {
                TemplatePart::Text(text) => self.text(text),
                TemplatePart::If { arms, otherwise } => {
                    for arm in arms {
                        self.body(&arm.body);
                    }
                    self.body(otherwise);
                }
                TemplatePart::For(repetition) => self.body(&repetition.body),
                _ => self.line.has_value = true,
            }
        }
    }

    fn body(&mut self, parts: &[TemplatePart]) {
        self.line.has_control = true;
        self.parts(parts);
        self.line.has_control = true;
    }

    fn text(&mut self, text: &str) {
        for (index, row) in text.split('\n').enumerate() {
            if index > 0 {
                self.finished.push(std::mem::take(&mut self.line));
            }
            self.line.has_text |= !is_blank(row);
        }
    }
}
