//! Indexes for generated code, so that a call does not look at each of thousands of imports or overloads.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use xbase_classpath::Method;
use xbase_common::{Flags, Name, Primitive};
use xbase_typed::Type as Erased;

use crate::model::{Classes, File, Member, StaticImport, object};

/// Up to these numbers, looking at all is quicker than making an index.
const FEW_IMPORTS: usize = 16;
pub(super) const FEW_OVERLOADS: usize = 256;

/// Positions in some list, under a name.
type Positions = FxHashMap<Name, Vec<usize>>;

#[derive(Default)]
pub(crate) struct Indexes {
    /// For a file, its static imports by the names that they supply.
    imports: RefCell<FxHashMap<usize, Rc<Positions>>>,
    /// For a class and a method's name, the overloads by the class that their first argument must have.
    overloads: RefCell<FxHashMap<(Name, Name), Rc<Positions>>>,
}

impl Indexes {
    /// The static imports that may supply one of the names, in the order of the file.
    pub(super) fn imports<'f>(
        &self,
        classes: &Classes,
        file: &'f File,
        names: impl Iterator<Item = Name>,
    ) -> SmallVec<[&'f StaticImport; 4]> {
        let all = &file.imports.statics;
        if all.len() <= FEW_IMPORTS {
            return all.iter().collect();
        }
        let index = self.imports.borrow_mut().entry(file.index).or_insert_with(|| index_imports(classes, all)).clone();
        positions_under(&index, names).map(|position| &all[position]).collect()
    }

    /// The methods of that name that may take an instance of `argument` first, in the order of `Classes::methods`.
    pub(super) fn overloads<'p>(
        &self,
        classes: &Classes<'p>,
        class: Name,
        name: Name,
        argument: Name,
    ) -> Rc<[Member<'p, Method>]> {
        let all = classes.methods(class, name);
        let index =
            self.overloads.borrow_mut().entry((class, name)).or_insert_with(|| index_overloads(classes, &all)).clone();
        let ancestors = classes.hierarchy(argument);
        let keys = ancestors.iter().map(|ancestor| ancestor.name).chain([object()]);
        positions_under(&index, keys).map(|position| all[position]).collect()
    }
}

fn positions_under(index: &Positions, names: impl Iterator<Item = Name>) -> impl Iterator<Item = usize> {
    let mut positions: Vec<usize> = names.filter_map(|name| index.get(&name)).flatten().copied().collect();
    positions.sort_unstable();
    positions.dedup();
    positions.into_iter()
}

fn index_imports(classes: &Classes, imports: &[StaticImport]) -> Rc<Positions> {
    let mut index = Positions::default();
    for (position, import) in imports.iter().enumerate() {
        if let Some(name) = import.member {
            index.entry(name).or_default().push(position);
            continue;
        }
        for owner in classes.hierarchy(import.class).iter() {
            let methods = owner.methods.iter().map(|method| (method.name, method.flags));
            let members = methods.chain(owner.fields.iter().map(|field| (field.name, field.flags)));
            for (name, _) in members.filter(|(_, flags)| flags.contains(Flags::STATIC)) {
                index.entry(name).or_default().push(position);
            }
        }
    }
    Rc::new(index)
}

/// A method that also takes values by conversion stands under `Object`.
fn index_overloads(classes: &Classes, methods: &[Member<Method>]) -> Rc<Positions> {
    let takes_only_instances = |class| Primitive::from_wrapper(class).is_none() && classes.functional(class).is_none();
    let mut index = Positions::default();
    for (position, method) in methods.iter().enumerate() {
        let key = match classes.descriptor(method.symbol.descriptor).0.first() {
            Some(&first @ Erased::Reference(class)) if first.element().is_none() && takes_only_instances(class) => {
                class
            }
            _ => object(),
        };
        index.entry(key).or_default().push(position);
    }
    Rc::new(index)
}
