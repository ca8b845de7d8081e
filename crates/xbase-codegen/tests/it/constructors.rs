//! Code before the super call, and final fields after it.

use xbase_common::{Flags, Name};
use xbase_typed::{Catch, Comparison, Expr, ExprKind, SuperCall, Type};

use crate::build::*;
use crate::inheritance::among_long_code;
use crate::jvm::{Batch, check_every_jdk, check_every_release};

#[test]
fn any_code_may_precede_a_super_call() {
    check_every_release(|batch| all(batch, "", |code| code));
}

#[test]
fn long_constructors_are_split() {
    check_every_jdk(|batch| all(batch, "Long", among_long_code));
}

fn all(batch: &mut Batch, prefix: &str, place: fn(Expr) -> Expr) {
    let mut expect = |name: &str, expected: i32, argument: fn(&mut Vars, Var) -> Expr| {
        check_argument(batch, &format!("{prefix}{name}"), expected, place, argument);
    };
    expect("Variable", 5, |_, five| five.read());
    expect("Closure", 6, |_, five| supplied(add(five.read(), int(1))));
    expect("Choice", 7, |_, five| choose([(compare(five.read(), Comparison::Less, int(9)), int(7))], int(0), INT));
    expect("Loop", 11, |vars, five| {
        let sum = vars.add(INT);
        let step = sum.assign(add(sum.read(), five.read()));
        block([sum.declare(int(1)), repeat(true, compare(sum.read(), Comparison::Less, int(9)), step), sum.read()])
    });
    expect("Try", 5, |vars, five| {
        let exception = "java/lang/IllegalStateException";
        let variable = vars.add(object(exception)).id;
        let catch = Catch { classes: vec![Name::new(exception)], variable, body: five.read() };
        let failure = expr(ExprKind::Throw(Box::new(new(exception, "", []))), Type::Void);
        attempt(failure, vec![catch], Some(hash_code(text(""))), INT)
    });
}

/// The argument goes to `this(…)`, and from there to `super(…)`. It sees a variable of the prologue that holds 5.
fn check_argument(
    batch: &mut Batch,
    name: &str,
    expected: i32,
    place: fn(Expr) -> Expr,
    argument: fn(&mut Vars, Var) -> Expr,
) {
    let [early, late] = ["early", "late"].map(|field| instance_field(name, field, INT));
    let count = instance_field("library/Base", "count", INT);
    let mut class = script(name, |vars| {
        let instance = vars.add(object(name));
        let fields = [get_of(instance.read(), early), text(" "), get_of(instance.read(), late)];
        block([instance.declare(new(name, "I", [int(4)])), join(fields)])
    });
    class.superclass = Name::new("library/Base");
    class.fields = [early, late].map(|field| declaration(field, Flags::PRIVATE | Flags::FINAL)).into();
    class.methods.push(constructor(name, "I", |vars, _, parameters| {
        let five = vars.add(INT);
        let prologue = vec![five.declare(add(parameters[0].read(), int(1)))];
        let call = delegation(name, "II", [place(argument(vars, five)), five.read()]);
        (SuperCall { prologue, ..call }, block([]))
    }));
    class.methods.push(private(constructor(name, "II", |vars, this, parameters| {
        let again = argument(vars, parameters[1]);
        let call = delegation("library/Base", "I", [add(place(again), parameters[0].read())]);
        let sum = add(restricted(name, get_of(this.read(), count)), get_of(this.read(), early));
        (SuperCall { early_fields: vec![(early, parameters[1].id)], ..call }, set_of(this.read(), late, place(sum)))
    })));
    batch.expect(format!("5 {}", 2 * expected + 5), class);
}
