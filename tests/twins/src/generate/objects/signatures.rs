//! Decides which methods a class declares, before any body calls them.

use super::{Access, Bound, Class, Method, MethodKind, Shape, Slot};
use crate::generate::types::{INT, INTEGER};
use crate::generate::{Generator, Type};

pub(super) struct Declared {
    pub(super) method: Method,
    /// The direct supertype, and its method as the class sees it.
    pub(super) overridden: Option<(Class, Method)>,
}

impl Generator<'_> {
    /// Fills in the methods of the class, and gives those that it declares itself.
    pub(super) fn signatures(&mut self, class: &mut Class) -> Vec<Declared> {
        let mut declared = Vec::new();
        for supertype in class.supertypes.clone() {
            for method in &supertype.methods {
                let is_known = class.methods.iter().any(|known| known.name == method.name);
                if is_known || method.kind == MethodKind::Static {
                    continue;
                }
                let method = inherited(class, method);
                if !method.access.is_inherited(method.file == class.file) {
                    // A namesake that overrides nothing.
                    let namesake = Method { access: Access::Public, file: class.file, ..method };
                    let percent =
                        if namesake.kind == MethodKind::Virtual && class.shape.is_named_class() { 50 } else { 0 };
                    class.methods.extend(self.maybe(percent, |_| {
                        declared.push(Declared { method: namesake.clone(), overridden: None });
                        namesake
                    }));
                    continue;
                }
                let overrider = match method.kind {
                    MethodKind::Abstract if !class.shape.is_abstract() => Some(self.overrider(&method)),
                    MethodKind::Abstract | MethodKind::Virtual => self.maybe(60, |this| this.overrider(&method)),
                    _ => None,
                };
                class.methods.push(overrider.clone().unwrap_or_else(|| method.clone()));
                let overridden = Some((supertype.clone(), method));
                declared.extend(overrider.map(|method| Declared { method, overridden }));
            }
        }
        let most = if class.supertypes.is_empty() { 3 } else { 1 };
        for method in self.several(most, |this| this.new_method(class)) {
            class.methods.push(method.clone());
            declared.push(Declared { method, overridden: None });
        }
        declared
    }

    fn overrider(&mut self, method: &Method) -> Method {
        let result = match method.result {
            Some(Slot::Fixed(Type::Object)) => {
                Some(Slot::Fixed(self.pick(&[Type::Object, Type::Number, Type::String])))
            }
            Some(Slot::Fixed(Type::Number)) => Some(Slot::Fixed(self.pick(&[Type::Number, INTEGER]))),
            same => same,
        };
        let access = method.access.max(self.pick(&[Access::Package, Access::Protected, Access::Public]));
        Method { result, access, kind: MethodKind::Virtual, file: self.file, ..method.clone() }
    }

    fn new_method(&mut self, class: &Class) -> Method {
        use MethodKind::{Abstract, Cached, Dispatch, Final, Static, Virtual};
        let kind = self.pick(match class.shape {
            Shape::Interface | Shape::Sealed => &[Abstract, Abstract, Virtual, Virtual, Virtual, Static][..],
            Shape::Abstract => &[Abstract, Abstract, Abstract, Virtual, Virtual, Virtual, Final, Static, Cached],
            Shape::Concrete => &[Virtual, Virtual, Virtual, Virtual, Virtual, Final, Static, Cached, Dispatch],
            Shape::Record | Shape::Enum => &[Virtual, Virtual, Static],
            Shape::Anonymous => &[Virtual],
        });
        let access = match kind {
            _ if class.shape.is_interface() => Access::Public,
            Abstract => self.pick(&[Access::Protected, Access::Public]),
            _ => self.pick(&[Access::Private, Access::Package, Access::Protected, Access::Public, Access::Public]),
        };
        let mut parameters = self.several(2, |this| Slot::Fixed(this.scalar_type()));
        let mut result = match self.random.u32(..10) {
            0..2 if !matches!(kind, Cached | Dispatch) => None,
            0..5 => Some(self.pick(&[Type::Object, Type::Number])),
            5 => Some(self.any_type()),
            _ => Some(self.scalar_type()),
        }
        .map(Slot::Fixed);
        let variable = match kind {
            Cached | Dispatch => None,
            _ if kind != Static && class.parameter.is_some() && self.chance(70) => Some(Slot::OfClass),
            _ => self.maybe(15, |this| Slot::OfMethod(this.pick(&[Bound::Object, Bound::Narrow]))),
        };
        if let Some(variable) = variable {
            parameters.insert(0, variable);
            result = if self.chance(55) { Some(variable) } else { result };
        }
        if kind == Dispatch {
            parameters = vec![Slot::Fixed(Type::Object)];
        }
        Method { parameters, result, kind, access, ..self.visiting_method() }
    }

    /// A new `public final int m()`, of the highest rank so far.
    pub(super) fn visiting_method(&mut self) -> Method {
        Method {
            name: self.name("m"),
            rank: self.names,
            parameters: Vec::new(),
            result: Some(Slot::Fixed(INT)),
            kind: MethodKind::Final,
            access: Access::Public,
            file: self.file,
            key: self.random.u64(..),
        }
    }

    /// Abstract methods for the interface that the superclass of `class` implements without knowing.
    pub(super) fn generalised_methods(&mut self, class: &Class, interface: &Class) -> Vec<Method> {
        let generalise = |slot: Slot| match slot {
            Slot::Fixed(ty) if ty == class.argument && interface.parameter.is_some() => Slot::OfClass,
            _ => slot,
        };
        let all = class.superclass().into_iter().flat_map(|superclass| &superclass.methods);
        // A default method would conflict with the new one.
        let interfaces: Vec<_> = class.ancestors().into_iter().filter(|it| it.shape.is_interface()).collect();
        let suitable = all.filter(|method| {
            method.access == Access::Public
                && matches!(method.kind, MethodKind::Virtual | MethodKind::Final)
                && !interfaces.iter().flat_map(|it| &it.methods).any(|other| other.name == method.name)
        });
        let abstracted = suitable.map(|method| inherited(class, method)).filter_map(|method| {
            self.maybe(80, |this| {
                let result = match method.result {
                    Some(Slot::Fixed(ty)) if ty.is_reference() && ty.is_scalar() && this.chance(50) => {
                        Some(Slot::Fixed(Type::Object))
                    }
                    other => other.map(generalise),
                };
                let parameters = method.parameters.iter().copied().map(generalise).collect();
                Method { parameters, result, kind: MethodKind::Abstract, file: interface.file, ..method }
            })
        });
        abstracted.collect()
    }
}

fn inherited(class: &Class, method: &Method) -> Method {
    let parameters = method.parameters.iter().map(|slot| class.inherit(*slot)).collect();
    Method { parameters, result: method.result.map(|slot| class.inherit(slot)), ..method.clone() }
}
