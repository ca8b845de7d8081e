//! Operations and constants, against what Java gives.

use xbase_common::{Constant, JavaString, Name, Primitive};
use xbase_typed::{Arithmetic, Comparison, Dispatch, Expr, ExprKind, Operation, SwitchKey, Type};

use crate::build::*;
use crate::interpreter::{self, COMPARISONS};
use crate::jvm::{Batch, check};

#[test]
fn operations_give_what_java_gives() {
    check(|batch| {
        conversions(batch);
        floating_comparisons(batch);
        arrays_and_boxes(batch);
        constants(batch);
        concatenation(batch);
        enum_switches(batch);
    });
}

fn number(value: f64, primitive: Primitive) -> Expr {
    let value = match primitive {
        Primitive::Long => Constant::Long(value as i64),
        Primitive::Float => Constant::Float(value as f32),
        Primitive::Double => Constant::Double(value),
        _ => Constant::Int(value as i32),
    };
    constant(value, primitive)
}

fn spaced(values: impl IntoIterator<Item = Expr>) -> Expr {
    join(values.into_iter().flat_map(|value| [text(" "), value]).skip(1).collect::<Vec<_>>())
}

fn conversions(batch: &mut Batch) {
    use Primitive::*;
    let convert = |value, to| apply(Operation::Convert, [value], Type::Primitive(to));
    for from in [Int, Long, Float, Double] {
        let all = [Byte, Short, Char, Int, Long, Float, Double].map(|to| convert(number(65_601.0, from), to));
        batch.expect("65 65 A 65601 65601 65601.0 65601.0", script(&format!("From{from:?}"), |_| spaced(all)));
    }
    let signs = [convert(convert(number(-1.0, Byte), Char), Int), convert(number(65_535.0, Char), Short)];
    batch.expect("65535 -1", script("Signs", |_| spaced(signs)));

    use Arithmetic::*;
    let on_long = |(operator, right)| apply(Operation::Arithmetic(operator), [number(-8.0, Long), right], LONG);
    let shifts = [(ShiftLeft, int(33)), (ShiftRight, int(1)), (UnsignedShiftRight, int(60))];
    let others = [Remainder, Or, Xor].map(|operator| (operator, number(-5.0, Long)));
    let results = shifts.into_iter().chain(others).map(on_long);
    batch.expect("-68719476736 -4 15 -3 -5 3", script("Bits", |_| spaced(results)));
}

fn floating_comparisons(batch: &mut Batch) {
    for primitive in [Primitive::Float, Primitive::Double] {
        let (mut expected, mut actual) = (String::new(), Vec::new());
        for comparison in COMPARISONS {
            for left in [f64::NAN, 0.0, 1.0, 2.0] {
                let holds = interpreter::compare(left, comparison, 1.0);
                let test = compare(number(left, primitive), comparison, number(1.0, primitive));
                expected += &format!("{holds}{}", !holds);
                actual.extend([test.clone(), apply(Operation::Not, [test], Type::BOOLEAN)]);
            }
        }
        batch.expect(expected, script(&format!("Compare{primitive:?}"), |_| join(actual)));
    }
}

fn arrays_and_boxes(batch: &mut Batch) {
    let round_trips = Primitive::ALL.map(|primitive| {
        let ty = Type::Primitive(primitive);
        let value = number(if primitive == Primitive::Boolean { 1.0 } else { 66.0 }, primitive);
        let element =
            apply(Operation::GetElement, [apply(Operation::ArrayOf, [value], Type::array_of(ty)), int(0)], ty);
        let boxed = apply(Operation::Box(primitive), [element], Type::Reference(primitive.wrapper()));
        apply(Operation::Unbox(primitive), [boxed], ty)
    });
    batch.expect("true 66 66 B 66 66 66.0 66.0", script("Elements", |_| spaced(round_trips)));
    let class = script("Iteration", |vars| {
        let word = vars.add(Type::string());
        let words = apply(Operation::ArrayOf, [text("a"), text("bc")], Type::array_of(word.ty));
        let list = call(Dispatch::InterfaceStatic, "java/util/List.of([Ljava/lang/Object;)Ljava/util/List;", [words]);
        word.over(list, note(call(Dispatch::Virtual, "java/lang/String.length()I", [word.read()])))
    });
    batch.expect("null after 12", class);
}

fn constants(batch: &mut Batch) {
    let zeros = [number(-0.0, Primitive::Float), number(-0.0, Primitive::Double), number(0.0, Primitive::Double)];
    batch.expect("-0.0 -0.0 0.0", script("Zeros", |_| spaced(zeros)));
    let edges = [i32::MIN, -32_769, -32_768, -129, -128, -2, -1, 5, 6, 127, 128, 32_767, 32_768];
    let expected = edges.map(|edge| edge.to_string()).join(" ");
    batch.expect(expected, script("Edges", |_| spaced(edges.map(|edge| block([int(edge)])))));
    let literals = [INT, Type::Void, Type::array_of(INT)];
    let literals = literals.map(|ty| expr(ExprKind::ClassLiteral(ty), object("java/lang/Class")));
    batch.expect("int void class [I", script("Classes", |_| spaced(literals)));

    for length in [0, 6, 32_767, 32_768, 70_000] {
        let units: Vec<u16> = [0, 0x7F, 0x80, 0x7FF, 0x800, 0xD83D].into_iter().cycle().take(length).collect();
        let hash = units.iter().fold(0i32, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
        let literal = expr(ExprKind::Constant(Constant::String(JavaString(units.into()))), Type::string());
        let is_interned = compare(literal.clone(), Comparison::Equal, literal.clone());
        let class = script(&format!("Text{length}"), |_| spaced([hash_code(literal), is_interned]));
        batch.expect(format!("{hash} true"), class);
    }
}

fn concatenation(batch: &mut Batch) {
    let folded = [number(65.0, Primitive::Char), boolean(true), int(-1), number(2.0, Primitive::Long)];
    batch.expect("Atrue-12", script("Folded", |_| join(folded)));
    let characters = apply(Operation::NewArray, [int(1)], object("[C"));
    let shown = join([expr(ExprKind::Null, Type::object()), characters]);
    let is_object =
        call(Dispatch::Virtual, "java/lang/String.startsWith(Ljava/lang/String;)Z", [shown, text("null[C@")]);
    batch.expect(true, script("Characters", |_| is_object));
    let class = script("ShownEarly", |vars| {
        let builder = vars.add(object("java/lang/StringBuilder"));
        let append = "java/lang/StringBuilder.append(I)Ljava/lang/StringBuilder;";
        let change = attempt(call(Dispatch::Virtual, append, [builder.read(), int(1)]), vec![], None, builder.ty);
        let start = new("java/lang/StringBuilder", "Ljava/lang/String;", [text("a")]);
        block([builder.declare(start), join([builder.read(), change])])
    });
    batch.expect("aa1", class);
}

fn enum_switches(batch: &mut Batch) {
    let day = object("java/time/DayOfWeek");
    let subjects = ["FRIDAY", "MONDAY", "SUNDAY"].map(|name| get(static_field("java/time/DayOfWeek", name, day)));
    let choose_among = |names: &[&str]| {
        spaced(subjects.iter().cloned().chain([expr(ExprKind::Null, day)]).map(|subject| {
            let cases = names.iter().zip(1..).map(|(name, index)| (vec![SwitchKey::Enum(Name::new(name))], int(index)));
            switch(subject, cases, int(0))
        }))
    };
    assert_eq!(batch.expect("1 2 0 0", script("FewDays", |_| choose_among(&["FRIDAY", "MONDAY"]))), 1);
    let with_removed = choose_among(&["TUESDAY", "SOMEDAY", "MONDAY", "FRIDAY"]);
    assert_eq!(batch.expect("4 3 0 0", script("ManyDays", |_| with_removed)), 2);
    let null = expr(ExprKind::Null, Type::string());
    batch.expect(0, script("NullText", |_| switch(null, [(vec![SwitchKey::String("".into())], int(1))], int(0))));
}
