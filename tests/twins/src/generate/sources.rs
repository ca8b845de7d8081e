//! Maps, iterators and streams in a `for`; spreads in literals; the characters of a text.

use super::jumps::Labels;
use super::literals::alike;
use super::scope::Kind;
use super::types::{CHAR, INTEGER};
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    /// An iterator or a stream. The twin has an `Iterable` that serves once.
    pub(super) fn single_pass(&mut self, element: &'static Type) -> Code {
        let (xbase, java) = match self.random.u32(..10) {
            0..3 if *element == INTEGER => {
                let bound = self.small_number(0, 4);
                let range = |bound| format!("java.util.stream.IntStream.range(-1, {bound})");
                (range(bound.xbase), range(bound.java))
            }
            0..5 => {
                let list = self.exact(Type::List(element));
                (list.receiver() + ".stream", list.java + ".stream()")
            }
            _ => {
                let ty = self.pick(&[Type::List(element), Type::Set(element), Type::Iterable(element)]);
                let iterable = self.exact(ty);
                (iterable.receiver() + ".iterator", iterable.java)
            }
        };
        let iterator = self.hold_as(&format!("Iterator<{}>", element.java()), java + ".iterator()");
        self.value(Type::Iterable(element), Level::Primary, xbase, format!("() -> {iterator}"))
    }

    /// Gives `(key, value) : map`, and opens the twin's loop.
    pub(super) fn map_head(&mut self) -> (String, Labels) {
        let (value, entry) = (self.element_type(), self.name("t"));
        let (map, labels) = self.open_entry_loop(value, &entry);
        let parts = [format!("{entry}.getKey()"), format!("{entry}.getValue()")];
        (format!("{} : {map}", self.pattern(&[Type::String, *value], &parts, Kind::Val)), labels)
    }

    /// `for (entry : map) { log(entry.value); … }`
    pub(super) fn map_loop(&mut self, (): ()) -> Option<Code> {
        Some(self.scoped(|this| {
            let (value, entry) = (this.element_type(), this.name("entry"));
            let (map, labels) = this.open_entry_loop(value, &entry);
            let read = Code::new(Level::Primary, format!("{entry}.value"), format!("{entry}.getValue()"));
            let body = Code::block(vec![this.log_statement(&read).xbase], this.loop_body(&labels));
            this.emit("}");
            Code::new(Level::Open, format!("for ({entry} : {map}) {}", body.xbase), "")
        }))
    }

    fn open_entry_loop(&mut self, value: &'static Type, entry: &str) -> (String, Labels) {
        let map = self.exact(Type::Map(value));
        let head = format!("for (Map.Entry<String, {}> {entry} : {}.entrySet())", value.java(), map.java);
        (map.at(Level::Or), self.open_loop(&head))
    }

    /// `#[first, ...rest, last]`, or such a set.
    pub(super) fn spread(&mut self, ty: Type) -> Option<Code> {
        let (element, class, implementation, open, close) = match ty {
            Type::List(element) => (element, "List", "ArrayList", '[', ']'),
            Type::Set(element) => (element, "Set", "LinkedHashSet", '{', '}'),
            _ => return None,
        };
        let result = self.hold(ty, format!("new {implementation}<>()"));
        let single = |this: &mut Self| {
            let value = this.exact(*element);
            this.emit(format!("{result}.add({});", value.java));
            value.xbase
        };
        let mut parts: Vec<_> = self.maybe(70, single).into_iter().collect();
        let (rest, each) = (self.spread_source(element), self.name("t"));
        self.emit(format!("for ({} {each} : {}) {result}.add({each});", element.java(), rest.java));
        parts.push(format!("...{}", rest.receiver()));
        parts.extend(self.maybe(40, single));
        let xbase = format!("#{open}{}{close}", parts.join(", "));
        Some(self.value(ty, Level::Primary, xbase, format!("Collections.unmodifiable{class}({result})")))
    }

    fn spread_source(&mut self, element: &'static Type) -> Code {
        if !self.scope.repeats && self.chance(30) {
            return self.single_pass(element);
        }
        let chain = self.chain(element);
        // A loop over a list that it lengthens would double it.
        if self.scope.repeats { self.extension(&chain, "take", &[alike("3")], None) } else { chain.code }
    }

    /// `{ val text = …; text[index] }`
    pub(super) fn character(&mut self, ty: Type) -> Option<Code> {
        (ty == CHAR).then(|| {
            let (text, index) = (self.exact(Type::String), self.small_number(0, 2));
            let name = self.name("text");
            let xbase = format!("{name}[{}]", index.xbase);
            let character = self.value(ty, Level::Primary, xbase, format!("{}.charAt({})", text.java, index.java));
            Code::block(vec![format!("val {name} = {}", text.xbase)], character)
        })
    }
}
