//! `toString`, as a chain of calls on the library's `ToStringBuilder`.

use std::mem;

use xbase_classpath::Targets;
use xbase_common::{Constant, Name, name};
use xbase_typed::build::At;
use xbase_typed::{Dispatch, ElementValue, Expr, MethodRef, Operation, Type as Erased, method_ref};

use crate::check::CONCEALED;
use crate::declare::Signature;
use crate::expand::Expander;
use crate::expand::field_values::read;
use crate::model::object;

impl Expander<'_, '_, '_> {
    pub(super) fn add_to_string(&mut self, signature: &Signature) {
        let (options, fields) = (self.chosen_options(), self.data_fields());
        let superclass = self.checker.types.classes.find(self.class).and_then(|class| class.superclass.as_ref());
        let inherits_fields = superclass.is_some_and(|superclass| superclass.name != object());
        let types = &self.checker.types;
        let is_secret = |name| {
            let field = types.classes.field(self.class, name);
            field.is_some_and(|it| types.is_secret(&types.instantiate(&it.symbol.signature, &Default::default())))
        };
        let fields: Vec<_> = fields.into_iter().map(|field| (field, is_secret(field.name))).collect();
        self.add_synthetic_method(signature, |at, this| {
            let create = method_ref!(Constructor "org/eclipse/xtext/xbase/lib/util/ToStringBuilder" "<init>" "(Ljava/lang/Object;)V");
            let mut builder = at.apply(Operation::New(create), vec![at.read(this[0])], Erased::Reference(create.owner));
            for option in options {
                builder = chain(at, create.owner, option, &[], vec![builder]);
            }
            if inherits_fields {
                builder = chain(at, create.owner, name!("addAllFields"), &[], vec![builder]);
            } else {
                for (field, is_secret) in fields {
                    let value = if is_secret { at.string(CONCEALED) } else { at.boxed(read(at, field, this[0])) };
                    let operands = vec![builder, at.string(&field.name), value];
                    builder = chain(at, create.owner, name!("add"), &[Erased::string(), Erased::object()], operands);
                }
            }
            let to_string = method_ref!(Virtual "java/lang/Object" "toString" "()Ljava/lang/String;");
            at.call(to_string, vec![builder], Erased::string())
        });
    }

    /// The elements of the class's `@ToString` that are true. The builder has a method of each one's name.
    fn chosen_options(&mut self) -> Vec<Name> {
        let program = self.checker.types.classes.program;
        let Some(index) = program.source_classes.get(&self.class).and_then(|class| class.definition) else {
            return Vec::new();
        };
        let written = self.checker.file.definitions[index].annotations();
        // The class's own definition reports and records what these hold.
        let (problems, references) = (mem::take(&mut self.checker.problems), mem::take(&mut self.checker.references));
        let annotations = self.kept_annotations(written, Targets::TYPE);
        (self.checker.problems, self.checker.references) = (problems, references);

        let own = annotations.into_iter().filter(|it| it.class == name!("org/eclipse/xtend/lib/annotations/ToString"));
        let is_true = |value: &ElementValue| matches!(value, ElementValue::Primitive(_, Constant::Int(1)));
        own.flat_map(|it| it.elements).filter(|(_, value)| is_true(value)).map(|(name, _)| name).collect()
    }
}

/// Calls a method that returns its receiver, which is the first operand.
fn chain(at: At, owner: Name, name: Name, parameters: &[Erased], operands: Vec<Expr>) -> Expr {
    let descriptor = Erased::method_descriptor(parameters.iter().copied(), Erased::Reference(owner));
    at.call(MethodRef { owner, name, descriptor, dispatch: Dispatch::Virtual }, operands, Erased::Reference(owner))
}
