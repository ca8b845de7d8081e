//! Interfaces, `super`, and protected members, used from wherever the code of a class ends up.

use xbase_common::{Flags, Name};
use xbase_typed::{Class, Dispatch, Expr, Nesting, build};

use crate::build::*;
use crate::jvm::{Batch, check_every_jdk, check_every_release};

/// Moves code to where it is tested.
type Place = fn(Expr) -> Expr;

#[test]
fn inherited_members_are_reached_from_methods_and_closures() {
    check_every_release(|batch| {
        all(batch, "Direct", |code| code);
        all(batch, "InClosure", |code| supplied(supplied(code)));
        from_an_anonymous_class(batch);
    });
}

#[test]
fn inherited_members_are_reached_from_split_methods() {
    check_every_jdk(|batch| {
        all(batch, "Split", among_long_code);
        all(batch, "SplitClosure", |code| supplied(among_long_code(code)));
    });
}

/// Yields the value of `code`, which ends up in a piece of a split method.
pub(crate) fn among_long_code(code: Expr) -> Expr {
    let filler = |count| (0..count).map(|_| hash_code(text("")));
    let piece = block(filler(10).chain([code]).collect::<Vec<_>>());
    add(block(filler(12_000).collect::<Vec<_>>()), (0..500).fold(piece, |sum, _| add(sum, int(0))))
}

fn all(batch: &mut Batch, prefix: &str, place: Place) {
    interfaces(batch, &format!("{prefix}Interfaces"), place);
    protected_members(batch, &format!("{prefix}Protected"), place);
}

fn interfaces(batch: &mut Batch, name: &str, place: Place) {
    let parent = &format!("{name}Parent");
    let [base, secret, total] = ["base", "secret", "total"].map(|method| format!("{parent}.{method}()I"));
    let [one, ten] = ["one", "ten"].map(|method| call(Dispatch::InterfaceStatic, &format!("{parent}.{method}()I"), []));
    let methods = vec![
        abstract_method(&base),
        method("one", |_| int(1)),
        private(method("ten", |_| int(10))),
        private(instance_method(&secret, |_, this, _| call(Dispatch::Interface, &base, [this.read()]))),
        instance_method(&total, |_, this, _| {
            place(add(call(Dispatch::Interface, &secret, [this.read()]), add(one, ten)))
        }),
    ];

    let mut child = script(name, |_| call(Dispatch::Interface, &total, [new(name, "", [])]));
    child.interfaces.push(Name::new(parent));
    child.methods.extend([
        instance_method(&format!("{name}.base()I"), |_, _, _| int(100)),
        instance_method(&format!("{name}.total()I"), |_, this, _| {
            place(add(int(1000), restricted(name, call(Dispatch::InterfaceSpecial, &total, [this.read()]))))
        }),
    ]);
    batch.expect_of_file(1111, vec![with_default_constructor(child), Class { methods, ..interface(parent) }]);
}

fn subclass(name: &str, twice: impl FnOnce(Var) -> Expr) -> Class {
    let target = format!("{name}.twice()I");
    let mut class = script(name, |_| call(Dispatch::Virtual, &target, [new(name, "", [])]));
    class.superclass = Name::new("library/Base");
    class.methods.extend([
        constructor(name, "", |_, _, _| (delegation("library/Base", "I", [int(3)]), block([]))),
        instance_method(&target, |_, this, _| twice(this)),
    ]);
    class
}

/// Gives 1108.
fn use_of_base(class: &str, instance: impl Fn() -> Expr) -> Expr {
    let count = instance_field("library/Base", "count", INT);
    let increment = set_of(instance(), count, add(restricted(class, get_of(instance(), count)), int(1)));
    let values = [
        call(Dispatch::Special, "library/Base.twice()I", [instance()]),
        call(Dispatch::Static, "library/Base.hundred()I", []),
        get(static_field("library/Base", "shared", INT)),
    ];
    let sum = values.into_iter().map(|value| restricted(class, value)).reduce(add).unwrap();
    block([restricted(class, increment), sum])
}

fn protected_members(batch: &mut Batch, name: &str, place: Place) {
    batch.expect(1108, subclass(name, |this| place(use_of_base(name, || this.read()))));
}

/// It has the name that the first closure would get.
fn from_an_anonymous_class(batch: &mut Batch) {
    let mut inner = class("Outer$1", Flags::empty());
    inner.nesting = Nesting::Anonymous { outer: Name::new("Outer"), method: None };
    let captured = build::add_field(&mut inner, Name::new("this$0"), Flags::FINAL, object("Outer"));
    inner.methods.push(build::constructor(&inner, [captured]));
    inner.methods.push(instance_method("Outer$1.hashCode()I", |_, this, _| {
        supplied(use_of_base("Outer", || get_of(this.read(), captured)))
    }));
    let outer = subclass("Outer", |this| supplied(hash_code(new("Outer$1", "LOuter;", [this.read()]))));
    batch.expect_of_file(1108, vec![outer, inner]);
}
