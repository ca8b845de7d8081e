//! Makes a class fit the JVM's limits by moving code into static methods of helper classes.
//!
//! `cut` chooses pieces of a method, `piece` turns each into a call, and `share` lets them see the same variables.

mod completion;
mod cut;
mod envelope;
mod helpers;
mod jumps;
mod piece;
mod share;
mod weight;

use rustc_hash::FxHashSet;
use xbase_common::{Flags, Name};
use xbase_typed::build::{self, At, Variable};
use xbase_typed::{Class, Dispatch, Method};

use self::helpers::Helpers;
use self::share::Storage;
pub(crate) use self::weight::weight_with;
use crate::tree::SyntheticNames;

/// Splits the methods at these indices, and returns the helper classes.
pub(crate) fn split_methods(class: &mut Class, methods: &[usize], names: &mut SyntheticNames) -> Vec<Class> {
    let mut helpers = Helpers::new(names, class.span);
    let finals = final_fields(class);
    methods.iter().for_each(|&index| split(&mut class.methods[index], &finals, &mut helpers));
    helpers.into_classes()
}

/// Relieves the constant pool of all the code that can live elsewhere, and returns the helper classes.
pub(crate) fn evacuate(class: &mut Class, names: &mut SyntheticNames) -> Vec<Class> {
    let mut helpers = Helpers::new(names, class.span);
    let finals = final_fields(class);
    for method in &mut class.methods {
        if !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE | Flags::SYNTHETIC) {
            split(method, &finals, &mut helpers);
            if !method.name.starts_with('<') {
                delegate(method, &mut helpers);
            }
        }
    }
    helpers.into_classes()
}

/// By owner and name. Only the class's own initialisers may assign them.
type FinalFields = FxHashSet<(Name, Name)>;

fn final_fields(class: &Class) -> FinalFields {
    let fields = class.fields.iter().filter(|field| field.flags.contains(Flags::FINAL));
    fields.map(|field| (class.name, field.name)).collect()
}

fn split(method: &mut Method, finals: &FinalFields, helpers: &mut Helpers) {
    let storage = Storage::new(&mut method.locals);
    let pieces = cut::cut(method, &storage, finals, helpers);
    if !pieces.is_empty() {
        share::share(method, pieces, &storage, helpers);
    }
}

/// Moves a method's whole body to a helper, and calls that.
fn delegate(method: &mut Method, helpers: &mut Helpers) {
    let at = At(method.span);
    let (owner, name) = helpers.reserve(method.name, weight::weight(&method.body) + method.parameters.len());
    let body = build::take(&mut method.body);
    let mut moved = build::method(name, Flags::STATIC, body, method.result);
    moved.parameters = method.this.iter().chain(&method.parameters).copied().collect();
    let operands = moved.parameters.iter().map(|&id| at.read(Variable::of(&method.locals, id))).collect();
    moved.locals = method.locals.clone();

    method.body = at.call(build::reference(owner, &moved, Dispatch::Static), operands, method.result);
    helpers.define(owner, moved);
}
