//! The terminals that gather the elements in a new collection or a text.

use xbase_common::name;
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Expr, MethodRef, Type, method_ref};

use super::Fuser;
use super::library::Collector;
use super::pipeline::Pipeline;
use super::terminal::Consumption;

impl Fuser<'_> {
    pub(super) fn collect(
        &mut self,
        pipeline: &mut Pipeline,
        collector: Collector,
        mut arguments: impl Iterator<Item = Expr>,
        at: At,
    ) -> Consumption {
        let constructor = match collector {
            Collector::List | Collector::Sorted => new_list(),
            Collector::Set => method_ref!(Constructor "java/util/LinkedHashSet" "<init>" "()V"),
            Collector::Text => method_ref!(Constructor "java/lang/StringBuilder" "<init>" "()V"),
            _ => method_ref!(Constructor "java/util/LinkedHashMap" "<init>" "()V"),
        };
        let (target, element) = (self.hold(at, at.create(constructor), &mut pipeline.setup), pipeline.element);
        let statements = match collector {
            Collector::List => {
                let is_shared = pipeline.is_shared_empty_list.take();
                let result =
                    is_shared.map_or(at.read(target), |it| at.choose(at.not(it), at.read(target), empty_list(at)));
                return (vec![add(at, target, element)], result);
            }
            Collector::Set => vec![add(at, target, element)],
            Collector::Sorted => return (vec![add(at, target, element)], sort(at, target, arguments.next())),
            Collector::Map => {
                let key = self.transform(at, element, arguments.next());
                vec![put(at, target, key, self.transform(at, element, arguments.next()))]
            }
            Collector::InvertedMap => {
                vec![put(at, target, at.read(element), self.transform(at, element, arguments.next()))]
            }
            Collector::Groups => self.group(at, target, element, arguments.next()),
            Collector::Text => return self.join(pipeline, target, [arguments.next(), arguments.next()], at),
        };
        (statements, at.read(target))
    }

    /// The function's result for an element, or without a function the element.
    fn transform(&mut self, at: At, element: Variable, function: Option<Expr>) -> Expr {
        function.map_or(at.read(element), |function| self.inline(function).call([at.read(element)]))
    }

    fn group(&mut self, at: At, groups: Variable, element: Variable, key: Option<Expr>) -> Vec<Expr> {
        let mut statements = Vec::new();
        let key = self.transform(at, element, key);
        let key = self.hold(at, key, &mut statements);
        let get = method_ref!(Interface "java/util/Map" "get" "(Ljava/lang/Object;)Ljava/lang/Object;");
        let known = at.call(get, vec![at.read(groups), at.read(key)], Type::object());
        let group = self.hold(at, at.cast(known, Type::Reference(new_list().owner)), &mut statements);
        let open = vec![at.assign(group.id, at.create(new_list())), put(at, groups, at.read(key), at.read(group))];
        let is_first = at.compare(at.read(group), Comparison::Equal, at.null());
        statements.extend([at.when(is_first, at.block(open, Type::Void)), add(at, group, element)]);
        statements
    }

    fn join(
        &mut self,
        pipeline: &mut Pipeline,
        text: Variable,
        [separator, function]: [Option<Expr>; 2],
        at: At,
    ) -> Consumption {
        let general =
            method_ref!(Virtual "java/lang/StringBuilder" "append" "(Ljava/lang/Object;)Ljava/lang/StringBuilder;");
        let append = |part: Expr, descriptor| {
            let is_string = part.ty == Type::string();
            let descriptor =
                if is_string { name!("(Ljava/lang/String;)Ljava/lang/StringBuilder;") } else { descriptor };
            at.call(MethodRef { descriptor, ..general }, vec![at.read(text), part], text.ty)
        };
        let mut statements = Vec::new();
        if let Some(separator) = separator {
            let has_started = self.hold(at, at.boolean(false), &mut pipeline.setup);
            let start = at.assign(has_started.id, at.boolean(true));
            statements.push(at.choose(at.read(has_started), append(separator, general.descriptor), start));
        }
        statements.push(match function {
            None => append(at.read(pipeline.element), general.descriptor),
            Some(_) => {
                let mut part = self.transform(at, pipeline.element, function);
                if part.ty != Type::string() {
                    part = at.cast(part, Type::Reference(name!("java/lang/CharSequence")));
                }
                append(part, name!("(Ljava/lang/CharSequence;)Ljava/lang/StringBuilder;"))
            }
        });
        let finish = method_ref!(Virtual "java/lang/StringBuilder" "toString" "()Ljava/lang/String;");
        (statements, at.call(finish, vec![at.read(text)], Type::string()))
    }
}

pub(super) fn empty_list(at: At) -> Expr {
    let empty = method_ref!(Static "java/util/Collections" "emptyList" "()Ljava/util/List;");
    at.call(empty, Vec::new(), Type::Reference(name!("java/util/List")))
}

pub(super) fn new_list() -> MethodRef {
    method_ref!(Constructor "java/util/ArrayList" "<init>" "()V")
}

pub(super) fn add(at: At, collection: Variable, element: Variable) -> Expr {
    let add = method_ref!(Interface "java/util/Collection" "add" "(Ljava/lang/Object;)Z");
    at.call(add, vec![at.read(collection), at.read(element)], Type::BOOLEAN)
}

fn put(at: At, map: Variable, key: Expr, value: Expr) -> Expr {
    let put = method_ref!(Interface "java/util/Map" "put" "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
    at.call(put, vec![at.read(map), key, value], Type::object())
}

fn sort(at: At, list: Variable, key: Option<Expr>) -> Expr {
    let sort = match key {
        None => {
            method_ref!(Static "org/eclipse/xtext/xbase/lib/ListExtensions" "sortInplace" "(Ljava/util/List;)Ljava/util/List;")
        }
        Some(_) => {
            method_ref!(Static "org/eclipse/xtext/xbase/lib/ListExtensions" "sortInplaceBy" "(Ljava/util/List;Lorg/eclipse/xtext/xbase/lib/Functions$Function1;)Ljava/util/List;")
        }
    };
    at.call(sort, [at.read(list)].into_iter().chain(key).collect(), Type::Reference(name!("java/util/List")))
}
