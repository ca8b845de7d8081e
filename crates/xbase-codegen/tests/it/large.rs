//! Programs that exceed what one method or one class can hold.

use xbase_common::Flags;
use xbase_typed::{Comparison, Dispatch, Expr, ExprKind, Method, Operation, SwitchKey, Type};

use crate::build::*;
use crate::interpreter::outcome;
use crate::jvm::{Batch, check};

#[test]
fn long_code_is_split() {
    check(|batch| {
        statements(batch);
        choices(batch);
        nesting(batch);
    });
}

#[test]
fn wide_code_is_split() {
    check(|batch| {
        literals(batch);
        members(batch);
    });
}

fn many<T>(count: i32, make: impl FnMut(i32) -> T) -> Vec<T> {
    (0..count).map(make).collect()
}

/// The interpreter says what to expect. Returns whether the class was split.
fn expect_as_interpreted(batch: &mut Batch, name: &str, body: impl FnOnce(&mut Vars) -> Expr) -> bool {
    let class = script(name, body);
    batch.expect(outcome(&class.methods[0].body), class) > 1
}

/// Statements that read variables declared far above, and return shortly before their end.
fn long_block(vars: &mut Vars, length: i32) -> Expr {
    let total = vars.add(INT);
    let mut statements = vec![total.declare(int(1))];
    let mut earlier = vec![total];
    for index in 0..length / 2 {
        let var = vars.add(INT);
        statements.push(var.declare(add(earlier[index as usize / 2].read(), int(index))));
        statements.push(total.assign(add(total.read(), var.read())));
        earlier.push(var);
    }
    let is_set = compare(total.read(), Comparison::NotEqual, int(0));
    statements.insert(statements.len() - 40, choose([(is_set, leave(total.read()))], block([]), Type::Void));
    statements.push(int(0));
    block(statements)
}

fn statements(batch: &mut Batch) {
    assert!(!expect_as_interpreted(batch, "WideSlots", |vars| long_block(vars, 2_000)));
    assert!(expect_as_interpreted(batch, "Script", |vars| long_block(vars, 20_000)));
    expect_as_interpreted(batch, "InClosure", |vars| supplied(long_block(vars, 20_000)));
    expect_as_interpreted(batch, "InTry", |vars| attempt(long_block(vars, 20_000), vec![], Some(note(int(1))), INT));
    expect_as_interpreted(batch, "FarJump", |vars| {
        let round = vars.add(INT);
        let body = block([block(many(6_000, |index| note(int(index)))), round.assign(add(round.read(), int(1)))]);
        let repetition = repeat(true, compare(round.read(), Comparison::Less, int(3)), body);
        block([round.declare(int(0)), repetition, round.read()])
    });
    expect_as_interpreted(batch, "Captures", |vars| {
        let all = many(700, |_| vars.add(INT));
        let mut statements = many(700, |index| all[index as usize].declare(int(index)));
        statements.push(supplied(block(many(700, |index| note(all[index as usize].read())))));
        block(statements)
    });
}

fn choices(batch: &mut Batch) {
    let heavy = |index| block(many(12, |step| note(int(index + step))));
    let is = |index| compare(note(int(777)), Comparison::Equal, int(index));
    expect_as_interpreted(batch, "Arms", |_| choose(many(1_000, |index| (is(index), heavy(index))), int(0), INT));
    expect_as_interpreted(batch, "Cases", |_| {
        switch(note(int(777)), many(1_000, |index| (vec![SwitchKey::Int(index)], heavy(index))), int(0))
    });
    let keys = many(5_000, |index| SwitchKey::String(index.to_string().as_str().into()));
    expect_as_interpreted(batch, "Keys", |_| switch(text("777"), [(keys, heavy(1))], int(0)));
    expect_as_interpreted(batch, "Alternatives", |_| {
        choose([(expr(ExprKind::Any(many(9_000, |index| is(9_000 - index))), Type::BOOLEAN), int(1))], int(0), INT)
    });
}

fn nesting(batch: &mut Batch) {
    let nest = |depth, wrap: &dyn Fn(Expr, Expr) -> Expr| (0..depth).fold(int(1), |inner, n| wrap(inner, note(int(n))));
    expect_as_interpreted(batch, "LeftSum", |_| nest(20_000, &add));
    expect_as_interpreted(batch, "RightSum", |_| nest(20_000, &|inner, term| add(term, inner)));
    expect_as_interpreted(batch, "Blocks", |_| nest(20_000, &|inner, term| block([term, inner])));
    expect_as_interpreted(batch, "Finally", |_| nest(60, &|inner, term| attempt(term, vec![], Some(inner), INT)));
    expect_as_interpreted(batch, "Tries", |_| nest(5_000, &|inner, term| attempt(inner, vec![], Some(term), INT)));
    expect_as_interpreted(batch, "Closures", |_| nest(200, &|inner, term| supplied(add(term, inner))));
}

fn literals(batch: &mut Batch) {
    expect_as_interpreted(batch, "Parts", |_| hash_code(join(many(20_000, |index| note(int(index))))));
    expect_as_interpreted(batch, "Calls", |vars| {
        let element = vars.add(INT);
        let array = apply(Operation::ArrayOf, many(20_000, |index| note(int(index << 16))), Type::array_of(INT));
        block([element.over(array, note(element.read())), int(0)])
    });
    expect_as_interpreted(batch, "Strings", |vars| {
        let element = vars.add(Type::string());
        let array =
            apply(Operation::ArrayOf, many(40_000, |index| text(&index.to_string())), Type::array_of(element.ty));
        block([element.over(array, note(hash_code(element.read()))), int(0)])
    });
}

fn members(batch: &mut Batch) {
    // Each method is small, but together they have too many constants.
    let mut class = script("Crowded", |_| call(Dispatch::Static, "Crowded.m399()Ljava/lang/String;", []));
    class.methods.extend(many(400, |index| Method {
        flags: Flags::PRIVATE | Flags::STATIC,
        ..method(&format!("m{index}"), |_| {
            let parts = many(100, |part| block([text(&format!("{index}.{part}"))]));
            call(Dispatch::Virtual, "java/lang/String.substring(II)Ljava/lang/String;", [join(parts), int(0), int(5)])
        })
    }));
    batch.expect("399.0", class);

    let fields = many(1_000, |index| static_field("Finals", &format!("f{index}"), INT));
    let mut class = script("Finals", |_| get(fields[999]));
    class.fields = fields.iter().map(|&field| declaration(field, Flags::PRIVATE | Flags::FINAL)).collect();
    let stores = fields.windows(2).map(|pair| set(pair[1], (0..30).fold(get(pair[0]), |sum, _| add(sum, int(10)))));
    class.methods.push(method("<clinit>", |_| block(stores.collect::<Vec<_>>())));
    assert!(batch.expect(299_700, class) > 1);
}
