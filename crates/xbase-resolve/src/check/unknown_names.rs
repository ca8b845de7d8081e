//! Says why a name without a receiver means nothing.

use xbase_syntax::tree::Identifier;

use super::Checker;
use super::calls::CallStyle;
use crate::declare::{similar_name, suggest_class};
use crate::problems::{Habit, Jump, JumpProblem, NameAdvice, NameProblem, Problem};

/// Each search for a similar name reads all names in scope, and nobody reads this many errors.
const MOST_PROBLEMS_WITH_SUGGESTIONS: usize = 200;

impl Checker<'_, '_> {
    pub(super) fn wants_suggestions(&self) -> bool {
        self.types.classes.program.wants_suggestions() && self.problems.iter().len() < MOST_PROBLEMS_WITH_SUGGESTIONS
    }

    /// `known` are the members that could have stood there.
    pub(super) fn unknown_name(&mut self, identifier: Identifier, style: CallStyle, mut known: Vec<String>) -> Problem {
        let name = identifier.name;
        match Jump::named(name) {
            Some(jump) if !self.file.dialect.additions => return Habit::Jump(jump).into(),
            Some(jump) if style == CallStyle::Method && self.scope.find(name).is_none() => {
                return JumpProblem::Unterminated(jump).into();
            }
            _ if name == "final" => return Habit::Final.into(),
            _ => {}
        }
        if self.scope.find(name).is_some() {
            return NameProblem::VariableCalled { name }.into();
        }
        if !self.is_script
            && let Some(declared) = self.file.script_variable_named(name)
        {
            return NameProblem::ScriptVariable { name, declared }.into();
        }
        if style == CallStyle::Method && self.starts_with_type(&[identifier]) {
            return NameProblem::TypeCalled { name }.into();
        }

        if self.wants_suggestions() {
            known.extend(self.scope.names().map(|name| name.to_string()));
        }
        if style == CallStyle::Property {
            known.extend(["true", "false", "null"].map(str::to_owned));
        }
        let advice = match style {
            CallStyle::Property if xbase_syntax::FOREIGN_DEFS.contains(&name.as_str()) => {
                Some(NameAdvice::StartWithDef)
            }
            CallStyle::Assignment => Some(NameAdvice::DeclareVariable),
            _ => None,
        };
        let suggestion = if style == CallStyle::Property && name.starts_with(char::is_uppercase) {
            suggest_class(self.types.classes, self.file, name, known)
        } else {
            similar_name(name, known)
        };
        NameProblem::UnknownName { name, advice, suggestion }.into()
    }
}
