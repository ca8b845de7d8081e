//! Holds the user's code to a host's allow-list.

use xbase_classpath::Class;
use xbase_common::{Flags, Name, Origin, name};

use super::{Reference, Target};
use crate::model::{Access, AllowList, Callee, Classes, object, parameter_part};
use crate::problems::{NameProblem, Problem, Problems, ShownMember};
use crate::types::{Type, Types};

pub(crate) fn check(types: &Types, problems: &mut Problems, reference: &Reference) {
    let Some(list) = allow_list(types) else { return };
    if reference.origin == Origin::Host {
        return;
    }
    let problem = match reference.target {
        Target::Class(class) if !allows_class(types, list, class.name) => {
            NameProblem::ClassNotAllowed { class: class.name }
        }
        Target::Member { class, callee, .. } if !allows_member(types, list, class, callee) => {
            let class = types.simple_name(class);
            let member = ShownMember { class, name: callee.name(), parameters: None, is_varargs: false };
            NameProblem::MemberNotAllowed { member }
        }
        _ => return,
    };
    let is_refusal = |problem: &Problem| {
        matches!(problem, Problem::Name(NameProblem::ClassNotAllowed { .. } | NameProblem::MemberNotAllowed { .. }))
    };
    if !problems.iter().any(|known| known.span == reference.span && is_refusal(&known.problem)) {
        problems.report(reference.span, problem);
    }
}

/// For an editor, which must not propose what would be refused.
pub(crate) fn may_name(types: &Types, class: &str) -> bool {
    allow_list(types).is_none_or(|list| allows_class(types, list, Name::new(class)))
}

/// As [`may_name`]. `class` is the one in which the member was looked up.
pub(crate) fn may_use(types: &Types, class: Name, callee: Callee) -> bool {
    allow_list(types).is_none_or(|list| allows_member(types, list, class, callee))
}

fn allow_list<'p>(types: &Types<'_, 'p>) -> Option<&'p AllowList> {
    types.classes.program.options.host.as_ref()?.allow_list.as_deref()
}

fn allows_class(types: &Types, list: &AllowList, class: Name) -> bool {
    is_own(types, list, class) || class == object() || list.of(class).any(|access| access.may_be_named)
}

/// `class` is the one in which the member was looked up.
fn allows_member(types: &Types, list: &AllowList, class: Name, callee: Callee) -> bool {
    if is_own(types, list, callee.owner().name) || is_called_implicitly(types.classes, callee) {
        return true;
    }
    let name = callee.name();
    let denies = |ancestor: &&Class| list.of(ancestor.name).any(|access| access.denied.contains(&name));
    let allows = |ancestor: &&Class| {
        let is_among_all = |access| is_public_api(types, callee) && is_among_all_members(access, callee);
        let is_listed = list.of(ancestor.name).any(|access| is_among_all(access) || access.allowed.contains(&name));
        is_listed && is_member_of(types.classes, ancestor, callee)
    };
    let is_allowed_in = |class| types.classes.hierarchy(class).iter().any(allows);
    let hierarchy = types.classes.hierarchy(class);
    if hierarchy.iter().any(denies) {
        return false;
    }
    // An enum inherits only from `Enum`.
    if !is_own(types, list, class) || types.classes.has_flag(class, Flags::ENUM) {
        return is_allowed_in(class);
    }
    // A script's class must not open an inherited method by implementing an allowed interface with it.
    let mut foreign = hierarchy.iter().map(|ancestor| ancestor.name).filter(|&it| !is_own(types, list, it));
    foreign.any(|ancestor| types.classes.is_subclass(ancestor, callee.owner().name) && is_allowed_in(ancestor))
}

/// What "all members" covers. That is never one of `Object`, such as `getClass`, and of the protected ones only the
/// constructors of an abstract class, which is there to be extended.
fn is_public_api(types: &Types, callee: Callee) -> bool {
    let owner = callee.owner();
    let is_for_subclasses = callee.is_constructor() && owner.flags.contains(Flags::ABSTRACT);
    owner.name != object() && (is_for_subclasses || !types.is_protected_elsewhere(owner, callee.flags()))
}

fn is_among_all_members(access: &Access, callee: Callee) -> bool {
    let is_excepted = |overloads: &Vec<String>| match callee {
        Callee::Method(method) => overloads.contains(&format!("{}{})", callee.name(), parameter_part(method.symbol))),
        _ => false,
    };
    access.has_all_members || access.all_members_but.as_ref().is_some_and(|overloads| !is_excepted(overloads))
}

/// Whether it is a member of the class, or overrides one.
fn is_member_of(classes: &Classes, class: &Class, callee: Callee) -> bool {
    let Callee::Method(used) = callee else {
        return classes.field(class.name, callee.name()).is_some_and(|it| it.owner.name == callee.owner().name);
    };
    let can_override = !used.symbol.flags.contains(Flags::STATIC) && !callee.is_constructor();
    classes.methods(class.name, used.symbol.name).iter().any(|method| {
        let is_overridden = can_override && method.symbol.flags.contains(Flags::PUBLIC);
        parameter_part(method.symbol) == parameter_part(used.symbol)
            && (is_overridden || method.owner.name == used.owner.name)
    })
}

/// The language calls these members of `Object` by itself, so refusing them by name would guard nothing.
fn is_called_implicitly(classes: &Classes, callee: Callee) -> bool {
    [name!("equals"), name!("hashCode"), name!("toString"), name!("<init>")].contains(&callee.name())
        && classes.find(object()).is_some_and(|object| is_member_of(classes, object, callee))
}

/// What this script or an earlier one declares, and the types of closures.
fn is_own(types: &Types, list: &AllowList, class: Name) -> bool {
    types.classes.program.declared.contains_key(&class)
        || list.of(class).any(|access| access.is_from_script)
        || types.is_function_type(&Type::class(class))
}
