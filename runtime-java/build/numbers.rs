//! Generates `IntegerExtensions` and its six siblings: each operator for each pair of numeric types.

use crate::source::{BYTE, CHAR, Class, DOUBLE, FLOAT, INT, LONG, Primitive, SHORT};

const NUMBERS: [Primitive; 7] = [BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE];

const ARITHMETIC: [(&str, &str); 5] =
    [("plus", "+"), ("minus", "-"), ("multiply", "*"), ("divide", "/"), ("modulo", "%")];

const COMPARISONS: [(&str, &str); 8] = [
    ("lessThan", "<"),
    ("lessEqualsThan", "<="),
    ("greaterThan", ">"),
    ("greaterEqualsThan", ">="),
    ("equals", "=="),
    ("notEquals", "!="),
    ("tripleEquals", "=="),
    ("tripleNotEquals", "!="),
];

const SHIFTS: [(&str, &str, &str); 3] = [
    ("doubleLessThan", "shiftLeft", "<<"),
    ("doubleGreaterThan", "shiftRight", ">>"),
    ("tripleGreaterThan", "shiftRightUnsigned", ">>>"),
];

pub(crate) fn classes() -> Vec<Class> {
    NUMBERS.into_iter().map(extensions).collect()
}

fn extensions(number: Primitive) -> Class {
    let summary = format!("The operators of {{@code {}}}, as methods.", number.name);
    let mut class = Class::public(&format!("{}Extensions", number.boxed), &summary);
    add_unary_operators(&mut class, number);
    for right in NUMBERS {
        add_binary_operators(&mut class, number, right);
    }
    match number {
        INT => {
            add_bit_operators(&mut class, number);
            add_ranges(&mut class);
        }
        LONG => add_bit_operators(&mut class, number),
        DOUBLE => add_boxed_double_operators(&mut class),
        _ => {}
    }
    class
}

/// The type in which Java computes with these two.
fn promoted(left: Primitive, right: Primitive) -> Primitive {
    [DOUBLE, FLOAT, LONG].into_iter().find(|wide| [left, right].contains(wide)).unwrap_or(INT)
}

fn add_unary_operators(class: &mut Class, number: Primitive) {
    let Primitive { name, boxed } = number;
    class.function(&format!("{} operator_minus({name} a)", promoted(number, number).name), "-a");
    for (operator, symbol) in [("plusPlus", "++"), ("minusMinus", "--")] {
        for operand in [name, boxed] {
            class.function(&format!("{operand} operator_{operator}({operand} a)"), &format!("{symbol}a"));
        }
    }
}

fn add_binary_operators(class: &mut Class, left: Primitive, right: Primitive) {
    let parameters = format!("({} a, {} b)", left.name, right.name);
    for (result, operators) in [(promoted(left, right).name, &ARITHMETIC[..]), ("boolean", &COMPARISONS[..])] {
        for (operator, symbol) in operators {
            class.function(&format!("{result} operator_{operator}{parameters}"), &format!("a {symbol} b"));
        }
    }
    class.function(&format!("double operator_power{parameters}"), "Math.pow(a, b)");
}

fn add_bit_operators(class: &mut Class, Primitive { name, .. }: Primitive) {
    for (method, symbol) in [("bitwiseAnd", "&"), ("bitwiseOr", "|"), ("bitwiseXor", "^")] {
        class.function(&format!("{name} {method}({name} a, {name} b)"), &format!("a {symbol} b"));
    }
    class.function(&format!("{name} bitwiseNot({name} a)"), "~a");

    let parameters = format!("({name} a, int distance)");
    for (operator, method, symbol) in SHIFTS {
        class.function(&format!("{name} operator_{operator}{parameters}"), &format!("a {symbol} distance"));
        class.member(&format!("/** @deprecated Write {{@code a {symbol} distance}}. */"));
        class.member(&format!(
            "@Deprecated public static {name} {method}{parameters} {{ return a {symbol} distance; }}"
        ));
    }
}

fn add_ranges(class: &mut Class) {
    class.function("IntegerRange operator_upTo(int a, int b)", "new IntegerRange(a, b)");
    class.function("ExclusiveRange operator_doubleDotLessThan(int a, int b)", "new ExclusiveRange(a, b, true)");
    class.function("ExclusiveRange operator_greaterThanDoubleDot(int a, int b)", "new ExclusiveRange(a, b, false)");
}

fn add_boxed_double_operators(class: &mut Class) {
    class.function("double operator_minus(Double a)", "-a");
    class.function("double operator_power(Double a, Number b)", "Math.pow(a, b.doubleValue())");
    for (operator, symbol) in ARITHMETIC.into_iter().filter(|(operator, _)| *operator != "modulo") {
        class.function(
            &format!("double operator_{operator}(Double a, Number b)"),
            &format!("a {symbol} b.doubleValue()"),
        );
    }
}
