//! Says why a call has no meaning.

use xbase_classpath::Class;
use xbase_common::{Diagnostic, Flags, Name, name};

use super::arguments::Outline;
use super::candidates::{Callee, Candidate, Form, Origin, Precedence, declared_callees};
use super::overloads::Failure;
use super::trials::{Mismatch, try_form};
use super::{Call, Style, library};
use crate::check::Checker;
use crate::check::type_names::count;
use crate::checked::Expr;
use crate::codes;
use crate::types::{ClassType, Type, Types};

const MOST_CANDIDATES_SHOWN: usize = 12;

impl<'p> Checker<'_, 'p> {
    pub(super) fn fail(&mut self, mut call: Call<'p>, candidates: &[Candidate<'p>], failure: &Failure<'_, 'p>) -> Expr {
        self.observe_misused(&call, candidates);
        let outlines = self.outlines(&mut call);
        let has_wrong_argument = outlines.iter().any(|it| matches!(it, Outline::Value(ty, _) if self.is_error(ty)));
        let is_partly_wrong =
            |it: &Outline| matches!(it, Outline::Value(ty, _) if !self.is_error(ty) && self.types.holds_error(ty));
        let has_partly_wrong_argument = outlines.iter().any(is_partly_wrong);
        let could_be_imported = self.file.imports.is_incomplete && candidates.is_empty();
        let is_reported =
            call.name.name.is_empty() || could_be_imported || call.receivers.iter().any(|it| self.is_error(&it.ty));
        let error = match failure {
            _ if is_reported => None,
            Failure::Ambiguous(_) if has_wrong_argument => None,
            _ if has_partly_wrong_argument && !call.forms(candidates).is_empty() => None,
            Failure::Ambiguous(forms) => Some(self.ambiguity(&call, forms)),
            Failure::NoneFits => Some(match self.out_of_reach(&call) {
                Some(error) => error,
                None if candidates.is_empty()
                    || call.style == Style::Assignment && call.forms(candidates).is_empty() =>
                {
                    self.unknown(&call)
                }
                None => self.no_fit(&call, candidates, &outlines),
            }),
        };
        error.into_iter().for_each(|error| drop(self.report(error)));
        self.abandon(call)
    }

    pub(super) fn reject_type_arguments(
        &mut self,
        call: Call<'p>,
        candidate: &Candidate<'p>,
        mismatch: &Mismatch,
    ) -> Expr {
        let message =
            format!("`{}` does not fit: {}", self.describe(candidate), explain(&mut self.types, mismatch, &call, &[]));
        self.error(codes::WRONG_TYPE_ARGUMENTS, call.name.span, message);
        self.abandon(call)
    }

    fn ambiguity(&mut self, call: &Call, forms: &[Form<'_, 'p>]) -> Diagnostic {
        let message = format!("this use of `{}` is ambiguous", self.called_name(call));
        let mut error = Diagnostic::new(codes::AMBIGUOUS_CALL, call.name.span, message);
        for form in forms.iter().take(MOST_CANDIDATES_SHOWN) {
            error = error.note(format!("it could mean `{}`", self.describe(form.candidate)));
        }
        error.help("cast an argument with `as`, or give the parameters of a closure their types")
    }

    fn no_fit(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>], outlines: &[Outline]) -> Diagnostic {
        let shown: Vec<String> = outlines.iter().map(|outline| show(&mut self.types, outline)).collect();
        let given = call.type_arguments.len();
        let takes_given = |it: &Candidate| matches!(it.callee, Callee::Method(method) if method.symbol.signature.type_parameters.len() == given);
        if given > 0 && !candidates.iter().any(takes_given) {
            let message = format!("no `{}` takes {}", self.called_name(call), count(given, "type argument"));
            return Diagnostic::new(codes::WRONG_TYPE_ARGUMENTS, call.name.span, message);
        }
        let message = match &shown[..] {
            [] => format!("`{}` needs arguments", self.called_name(call)),
            _ => format!("no `{}` takes ({})", self.called_name(call), shown.join(", ")),
        };
        let mut error = Diagnostic::new(codes::NO_MATCHING_OVERLOAD, call.name.span, message);
        let owner = candidates[0].callee.owner();
        if let Some(nesting) =
            owner.nesting.filter(|_| call.name.name == name!("<init>") && !owner.flags.contains(Flags::STATIC))
        {
            error = error.help(format!(
                "an inner class takes the `{}` that it belongs to as its first argument",
                self.types.simple_name(nesting.outer)
            ));
        }
        self.with_reasons(error, call, candidates, outlines)
    }

    /// Adds a note for each thing of that name, which says why it does not fit.
    pub(in crate::check) fn with_candidates(&mut self, error: Diagnostic, call: &mut Call<'p>) -> Diagnostic {
        let (candidates, outlines) = (self.candidates(call, super::Reach::WithoutLibrary), self.outlines(call));
        self.with_reasons(error, call, &candidates, &outlines)
    }

    fn with_reasons(
        &mut self,
        mut error: Diagnostic,
        call: &Call<'p>,
        candidates: &[Candidate<'p>],
        outlines: &[Outline],
    ) -> Diagnostic {
        let mut nearest_first: Vec<&Candidate> = candidates.iter().collect();
        nearest_first.sort_by_key(|candidate| candidate.arity().abs_diff(outlines.len()));
        for candidate in nearest_first.iter().take(MOST_CANDIDATES_SHOWN) {
            let reason = match call.forms(std::slice::from_ref(*candidate)).pop() {
                Some(form) => self.types.probe(|types| match try_form(types, form, call, outlines) {
                    Err(mismatch) => explain(types, &mismatch, call, outlines),
                    Ok(_) => "the closure's result does not fit".into(),
                }),
                None if candidate.is_varargs() => {
                    format!("it takes at least {}", count(candidate.arity() - 1, "argument"))
                }
                None => format!("it takes {}", count(candidate.arity(), "argument")),
            };
            error = error.note(format!("`{}`: {reason}", self.describe(candidate)));
        }
        match candidates.len().saturating_sub(MOST_CANDIDATES_SHOWN) {
            0 => error,
            others => error.note(format!("and {others} more")),
        }
    }

    /// A member that would take these arguments, if only it could be used from here and in this way.
    fn out_of_reach(&mut self, call: &Call<'p>) -> Option<Diagnostic> {
        let names = self.method_names(call);
        for class in self.searched_classes(call) {
            for (_, callee) in declared_callees(self.types.classes, class, call.name.name, call.style, &names) {
                let precedence =
                    Precedence { is_extension: false, origin: Origin::Member, receiver: None, spelling: 0 };
                let candidate = [Candidate { callee, precedence, class: ClassType::new(class, []), import: None }];
                if !call.forms(&candidate).is_empty()
                    && let Some(error) = self.obstacle_to(call, &candidate[0])
                {
                    return Some(error);
                }
            }
            if let Some(error) = self.beyond_release(call, class, &names) {
                return Some(error);
            }
        }
        None
    }

    fn obstacle_to(&mut self, call: &Call<'p>, candidate: &Candidate<'p>) -> Option<Diagnostic> {
        let (callee, shown) = (candidate.callee, self.describe(candidate));
        let (flags, class) = (callee.flags(), self.types.simple_name(callee.owner().name));
        let error = |code, problem: &str| Diagnostic::new(code, call.name.span, format!("`{shown}` {problem}"));
        let wants_static = call.class == Some(candidate.class.name);
        match callee {
            Callee::Store(_) if flags.contains(Flags::FINAL) => {
                Some(error(codes::NOT_ASSIGNABLE, "is final, so it cannot be assigned"))
            }
            _ if !self.can_use(callee) && flags.contains(Flags::PRIVATE) => {
                Some(error(codes::INACCESSIBLE, "is private"))
            }
            _ if !self.can_use(callee) && flags.contains(Flags::PROTECTED) => {
                Some(error(codes::INACCESSIBLE, "is protected"))
            }
            _ if !self.can_use(callee) => Some(error(codes::INACCESSIBLE, "can only be used in its own package")),
            _ if callee.name() == name!("<init>")
                || !call.is_qualified
                || flags.contains(Flags::STATIC) == wants_static =>
            {
                None
            }
            _ if wants_static => Some(error(codes::STATIC_MISMATCH, &format!("needs an instance of `{class}`"))),
            _ => Some(error(codes::STATIC_MISMATCH, "is static").help(format!("write `{class}.{}`", call.name.name))),
        }
    }

    fn beyond_release(&self, call: &Call<'p>, class: Name, names: &[Name]) -> Option<Diagnostic> {
        let (classes, class_path) = (self.types.classes, self.types.classes.program.class_path);
        let release = class_path.release()?;
        let count = |class: &Class| {
            let methods =
                class.methods.iter().filter(|it| names.contains(&it.name) && it.flags.contains(Flags::PUBLIC));
            methods.count()
                + class.fields.iter().filter(|it| it.name == call.name.name && it.flags.contains(Flags::PUBLIC)).count()
        };
        let hierarchy = classes.hierarchy(class);
        let has_grown =
            |old: &&&Class| class_path.class_beyond_release(old.name).is_some_and(|new| count(new) > count(old));
        let owner = self.types.simple_name(hierarchy.iter().find(has_grown)?.name);
        let name = self.called_name(call);
        let message = match hierarchy.iter().any(|old| count(old) > 0) {
            true => format!("in Java {release}, no `{name}` of `{owner}` takes these arguments"),
            false => format!("`{owner}.{name}` is not in Java {release}"),
        };
        let help = format!("a later Java has it, and `--release {release}` keeps to the API of that release");
        Some(Diagnostic::new(codes::BEYOND_RELEASE, call.name.span, message).help(help))
    }

    fn searched_classes(&mut self, call: &Call<'p>) -> Vec<Name> {
        let mut classes: Vec<Name> =
            call.class.into_iter().chain((!call.is_qualified).then_some(self.file.class)).collect();
        for receiver in &call.receivers {
            classes.extend(self.member_classes(&receiver.ty).iter().map(|class| class.name));
        }
        classes
    }

    fn unknown(&mut self, call: &Call<'p>) -> Diagnostic {
        let tree_name = call.name;
        let (name, span) = (tree_name.name, tree_name.span);
        let holder = match (call.class, &call.receivers[..]) {
            (Some(class), _) => self.types.simple_name(class).to_owned(),
            (None, [receiver]) if call.is_qualified => self.types.show(&receiver.ty),
            _ => {
                let known = self.names_to_suggest(call);
                return self.unknown_name(tree_name, call.style, known);
            }
        };
        let error = |message: String| Diagnostic::new(codes::UNKNOWN_MEMBER, span, message);
        let as_property = Call {
            style: Style::Property,
            type_arguments: Vec::new(),
            arguments: Vec::new(),
            receivers: call.receivers.clone(),
            ..*call
        };
        let is_property =
            call.style != Style::Property && self.has_meaning(&mut { as_property }, super::Reach::Everything);
        match call.style {
            Style::Assignment if is_property => {
                Diagnostic::new(codes::NOT_ASSIGNABLE, span, format!("`{name}` of `{holder}` can only be read"))
            }
            Style::Method if is_property => {
                error(format!("`{name}` of `{holder}` is not a method")).help("leave out the parentheses")
            }
            _ if call.receivers.iter().any(|it| self.types.is_unknown(&it.ty)) => {
                error(format!("the type of this value is not known, so it has no `{name}`"))
                    .help("declare the type of the variable or parameter")
            }
            _ => crate::check::suggestions::with_nearest(
                error(format!("`{holder}` has no `{name}`")),
                tree_name,
                self.names_to_suggest(call),
            ),
        }
    }

    fn names_to_suggest(&mut self, call: &Call<'p>) -> Vec<String> {
        if self.types.classes.program.wants_suggestions() { self.known_names(call) } else { Vec::new() }
    }

    /// Every name that would have had a meaning in this place.
    pub(super) fn known_names(&mut self, call: &Call<'p>) -> Vec<String> {
        let mut classes = self.searched_classes(call);
        for erased in call.receivers.iter().flat_map(|it| self.erasures(&it.ty)) {
            classes.extend(library::extension_classes(&self.types, erased).iter());
        }
        if !call.is_qualified {
            classes.extend(library::FUNCTION_CLASSES.map(|class| Name::new(&format!("{}{class}", library::PACKAGE))));
        }
        classes.push(self.file.class);
        classes.extend(self.file.imports.statics.iter().map(|import| import.class));
        let mut names = Vec::new();
        for owner in classes.into_iter().flat_map(|class| self.types.classes.hierarchy(class).to_vec()) {
            let members = owner
                .methods
                .iter()
                .map(|it| (it.name, it.flags))
                .chain(owner.fields.iter().map(|it| (it.name, it.flags)));
            for (name, _) in members
                .filter(|(_, flags)| owner.name == self.file.class || self.types.can_access_member(owner, *flags))
            {
                names.extend(crate::classes::property_of(name).filter(|_| call.style != Style::Method));
                names.push(name.to_string());
            }
        }
        names
    }

    fn called_name(&self, call: &Call) -> String {
        match call.class.filter(|_| call.name.name == name!("<init>")) {
            Some(class) => format!("new {}", self.types.simple_name(class)),
            None => call.name.name.to_string(),
        }
    }

    /// `String.indexOf(String, int)`
    pub(super) fn describe(&mut self, candidate: &Candidate) -> String {
        let (callee, class) = (candidate.callee, self.types.simple_name(candidate.callee.owner().name));
        let Callee::Method(method) = callee else { return format!("{class}.{}", callee.name()) };
        let mut parameters: Vec<String> =
            method.symbol.signature.parameters.iter().map(|it| self.types.show_signature(it)).collect();
        if let Some(last) = parameters.last_mut().filter(|_| candidate.is_varargs()) {
            last.replace_range(last.len() - "[]".len().., "...");
        }
        let name = if callee.name() == name!("<init>") {
            format!("new {class}")
        } else {
            format!("{class}.{}", callee.name())
        };
        format!("{name}({})", parameters.join(", "))
    }
}

fn explain(types: &mut Types, mismatch: &Mismatch, call: &Call, outlines: &[Outline]) -> String {
    match mismatch {
        Mismatch::TypeArgumentCount(wanted) => {
            format!("it takes {}, not {}", count(*wanted, "type argument"), call.type_arguments.len())
        }
        Mismatch::Bound { argument, bound } => {
            format!("`{}` is not within the bound `{}`", types.show(argument), types.show(bound))
        }
        Mismatch::Receiver { wanted } => format!("the receiver is not `{}`", types.show_wanted(wanted)),
        Mismatch::Argument { position, wanted } => {
            let found = show(types, &outlines[*position]);
            format!("argument {} is {found}, not `{}`", position + 1, types.show_wanted(wanted))
        }
    }
}

fn show(types: &mut Types, outline: &Outline) -> String {
    match outline {
        Outline::Value(ty, _) | Outline::CheckedClosure(ty) => format!("`{}`", types.show(ty)),
        Outline::Spread(element) => format!("`...{}`", types.show(element)),
        Outline::Collection(_) => "a collection".into(),
        Outline::Closure { declared: None, .. } => "a closure".into(),
        Outline::Closure { declared: Some(declared), .. } if declared.iter().all(Option::is_none) => {
            format!("a closure with {}", count(declared.len(), "parameter"))
        }
        Outline::Closure { declared: Some(declared), .. } => {
            let shown: Vec<String> =
                declared.iter().map(|ty| types.show(ty.as_ref().unwrap_or(&Type::Error))).collect();
            format!("`[{} | …]`", shown.join(", "))
        }
    }
}
