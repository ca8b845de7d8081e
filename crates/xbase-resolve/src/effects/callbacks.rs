//! The methods of the sources that the library may call, such as `toString` or a comparator's `compare`.

use std::rc::Rc;

use xbase_classpath::Method;
use xbase_common::{Flags, Name};
use xbase_typed::Type;

use super::callees::{Callees, Target};
use super::library::{self, Verb};
use crate::model::Member;

impl<'p> Callees<'_, 'p> {
    /// The sources' methods that the library may call while it only reads a value of this type.
    pub(super) fn callbacks(&mut self, ty: Type) -> Rc<[Target]> {
        if let Some(known) = self.callbacks.get(&ty) {
            return known.clone();
        }
        let mut found = Vec::new();
        if let Type::Reference(class) = ty
            && self.is_source(class)
        {
            for class in self.subclasses(class).iter().map(|it| it.name).chain([class]) {
                found.extend(self.methods_where(class, |verb| verb.is_some_and(|it| it.changed_operand().is_none())));
            }
        }
        self.callbacks.entry(ty).or_insert(found.into()).clone()
    }

    /// Like a closure, the methods that other code may call unseen count where their object is made.
    pub(super) fn callbacks_of_new(&mut self, class: Name) -> Vec<Target> {
        let is_anonymous = self.context.classes.program.is_anonymous(class);
        self.methods_where(class, |verb| verb.is_some() || is_anonymous)
    }

    /// The instance methods with code that the sources give a class, by what is listed for those that they override.
    fn methods_where(&mut self, class: Name, is_wanted: impl Fn(Option<Verb>) -> bool) -> Vec<Target> {
        let classes = &self.context.classes;
        let mut found = Vec::new();
        for &owner in classes.hierarchy(class).iter().filter(|owner| classes.program.declared.contains_key(&owner.name))
        {
            for symbol in &owner.methods {
                let is_callable = !symbol.flags.intersects(Flags::STATIC | Flags::ABSTRACT) && symbol.name != "<init>";
                if is_callable && is_wanted(self.overridden_verb(class, Member { owner, symbol })) {
                    found.push(self.target(class, Member { owner, symbol }));
                }
            }
        }
        found
    }

    fn overridden_verb(&self, class: Name, method: Member<'p, Method>) -> Option<Verb> {
        let count = method.symbol.signature.parameters.len();
        let inherited = self.types.inherited_methods(class, method.symbol.name).into_iter();
        let mut alike = inherited.filter(|it| it.symbol.signature.parameters.len() == count);
        alike.find_map(|it| library::verb_of(&self.context.classes, class, it))
    }
}
