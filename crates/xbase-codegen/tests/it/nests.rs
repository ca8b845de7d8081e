//! The private members of one file's classes, and how those classes lie inside each other.

use xbase_common::{Flags, Name};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, Method, Nesting, Type, build};

use crate::build::*;
use crate::inheritance::among_long_code;
use crate::jvm::{Batch, check_every_jdk, check_every_release};
use crate::reflection::{class_literal, mirror};

#[test]
fn the_classes_of_a_file_form_one_nest() {
    check_every_release(|batch| {
        private_members(batch, "Direct", |code| code);
        private_members(batch, "InClosure", supplied);
        nesting(batch);
    });
}

#[test]
fn a_nest_may_be_large() {
    check_every_jdk(|batch| {
        private_members(batch, "Split", among_long_code);
        let closures: Vec<_> = (0..2_100).map(|_| supplier(Some("Ljava/util/function/Supplier<TT;>;"))).collect();
        let class = script("Many", |_| mirror("members", class_of(block(closures))));
        batch.expect("final Many$2100 [public get[]]", generic(class));
    });
}

fn private_members(batch: &mut Batch, name: &str, place: fn(Expr) -> Expr) {
    let [safe, heir] = &[format!("{name}$Safe"), format!("{name}Heir")];
    let (content, peek) = (instance_field(safe, "content", INT), format!("{safe}.peek()I"));
    let key = static_field(name, "key", INT);

    let mut safe_class = member(class(safe, Flags::PRIVATE));
    safe_class.fields.push(declaration(content, Flags::PRIVATE | Flags::TRANSIENT));
    for parameters in ["I", "ILjava/lang/Void;"] {
        safe_class.methods.push(private(constructor(safe, parameters, |_, this, parameters| {
            (delegation("java/lang/Object", "", []), set_of(this.read(), content, parameters[0].read()))
        })));
    }
    let sum = |this: Var| place(add(get_of(this.read(), content), get(key)));
    safe_class.methods.push(private(instance_method(&peek, |_, this, _| sum(this))));

    let mut heir_class = Class { superclass: Name::new(safe), ..class(heir, Flags::empty()) };
    heir_class.methods.extend([
        constructor(heir, "", |_, _, _| (delegation(safe, "I", [int(20)]), block([]))),
        // It overrides nothing.
        instance_method(&format!("{heir}.peek()I"), |_, _, _| int(-1)),
        instance_method(&format!("{heir}.hashCode()I"), |_, this, _| {
            place(restricted(heir, call(Dispatch::Special, &peek, [this.read()])))
        }),
    ]);

    let mut outer = script(name, |vars| {
        let own = vars.add(object(safe));
        let change = set_of(own.read(), content, add(get_of(own.read(), content), int(1)));
        let [first, second] = [own.read(), new(heir, "", [])].map(|safe| call(Dispatch::Virtual, &peek, [safe]));
        let sum = add(add(first, second), hash_code(new(heir, "", [])));
        let code = block([set(key, int(100)), own.declare(new(safe, "I", [int(1)])), change, sum]);
        join([place(code), text(" "), mirror("members", class_literal(safe))])
    });
    outer.fields.push(declaration(key, Flags::PRIVATE));
    let expected = "342 private static Safe [private peek[], private transient content]";
    batch.expect_of_file(expected, vec![outer, safe_class, heir_class]);
}

fn supplier(generic_supertype: Option<&str>) -> Expr {
    let mut supplier = closure("java/util/function/Supplier", "get", &["()Ljava/lang/Object;"], &[], text(""));
    let ExprKind::Closure(closure) = &mut supplier.kind else { unreachable!() };
    closure.generic_supertype = generic_supertype.map(String::from);
    supplier
}

fn class_of(value: Expr) -> Expr {
    call(Dispatch::Virtual, "java/lang/Object.getClass()Ljava/lang/Class;", [value])
}

/// Gives `run` the type parameter `T`.
fn generic(mut class: Class) -> Class {
    class.methods[0].signature = Some("<T:Ljava/lang/Object;>()Ljava/lang/String;".into());
    class
}

fn nesting(batch: &mut Batch) {
    let closure = supplier(Some("Ljava/util/function/Supplier<Ljava/util/List<TT;>;>;"));
    let class_of_closure = script("Generic", |_| mirror("nesting", class_of(closure)));
    batch.expect(
        "Generic$1 anonymous synthetic in Generic run [] java.lang.Object \
         [java.util.function.Supplier<java.util.List<T>>]",
        generic(class_of_closure),
    );

    let kept = static_field("Early", "kept", Type::object());
    let mut early = script("Early", |_| mirror("nesting", class_of(get(kept))));
    early.fields.push(declaration(kept, Flags::FINAL));
    early.methods.push(Method { flags: Flags::STATIC, ..method("<clinit>", |_| set(kept, supplier(None))) });
    batch.expect(
        "Early$1 anonymous synthetic in Early - [] java.lang.Object [interface java.util.function.Supplier]",
        early,
    );

    let mut anonymous = class("Top$Middle$1", Flags::empty());
    let method = Some((Name::new("<init>"), Name::new("()V")));
    anonymous.nesting = Nesting::Anonymous { outer: Name::new("Top$Middle"), method };
    anonymous.superclass = Name::new("java/lang/ThreadLocal");
    anonymous.signature = Some("Ljava/lang/ThreadLocal<Ljava/lang/String;>;".into());
    anonymous.methods.push(build::constructor(&anonymous, []));
    let shown = ["Top$Middle", "Top$Middle$Low", "Top$Middle$1"].map(|name| mirror("nesting", class_literal(name)));
    let classes = vec![
        script("Top", |_| join(shown.into_iter().flat_map(|line| [line, text(";")]).collect::<Vec<_>>())),
        anonymous,
        member(interface("Top$Middle$Low")),
        with_default_constructor(member(class("Top$Middle", Flags::PROTECTED))),
    ];
    let expected = "Top$Middle Middle declared in Top - [interface Top$Middle$Low] java.lang.Object [];\
                    Top$Middle$Low Low declared in Top$Middle - [] null [];\
                    Top$Middle$1 anonymous declared in Top$Middle new [] java.lang.ThreadLocal<java.lang.String> [];";
    batch.expect_of_file(expected, classes);
}
