//! Arrays, lists and ranges.

use super::assignments::Place;
use super::code::lists;
use super::literals::alike;
use super::types::{INT, INTEGER};
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    pub(super) fn collection(&mut self, ty: Type) -> Option<Code> {
        Some(match ty {
            Type::Array(component @ Type::Plain(primitive)) if self.chance(25) => {
                let length = self.small_number(3, 4);
                let xbase = format!("new{primitive:?}ArrayOfSize({})", length.xbase);
                self.value(ty, Level::Primary, xbase, format!("new {}[{}]", component.java(), length.java))
            }
            Type::Array(component) => {
                let (xbase, java) = self.elements(|this| this.exact(*component));
                self.value(ty, Level::Open, format!("#[{xbase}] as {}", ty.xbase()), format!("{{{java}}}"))
            }
            Type::List(element) if self.chance(5) => {
                let xbase = format!("(<{}>newArrayList())", element.xbase());
                self.value(ty, Level::Primary, xbase, "new ArrayList<>()")
            }
            Type::List(element) => {
                let written = self.pick(&[*element, element.unboxed(), element.unboxed()]);
                let (xbase, java) = self.elements(|this| this.exact(written));
                let java = format!("new {}[] {{{java}}}", element.java());
                if self.chance(80) {
                    self.value(
                        ty,
                        Level::Primary,
                        format!("newArrayList({xbase})"),
                        format!("CollectionLiterals.newArrayList({java})"),
                    )
                } else {
                    self.value(
                        ty,
                        Level::Primary,
                        format!("#[{xbase}]"),
                        format!("Collections.unmodifiableList(Arrays.asList({java}))"),
                    )
                }
            }
            Type::Iterable(&INTEGER) if self.chance(70) => self.range(),
            Type::Iterable(element) => {
                let list = self.opaque(Type::List(element));
                self.cast_to(ty, &list)
            }
            _ => return None,
        })
    }

    pub(super) fn elements(&mut self, build: impl Fn(&mut Self) -> Code) -> (String, String) {
        let size = self.size;
        self.size /= 2;
        let mut elements = vec![build(self)];
        elements.extend((0..3).filter_map(|_| self.maybe(60, &build)));
        self.size = size;
        lists(&elements)
    }

    /// A literal that takes its type from its place, or an array as a list, or a list as an array.
    pub(super) fn converted_collection(&mut self, ty: Type) -> Option<Code> {
        match ty {
            Type::Array(component) if self.chance(60) => {
                let (xbase, java) = self.elements(|this| this.fitting(*component));
                Some(self.value(ty, Level::Primary, format!("#[{xbase}]"), format!("{{{java}}}")))
            }
            Type::Array(component) => {
                let list = self.opaque(Type::List(component.boxed().as_element()?));
                Some(Code::new(list.level, &list.xbase, self.array_of(component, &list)))
            }
            Type::Iterable(element) if self.chance(50) => {
                let list = self.exact(Type::List(element));
                Some(self.value(ty, list.level, list.xbase, list.java))
            }
            Type::List(element) | Type::Iterable(element) => self.array_as(ty, element),
            _ => None,
        }
    }

    pub(super) fn array_as(&mut self, ty: Type, element: &Type) -> Option<Code> {
        let array = self.exact(Type::Array(element.unboxed().as_component()?));
        Some(self.value(
            ty,
            array.level,
            array.xbase,
            format!("({}) Conversions.doWrapArray({})", ty.java(), array.java),
        ))
    }

    pub(super) fn array_of(&mut self, component: &'static Type, list: &Code) -> String {
        let name = component.java();
        self.hold(Type::Array(component), format!("({name}[]) Conversions.unwrapArray({}, {name}.class)", list.java))
    }

    /// A few numbers, up or down or none, around zero or at an end of `int`.
    pub(super) fn range(&mut self) -> Code {
        let base = self.pick(&[0, 0, 0, 0, 0, 0, i32::MAX - 3, i32::MIN + 3]);
        let [from, to] = [(); 2].map(|()| {
            let offset = self.small_number(-3, 4);
            let xbase = format!("{base} + {}", offset.above(Level::Sum));
            match offset.xbase.parse::<i32>() {
                Ok(offset) => alike((base + offset).to_string()),
                Err(_) if base == 0 => offset,
                Err(_) => self.value(INT, Level::Sum, xbase, format!("{base} + {}", offset.java)),
            }
        });
        let (operator, class, direction) = self.pick(&[
            ("..", "IntegerRange", ""),
            ("..", "IntegerRange", ""),
            ("..<", "ExclusiveRange", ", true"),
            (">..", "ExclusiveRange", ", false"),
        ]);
        let (ty, xbase) = (Type::Iterable(&INTEGER), from.infix(Level::Other, operator, &to));
        let java = format!("new {class}({}, {}{direction})", from.java, to.java);
        match self.maybe(if operator == ".." { 15 } else { 0 }, |this| this.pick(&[2, 2, -2, -1, i32::MAX])) {
            Some(step) => self.value(
                ty,
                Level::Primary,
                format!("({xbase}).withStep({step})"),
                format!("{java}.withStep({step})"),
            ),
            None => self.value(ty, Level::Other, xbase, java),
        }
    }

    /// A constant from `least` to below `bound`, or else a remainder of a division by `bound`.
    pub(super) fn small_number(&mut self, least: i32, bound: i32) -> Code {
        let constant = alike(self.random.i32(least..bound).to_string());
        let Some(number) = self.maybe(40, |this| this.exact(INT)) else { return constant };
        let xbase = format!("{} % {bound}", number.at(Level::Product));
        self.value(INT, Level::Product, xbase, format!("{} % {bound}", number.java))
    }

    pub(super) fn element(&mut self, ty: Type) -> Option<Code> {
        if ty == INT && self.chance(25) {
            let component = self.entry(super::types::COMPONENTS);
            let array = self.exact(Type::Array(component));
            return Some(self.value(ty, Level::Primary, array.receiver() + ".length", array.java + ".length"));
        }
        if self.chance(50) {
            let place = self.indexed(ty)?;
            return Some(self.value(ty, Level::Primary, place.xbase, place.java_read));
        }
        let container = self.container_of(ty)?;
        let (receiver, index) = (self.exact(container), self.small_number(0, 2));
        let xbase = format!("{}.get({})", receiver.receiver(), index.xbase);
        Some(self.value(ty, Level::Primary, xbase, element_of(container, &receiver, &index).java_read))
    }

    /// `container[index]`
    pub(super) fn indexed(&mut self, ty: Type) -> Option<Place> {
        let container = self.container_of(ty)?;
        let (receiver, index) = (self.exact(container), self.small_number(0, 2));
        Some(element_of(container, &receiver, &index))
    }

    fn container_of(&mut self, ty: Type) -> Option<Type> {
        let (array, list) = (ty.as_component().map(Type::Array), ty.as_element().map(Type::List));
        if self.chance(50) { array.or(list) } else { list.or(array) }
    }

    pub(super) fn list_change(&mut self, (): ()) -> Option<Code> {
        let variable = self.local(|variable| matches!(variable.ty, Type::List(_) | Type::Array(_)))?;
        let (Type::List(element) | Type::Array(element)) = variable.ty else { return None };
        let container = self.read(&variable);
        // Loops over lists that lengthen each other would take very long.
        if matches!(variable.ty, Type::List(_)) && !self.scope.repeats {
            let value = self.exact(*element);
            let (before, after) = self.pick(&[(" += ", ""), (".add(", ")")]);
            let xbase = format!("{}{before}{}{after}", container.xbase, value.xbase);
            return Some(self.effect(Level::Open, xbase, format!("{}.add({})", container.java, value.java)));
        }
        let (index, value) = (self.small_number(0, 2), self.exact(*element));
        let xbase = format!("{}.set({}, {})", container.xbase, index.xbase, value.xbase);
        Some(self.effect(Level::Primary, xbase, element_of(variable.ty, &container, &index).java_store(&value.java)))
    }
}

fn element_of(container: Type, receiver: &Code, index: &Code) -> Place {
    let xbase = receiver.index(index);
    let (receiver, index) = (&receiver.java, &index.java);
    match container {
        Type::Array(_) => Place::plain(xbase, format!("{receiver}[{index}]")),
        _ => Place::accessed(xbase, format!("{receiver}.get({index})"), format!("{receiver}.set({index}, ")),
    }
}
