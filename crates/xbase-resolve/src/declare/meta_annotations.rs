//! The few annotations that belong to a symbol, since other declarations are checked against them.
//!
//! They are read from the syntax, before any body is. Their values are checked later, like those of any annotation.

use xbase_classpath::{AnnotationType, Retention, Targets};
use xbase_common::{Name, name};
use xbase_syntax::tree::{self, ExprKind};

use super::TypeResolver;

impl TypeResolver<'_, '_, '_> {
    pub(crate) fn find_annotation<'t>(
        &mut self,
        annotations: &'t [tree::Annotation],
        class: Name,
    ) -> Option<&'t tree::Annotation> {
        annotations.iter().find(|it| self.silently(|this| this.value_type(&it.ty)).class_name() == Some(class))
    }

    pub(crate) fn is_deprecated(&mut self, annotations: &[tree::Annotation]) -> bool {
        self.find_annotation(annotations, name!("java/lang/Deprecated")).is_some()
    }

    pub(super) fn annotation_type(&mut self, annotations: &[tree::Annotation]) -> AnnotationType {
        let mut value_of = |class| Some(&self.find_annotation(annotations, class)?.elements.first()?.value);
        let retention = value_of(name!("java/lang/annotation/Retention"));
        let targets = value_of(name!("java/lang/annotation/Target"));
        let container = value_of(name!("java/lang/annotation/Repeatable"));
        AnnotationType {
            retention: retention.and_then(|value| Retention::from_name(&last_name(value)?)).unwrap_or_default(),
            targets: targets.map(targets_in).unwrap_or_default(),
            container: container.and_then(|value| self.class_in(value)),
            is_active: self.find_annotation(annotations, name!("org/eclipse/xtend/lib/macro/Active")).is_some(),
        }
    }

    /// `Routes`, `Routes.class` or `typeof(Routes)`
    pub(super) fn class_in(&mut self, mut value: &tree::Expr) -> Option<Name> {
        if let ExprKind::TypeLiteral(ty) = &value.kind {
            return self.value_type(ty).class_name();
        }
        let mut path = Vec::new();
        while let ExprKind::Feature(feature) = &value.kind {
            path.insert(0, feature.name);
            let Some((receiver, _)) = &feature.receiver else { break };
            value = receiver;
        }
        self.type_at_start_of(&path)?.0.class_name()
    }
}

fn targets_in(value: &tree::Expr) -> Targets {
    match &value.kind {
        ExprKind::Collection(_, elements) => elements.iter().map(targets_in).collect(),
        _ => last_name(value).and_then(|name| Targets::from_name(&name)).unwrap_or(Targets::empty()),
    }
}

/// `RUNTIME` of `RetentionPolicy.RUNTIME`
pub(super) fn last_name(value: &tree::Expr) -> Option<Name> {
    match &value.kind {
        ExprKind::Feature(feature) => Some(feature.name.name),
        ExprKind::Parenthesized(inner) => last_name(inner),
        _ => None,
    }
}
