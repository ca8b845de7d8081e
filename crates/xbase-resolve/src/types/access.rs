//! Which classes and members the code of the current class may use (JLS 6.6).

use xbase_classpath::Class;
use xbase_common::{Flags, Name};

use super::{Type, Types};

impl Types<'_, '_> {
    /// The classes whose members are in scope, innermost first. The file's own functions come after them.
    pub(crate) fn enclosing_classes(&self) -> &[Name] {
        &self.enclosing
    }

    pub(crate) fn can_access(&self, class: &Class) -> bool {
        // The modifiers of a nested class are those of a member of the class around it.
        let outer = class.nesting.filter(|_| class.flags.contains(Flags::PROTECTED)).map(|nesting| nesting.outer);
        let is_inherited = outer.is_some_and(|outer| self.subclasses_of(outer).next().is_some());
        class.exported && (is_inherited || self.can_access_member(class, class.flags - Flags::PROTECTED))
    }

    /// A protected instance member also needs the right receiver: see [`Types::protected_accessor`].
    pub(crate) fn can_access_member(&self, owner: &Class, flags: Flags) -> bool {
        if flags.contains(Flags::PUBLIC) {
            return true;
        }
        if flags.contains(Flags::PRIVATE) {
            return self.shares_private_members(owner.name, flags);
        }
        owner.name.package() == self.package
            || flags.contains(Flags::PROTECTED) && self.subclasses_of(owner.name).next().is_some()
    }

    /// Nested classes share their private members, and all classes of a file see its private functions and fields.
    fn shares_private_members(&self, owner: Name, flags: Flags) -> bool {
        let program = self.classes.program;
        let Some(current) = program.source_classes.get(&self.current_class) else { return false };
        owner == program.files[current.file].class && flags.contains(Flags::STATIC) || self.is_in_nest_of(owner)
    }

    /// Whether the class and the current one have the same outermost class.
    pub(crate) fn is_in_nest_of(&self, class: Name) -> bool {
        let program = self.classes.program;
        program.nest(class).last() == program.nest(self.current_class).last()
    }

    /// Whether the member is one that only subclasses may use from here.
    pub(crate) fn is_protected_elsewhere(&self, owner: &Class, flags: Flags) -> bool {
        flags.contains(Flags::PROTECTED) && owner.name.package() != self.package
    }

    /// The enclosing class by whose right a protected member of `owner` is used on `receiver`.
    pub(crate) fn protected_accessor(&self, owner: Name, receiver: Option<&Type>) -> Option<Name> {
        self.subclasses_of(owner).find(|&class| receiver.is_none_or(|receiver| self.is_instance(receiver, class)))
    }

    fn subclasses_of(&self, ancestor: Name) -> impl Iterator<Item = Name> {
        let is_subclass = move |&class: &Name| {
            self.classes.is_subclass(class, ancestor) && !self.classes.has_flag(class, Flags::INTERFACE)
        };
        self.enclosing.iter().copied().filter(is_subclass)
    }
}
