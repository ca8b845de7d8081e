//! The classes that take in moved code. Each gets no more than its constant pool is sure to hold.

use rustc_hash::FxHashMap;
use xbase_common::{Name, Span};
use xbase_typed::{Class, Method, Type};

use super::envelope::Envelope;
use crate::tree::SyntheticNames;

/// A unit of weight needs at most six constants: those of a call into a class not yet mentioned.
const CLASS_BUDGET: usize = 8_000;
/// The name, the descriptor and the call of a method itself.
const METHOD_WEIGHT: usize = 1;

pub(super) struct Helpers<'a> {
    names: &'a mut SyntheticNames,
    span: Span,
    classes: Vec<Class>,
    /// The weight that the last class can still take.
    room: usize,
    method_count: usize,
    envelopes: FxHashMap<Type, Envelope>,
}

impl<'a> Helpers<'a> {
    pub(super) fn new(names: &'a mut SyntheticNames, span: Span) -> Helpers<'a> {
        Helpers { names, span, classes: Vec::new(), room: 0, method_count: 0, envelopes: FxHashMap::default() }
    }

    /// Finds a class and a name for code that comes from the method `origin`.
    pub(super) fn reserve(&mut self, origin: Name, weight: usize) -> (Name, Name) {
        let weight = weight + METHOD_WEIGHT;
        if weight > self.room {
            self.classes.push(self.names.class_for_user_code(self.span));
            self.room = CLASS_BUDGET;
        }
        self.room = self.room.saturating_sub(weight);
        self.method_count += 1;
        // The hyphen tells `ShortTrace` that the frame belongs to the one below it.
        let name = format!("{}-{}", origin.trim_matches(['<', '>']), self.method_count);
        (self.classes[self.classes.len() - 1].name, Name::new(&name))
    }

    /// Absent where a cast will do.
    pub(super) fn envelope(&mut self, ty: Type) -> Option<Envelope> {
        Envelope::is_needed_for(ty).then(|| {
            *self.envelopes.entry(ty).or_insert_with(|| {
                // The last class is the one that is being filled.
                self.classes.insert(0, self.names.class(self.span));
                Envelope::define(&mut self.classes[0], ty)
            })
        })
    }

    pub(super) fn define(&mut self, owner: Name, method: Method) {
        let class = self.classes.iter_mut().rfind(|class| class.name == owner).expect("the class is reserved");
        class.methods.push(method);
    }

    pub(super) fn into_classes(self) -> Vec<Class> {
        self.classes
    }
}
