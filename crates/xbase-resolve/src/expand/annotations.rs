//! Puts a definition's annotations on the members that it becomes.

use xbase_classpath::{EXTENSION, Targets};
use xbase_common::Name;
use xbase_syntax::tree;
use xbase_typed::{self as typed, Annotation};

use super::Expander;
use crate::check::Member;

impl<'p> Expander<'_, '_, 'p> {
    /// Checks the annotations of a declaration that counts as `targets`, and gives those that its class file keeps.
    pub(super) fn kept_annotations(&mut self, written: &'p [tree::Annotation], targets: Targets) -> Vec<Annotation> {
        // One for types may stand before a declaration too. It then belongs to the declaration's type.
        self.checker.check_annotations(written, targets | Targets::TYPE_USE).at(targets)
    }

    /// Where several declarations make one method, it gets the first annotation of each type.
    pub(super) fn annotate_last_method(
        &mut self,
        written: &'p [tree::Annotation],
        parameters: &'p [tree::Parameter],
        targets: Targets,
    ) {
        let own = self.kept_annotations(written, targets);
        let is_annotated = |it: &tree::Parameter| it.extension || !it.annotations.is_empty();
        let annotated = parameters.iter().rposition(is_annotated).map_or(0, |last| last + 1);
        let of_parameters: Vec<_> = parameters[..annotated]
            .iter()
            .map(|it| with_extension_mark(self.kept_annotations(&it.annotations, Targets::PARAMETER), it.extension))
            .collect();
        let Some(method) = self.last_method() else { return };
        add_new(&mut method.annotations, own);
        method.parameter_annotations.resize(annotated.max(method.parameter_annotations.len()), Vec::new());
        for (known, added) in method.parameter_annotations.iter_mut().zip(of_parameters) {
            add_new(known, added);
        }
    }

    /// After an error it may be an earlier one, but then no class is generated.
    pub(super) fn last_method(&mut self) -> Option<&mut typed::Method> {
        match self.expansion.members.last_mut()? {
            Member::Method(method) => Some(method),
            Member::CheckedMethod(method) => Some(&mut method.shell),
            _ => None,
        }
    }

    pub(super) fn annotate_last_field(&mut self, annotations: Vec<Annotation>) {
        if let Some(Member::Field(field)) = self.expansion.members.last_mut() {
            add_new(&mut field.annotations, annotations);
        }
    }
}

/// The mark by which a subclass in another build knows an `extension`.
pub(super) fn with_extension_mark(mut annotations: Vec<Annotation>, is_extension: bool) -> Vec<Annotation> {
    let mark = || Annotation { class: Name::new(EXTENSION), is_visible: true, elements: Vec::new() };
    add_new(&mut annotations, is_extension.then(mark));
    annotations
}

pub(super) fn add_new(known: &mut Vec<Annotation>, added: impl IntoIterator<Item = Annotation>) {
    for annotation in added {
        if !known.iter().any(|other| other.class == annotation.class) {
            known.push(annotation);
        }
    }
}
