//! Reports unknown names, with the near name or the missing import.

use xbase_common::{Diagnostic, Edit, Name, Span};
use xbase_syntax::tree::Identifier;

use super::calls::Style;
use super::{Checker, habits};
use crate::classes::Classes;
use crate::codes;
use crate::declare::path_text;
use crate::types::Type;

const MOST_IMPORTS_OFFERED: usize = 3;

/// Names that are easily taken for each other, though they are not spelt alike.
const SYNONYMS: [&[&str]; 2] = [&["size", "length"], &["null", "nil", "None"]];

impl Checker<'_, '_> {
    pub(super) fn unknown_name(&mut self, identifier: Identifier, style: Style, mut known: Vec<String>) -> Diagnostic {
        let Identifier { name, span } = identifier;
        let error = |message: String| Diagnostic::new(codes::UNKNOWN_NAME, span, message);
        if let Some(habit) = habits::missing_keyword(identifier) {
            habit
        } else if self.scope.find(name).is_some() {
            error(format!("`{name}` is a variable, not a method"))
                .help(format!("if it holds a closure, write `{name}.apply(…)`"))
        } else if let Some(declared) = self.file.script_variable_named(name).filter(|_| !self.is_script) {
            let error = error(format!("`{name}` belongs to the script, and a declaration does not see it"));
            error.label(declared, "declared here").help("pass it as an argument, or declare it with `static val`")
        } else if style == Style::Method && self.silently(|this| this.type_at_start_of(&[identifier])).is_some() {
            let error = error(format!("`{name}` is a type, not a method")).help(format!("write `new {name}(…)`"));
            error.fix("Add `new`", Span { end: span.start, ..span }, "new ")
        } else {
            known.extend(self.scope.names().map(|name| name.to_string()));
            known.extend(["true", "false", "null"].map(str::to_owned).into_iter().filter(|_| style == Style::Property));
            let error = error(format!("`{name}` is not known here"));
            match style {
                Style::Property if name.starts_with(char::is_uppercase) => {
                    self.with_class_suggestions(error, identifier, known)
                }
                Style::Property if xbase_syntax::FOREIGN_DEFS.contains(&name.as_str()) => {
                    with_nearest(error.note("a function starts with `def`"), identifier, known)
                }
                Style::Assignment => {
                    with_nearest(error.help(format!("to declare it, write `var {name} = …`")), identifier, known)
                }
                _ => with_nearest(error, identifier, known),
            }
        }
    }

    pub(super) fn report_unknown_type(&mut self, path: &[Identifier]) -> Type {
        if self.file.imports.is_incomplete || path.iter().any(|part| part.name.is_empty()) {
            return Type::Error;
        }
        let span = path[0].span.to(path[path.len() - 1].span);
        let error = Diagnostic::new(codes::UNKNOWN_TYPE, span, format!("there is no type `{}`", path_text(path)));
        let error = match path {
            [simple] => self.with_class_suggestions(error, *simple, Vec::new()),
            _ => suggest_import(self.types.classes, error, path),
        };
        self.report(error).ty
    }

    fn with_class_suggestions(
        &self,
        mut error: Diagnostic,
        identifier: Identifier,
        mut known: Vec<String>,
    ) -> Diagnostic {
        let program = self.types.classes.program;
        if !program.wants_suggestions() {
            return error;
        }
        let homes = classes_named(self.types.classes, &identifier.name);
        let Some(best) = homes.first() else {
            let implicit = program
                .class_names("java/lang/")
                .map(|class| &class["java/lang/".len()..])
                .filter(|rest| !rest.contains(['/', '$']));
            known.extend(
                implicit.map(str::to_owned).chain(self.file.imports.class_names().map(|name| name.to_string())),
            );
            return with_nearest(error, identifier, known);
        };

        for home in homes.iter().take(MOST_IMPORTS_OFFERED) {
            let Edit { span, replacement } = self.import_edit(home);
            error = error.fix(format!("Import {home}"), span, replacement);
        }
        error.help(format!("add `import {best}`"))
    }
}

/// For a qualified name that names nothing.
pub(crate) fn suggest_import(classes: &Classes, error: Diagnostic, path: &[Identifier]) -> Diagnostic {
    if !classes.program.wants_suggestions() {
        return error;
    }
    let (written, span) = (path_text(path), error.span);
    let class_path = classes.program.class_path;
    let internal = written.replace('.', "/");
    if let Some(release) =
        class_path.release().filter(|_| class_path.class_beyond_release(Name::new(&internal)).is_some())
    {
        let error = Diagnostic::new(codes::BEYOND_RELEASE, span, format!("`{written}` is not in Java {release}"));
        return error.help(format!("a later Java has it, and `--release {release}` keeps to the API of that release"));
    }
    let siblings = classes.program.class_names("").filter(|class| class.len().abs_diff(internal.len()) <= 2);
    let near = nearest(&written, siblings.map(|class| class.replace(['/', '$'], ".")), 2);
    match path.last().and_then(|last| classes_named(classes, &last.name).into_iter().next()).or(near) {
        Some(better) => {
            error.help(format!("did you mean `{better}`?")).fix(format!("Change to {better}"), span, better)
        }
        None => error,
    }
}

/// The public classes of a simple name, the likeliest first.
fn classes_named(classes: &Classes, simple_name: &str) -> Vec<String> {
    let is_named = |class: &&str| class.strip_suffix(simple_name).is_some_and(|outer| outer.ends_with(['/', '$']));
    let is_public = |class: &&str| classes.has_flag(Name::new(class), xbase_common::Flags::PUBLIC);
    let mut found: Vec<&str> = classes.program.class_names("").filter(is_named).filter(is_public).collect();
    found.sort_by_key(|class| likelihood(class));
    found.into_iter().map(|class| class.replace(['/', '$'], ".")).collect()
}

/// Sorts first the classes that people are most likely to mean.
pub(super) fn likelihood(class: &str) -> impl Ord + use<> {
    let is_obscure =
        ["java/awt/", "javax/", "com/sun/", "jdk/", "sun/", "org/w3c/"].iter().any(|it| class.starts_with(it));
    (is_obscure, class.contains('$'), !class.starts_with("java/util/"), class.len())
}

pub(super) fn with_nearest(error: Diagnostic, Identifier { name, span }: Identifier, known: Vec<String>) -> Diagnostic {
    let synonyms = SYNONYMS.iter().find(|words| words.contains(&name.as_str())).copied().unwrap_or_default();
    let synonym = known.iter().find(|known| name != known.as_str() && synonyms.contains(&known.as_str())).cloned();
    match synonym.or_else(|| nearest(&name, known.into_iter(), (name.chars().count() + 1) / 4)) {
        Some(better) => {
            error.help(format!("did you mean `{better}`?")).fix(format!("Change to {better}"), span, better)
        }
        None => error,
    }
}

/// Case counts for nothing, and a swap of two letters as one slip.
fn nearest(written: &str, known: impl Iterator<Item = String>, most_slips: usize) -> Option<String> {
    let lowered = written.to_lowercase();
    let similar = known.filter(|name| name != written && name.len().abs_diff(written.len()) <= most_slips);
    let rated = similar.map(|name| (strsim::osa_distance(&lowered, &name.to_lowercase()), name));
    rated.filter(|(slips, _)| *slips <= most_slips).min().map(|(_, name)| name)
}
