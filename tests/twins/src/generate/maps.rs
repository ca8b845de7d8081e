//! Sets, maps and the arithmetic of collections.

use super::assignments::Place;
use super::code::{commas, lists};
use super::{Code, Generator, Level, Type};

const KEYS: &[&str] = &["\"a\"", "\"a\"", "\"Aa\""];

impl Generator<'_> {
    pub(super) fn set_or_map(&mut self, ty: Type) -> Option<Code> {
        let (class, (xbase, java)) = match ty {
            Type::Set(element) => ("Set", self.elements(|this| this.exact(*element))),
            Type::Map(value) => ("Map", self.elements(|this| this.pair(value))),
            _ => return None,
        };
        let component = if let Type::Set(element) = ty { element.java() } else { "Pair".to_owned() };
        let java = format!("CollectionLiterals.newLinkedHash{class}(new {component}[] {{{java}}})");
        Some(match self.chance(75) {
            true => self.value(ty, Level::Primary, format!("newLinkedHash{class}({xbase})"), java),
            false => self.value(
                ty,
                Level::Primary,
                format!("#{{{xbase}}}"),
                format!("Collections.unmodifiable{class}({java})"),
            ),
        })
    }

    pub(super) fn pair(&mut self, value: &Type) -> Code {
        let (key, value) = (self.key(), self.exact(*value));
        Code::new(Level::Other, key.infix(Level::Other, "->", &value), format!("Pair.of({}, {})", key.java, value.java))
    }

    /// Mostly one of very few, so that it is found.
    fn key(&mut self) -> Code {
        let common = super::literals::alike(self.pick(KEYS));
        self.maybe(25, |this| this.exact(Type::String)).unwrap_or(common)
    }

    pub(super) fn map_value(&mut self, ty: Type) -> Option<Code> {
        let place = self.keyed(ty)?;
        Some(self.value(ty, Level::Primary, place.xbase, place.java_read))
    }

    /// `map[key]`
    pub(super) fn keyed(&mut self, ty: Type) -> Option<Place> {
        let (map, key) = (self.exact(Type::Map(ty.as_element()?)), self.key());
        let (getter, setter) = (format!("{}.get({})", map.java, key.java), format!("{}.put({}, ", map.java, key.java));
        Some(Place::accessed(map.index(&key), getter, setter))
    }

    pub(super) fn collection_arithmetic(&mut self, ty: Type) -> Option<Code> {
        let (Type::List(element) | Type::Set(element)) = ty else { return None };
        let name = self.pick(&["union", "intersect", "without"]);
        let receiver = self.exact(ty);
        let others = self.several(3, |this| {
            let ty = this.pick(&[Type::List(element), Type::Set(element)]);
            this.exact(ty)
        });
        let xbase = format!("{}.{name}({})", receiver.receiver(), lists(&others).0);
        let java = commas([receiver].into_iter().chain(others).map(|code| code.java));
        Some(self.value(ty, Level::Primary, xbase, format!("xbase.runtime.CollectionArithmetic.{name}({java})")))
    }
}
