//! Closures' classes, private members, attributes and limits.

use xbase_codegen::{Options, codes, generate};
use xbase_common::{Code, Constant, Flags, Name, Span};
use xbase_typed::{Class, Comparison, Dispatch, ExprKind, Field, LocalId, Method, Operation, Type};

use crate::build::*;
use crate::jvm::{Batch, check, source};

const APPLY: &str = "(Ljava/lang/Object;)Ljava/lang/Object;";

#[test]
fn closures_and_members_link() {
    check(|batch| {
        closures(batch);
        private_members(batch);
        helpers(batch);
        lines(batch);
        attributes(batch);
    });
}

fn closures(batch: &mut Batch) {
    let class = script("Bridged", |vars| {
        let [suffix, word] = [(); 2].map(|()| vars.add(Type::string()));
        let caller = on_line(7, call(Dispatch::Static, "Runner.caller()Ljava/lang/String;", []));
        let descriptors = ["(Ljava/lang/CharSequence;)Ljava/lang/CharSequence;", APPLY];
        let body = join([word.read(), suffix.read(), caller]);
        let function = closure("java/util/function/Function", "apply", &descriptors, &[word], body);
        let apply = format!("java/util/function/Function.apply{APPLY}");
        block([suffix.declare(text("b ")), call(Dispatch::Interface, &apply, [function, text("a")])])
    });
    batch.expect("ab Bridged$1.apply(Test.xbase:7)", class);
    let listing = batch.disassemble("Bridged$1");
    assert!(["v0   Ljava/lang/String;", "v1   Ljava/lang/String;"].iter().all(|it| listing.contains(it)), "{listing}");

    for (expected, is_interface, supertype) in
        [(true, true, "java/lang/Runnable"), (false, false, "java/util/TimerTask")]
    {
        let name = format!("Shared{expected}");
        let make = || call(Dispatch::Static, &format!("{name}.make()L{supertype};"), []);
        let mut class = script(&name, |_| compare(make(), Comparison::Equal, make()));
        class.methods.push(method("make", |vars| {
            let this = vars.add(object(supertype));
            let mut task = closure(supertype, "run", &["()V"], &[], hash_code(this.read()));
            let ExprKind::Closure(closure) = &mut task.kind else { unreachable!() };
            (closure.is_interface, closure.this) = (is_interface, Some(this.id));
            task
        }));
        batch.expect(expected, class);
    }
}

fn private_members(batch: &mut Batch) {
    let count = static_field("Private", "count", INT);
    let secret = call(Dispatch::Static, "Private.secret()I", []);
    let mut class = script("Private", |_| supplied(block([set(count, secret), supplied(add(get(count), int(1)))])));
    class.fields.push(declaration(count, Flags::PRIVATE));
    class.methods.push(Method { flags: Flags::PRIVATE | Flags::STATIC, ..method("secret", |_| int(41)) });
    batch.expect(42, class);
}

fn lines(batch: &mut Batch) {
    let holds = compare(on_line(2, int(0)), Comparison::Less, on_line(2, int(1)));
    let choice = choose([(on_line(2, holds), on_line(3, int(3)))], on_line(4, int(4)), INT);
    batch.expect(3, script("Lines", |_| on_line(2, choice)));
    let listing = batch.disassemble("Lines");
    let lines: Vec<_> =
        listing.lines().filter_map(|line| line.trim().strip_prefix("line ")?.split(':').next()).collect();
    assert_eq!(lines, ["2", "3", "4", "2"], "the `return` runs even where line 4 does not");
}

fn helpers(batch: &mut Batch) {
    let caller = |line| on_line(line, call(Dispatch::Static, "Runner.caller()Ljava/lang/String;", []));
    let helper = |name, line| Method {
        flags: Flags::PRIVATE | Flags::STATIC | Flags::SYNTHETIC,
        shown_as: Some(Name::new("half")),
        signature: Some("<T:Ljava/lang/Object;>()Ljava/lang/String;".into()),
        ..method(name, |_| caller(line))
    };
    let calls = ["half$body", "half$value"]
        .map(|name| call(Dispatch::Static, &format!("Helpers.{name}()Ljava/lang/String;"), []));
    let mut class = script("Helpers", |_| join(calls));
    class.methods.extend([helper("half$body", 3), helper("half$value", 4)]);
    batch.expect("Helpers.half(Test.xbase:3)Helpers.half(Test.xbase:4)", class);
    let listing = batch.disassemble("Helpers");
    assert!(
        listing.contains("> java.lang.String half(java.lang.Void);") && !listing.contains("SYNTHETIC"),
        "{listing}"
    );
}

fn attributes(batch: &mut Batch) {
    let [short, long] = ["short", "long"].map(|name| static_field("Attributes", name, Type::string()));
    let length = call(Dispatch::Virtual, "java/lang/String.length()I", [get(long)]);
    let mut class = script("Attributes", |_| join([get(short), length]));
    for (field, value) in [(short, "x".to_owned()), (long, "y".repeat(70_000))] {
        let constant = Some(Constant::String(value.as_str().into()));
        class.fields.push(Field { constant, ..declaration(field, Flags::FINAL) });
    }
    class.methods.push(Method {
        parameters: vec![LocalId(0)],
        signature: Some("<T:Ljava/lang/Object;>(TT;)TT;".into()),
        throws: vec![Name::new("java/io/IOException")],
        ..method("same", |vars| vars.add(Type::object()).read())
    });
    batch.expect("x70000", class);
    let listing = batch.disassemble("Attributes");
    for part in ["T same(T) throws java.io.IOException", "MethodParameters:", "ACC_SUPER", "major version: 55"] {
        assert!(listing.contains(part), "{part}");
    }
}

#[test]
fn the_same_tree_gives_the_same_bytes() {
    let class = script("Twice", |_| join((0..40).map(|value| supplied(int(value))).collect::<Vec<_>>()));
    let [first, second] = [(); 2].map(|()| generate(vec![class.clone()], &source(), &Options::default()).unwrap());
    assert_eq!(first, second);
    assert_eq!(first[0].bytes[..8], [0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52]);
}

#[test]
fn an_exceeded_limit_is_an_error_at_its_place() {
    let with_parameters = |count| {
        let mut class = script("A", |vars| on_line(5, (0..count).map(|_| vars.add(LONG)).last().unwrap().read()));
        class.methods[0].parameters = (0..count).map(LocalId).collect();
        class
    };
    assert_eq!(error(&with_parameters(127)), None);
    assert_eq!(error(&with_parameters(128)), Some((codes::TOO_MANY_PARAMETERS, 5)));

    let with_dimensions = |count| {
        let array = on_line(6, apply(Operation::NewArray, [int(0)], object(&format!("{}I", "[".repeat(count)))));
        script("A", |_| block([array, int(0)]))
    };
    assert_eq!(error(&with_dimensions(255)), None);
    assert_eq!(error(&with_dimensions(256)), Some((codes::TOO_MANY_DIMENSIONS, 6)));

    let long_name = on_line(7, get(static_field("B", &"n".repeat(70_000), INT)));
    assert_eq!(error(&script("A", |_| block([long_name]))), Some((codes::NAME_TOO_LONG, 7)));

    let mut long_signature = script("A", |_| block([int(0), on_line(9, int(0))]));
    (long_signature.methods[0].span, long_signature.methods[0].signature) = (Span::default(), Some("n".repeat(70_000)));
    assert_eq!(error(&long_signature), Some((codes::NAME_TOO_LONG, 9)));

    let with_finals = |count| {
        let fields: Vec<_> = (0..count).map(|index| static_field("A", &format!("f{index}"), INT)).collect();
        let mut class = script("A", |_| int(0));
        class.fields = fields.iter().map(|&field| declaration(field, Flags::FINAL)).collect();
        class
    };
    let mut class = with_finals(20_000);
    let stores = class.fields.iter().map(|field| set(static_field("A", &field.name, INT), int(0))).collect::<Vec<_>>();
    class.methods.push(Method { span: Span::new(7, 8), ..method("<clinit>", |_| block(stores)) });
    assert_eq!(error(&class), Some((codes::METHOD_TOO_LARGE, 8)));
    assert_eq!(error(&with_finals(65_530)), Some((codes::CLASS_TOO_LARGE, 1)));
}

/// The code and the line.
fn error(class: &Class) -> Option<(Code, u32)> {
    let error = generate(vec![class.clone()], &source(), &Options::default()).err()?.remove(0);
    Some((error.code, source().line(error.span.start)))
}
