//! Text that javac would refuse, and text of absurd size. It runs on a test thread's small stack.

use fastrand::Rng;
use xbase_classpath::{Class, ClassPath};
use xbase_common::{Constant, Name, Source};
use xbase_java::JavaClasses;

use crate::support::{Files, Root, fixtures, jdk_classes, top_level_classes};

/// Every class of the text, whose places must all be within it.
fn read(text: &str, neighbours: Files, class_path: &ClassPath) -> Vec<Class> {
    let mut sources = Root::new(neighbours).sources();
    sources.add_file(Source::new("Broken.java", text));
    let classes = JavaClasses::new(sources.into());
    let (mut pending, mut symbols) = (top_level_classes(text), Vec::new());
    while let Some(name) = pending.pop() {
        // Where braces do not match, the quick look at the top level may take a member for a class of its own.
        let Some(class) = classes.class(name, class_path).unwrap() else { continue };
        let fields = class.symbol.fields.iter().map(|it| class.place_of_field(it.name));
        let methods = class.symbol.methods.iter().map(|it| class.place_of_method(it.name, it.descriptor));
        for place in fields.take(100).chain(methods).flatten().chain([class.place]) {
            for span in place.documentation.into_iter().chain([place.name]) {
                assert!(!class.source.slice(span).is_empty(), "{span:?} in {text}");
            }
        }
        pending.extend(&class.symbol.member_classes);
        symbols.push(class.symbol.clone());
    }
    symbols
}

fn read_alone(text: &str) -> Vec<Class> {
    read(text, Files::new(), &jdk_classes())
}

fn members(text: &str) -> Vec<Name> {
    let class = read_alone(text).remove(0);
    let methods = class.methods.iter().map(|method| method.name).filter(|&name| name != "<init>");
    class.fields.iter().map(|field| field.name).chain(methods).collect()
}

#[test]
fn a_broken_member_leaves_the_others() {
    assert_eq!(members("class A { int a = ; int b; }"), ["a", "b"]);
    assert_eq!(members("class A { int a = 1 public int b int c() {} }"), ["a", "b", "c"]);
    assert_eq!(members("class A { void f(int, ) { x } void g() {} }"), ["g"]);
    assert_eq!(members("class A { List<int a; # ) void g() { \"open\n } int b; }"), ["b"]);
    assert_eq!(members("class A extends { int a; @ void f() {} void g() { if ("), ["a", "g"]);
    assert_eq!(members("import a. import b.C; } class A<T { int a; /* open"), ["a"]);
}

#[test]
fn circles_end() {
    let classes = read_alone(
        "class A extends B.X { Y y; } class B extends A.X {} class C extends C { Z z; class I {} C.I.I i; }
         class D<T extends U, U extends T> { T t; }",
    );
    assert_eq!(classes[0].fields[0].descriptor, "Ljava/lang/Object;");
    assert_eq!(classes.len(), 5);
}

#[test]
fn deep_nesting_is_skipped() {
    let deep = |open: &str, inside: &str, close: &str| [&open.repeat(20_000), inside, &close.repeat(20_000)].concat();
    for member in [
        deep("class I {", "", "}"),
        format!("{} a;", deep("L<", "L", ">")),
        format!("int{} a;", deep("[]", "", "")),
        format!("final int a = {};", deep("(", "1", ")")),
        format!("final int a = {};", deep("true ? ", "1", " : 2")),
        format!("final int a = {};", deep("- ", "1", "")),
        format!("{} int a;", deep("@A(", "1", ")")),
        format!("{} a;", deep("p.", "L", "")),
    ] {
        assert_eq!(members(&format!("class A {{ {member} int last; }}")).last().unwrap(), &"last");
    }
}

#[test]
fn long_chains_need_no_stack_and_no_exponential_room() {
    let chain =
        |length: usize, link: fn(usize, usize) -> String| (0..length).map(|at| link(at, at + 1)).collect::<String>();
    let sums = chain(10_000, |this, next| format!("int F{this} = A.F{next} + 1;"));
    let class = read_alone(&format!("interface A {{ {sums} int F10000 = 0 {}; }}", "+ 1".repeat(10_000))).remove(0);
    assert_eq!(class.fields[0].constant, Some(Constant::Int(20_000)));

    let doublings = chain(100, |this, next| format!("String F{this} = A.F{next} + A.F{next};"));
    assert_eq!(read_alone(&format!("interface A {{ {doublings} String F100 = \"x\"; }}"))[0].fields[0].constant, None);

    let pairs = chain(60, |this, next| format!("class C{this}<T> extends C{next}<P<T, T>> {{ I inner; }}"));
    assert_eq!(read_alone(&format!("{pairs} class C60<T> {{ class I {{}} }} class P<A, B> {{}}")).len(), 63);

    let headers = chain(300, |this, next| format!("class C{this} extends C{next}.Inherited {{}}"));
    assert_eq!(read_alone(&headers).len(), 300);
}

/// `XBASE_JAVA_MUTANTS` asks for more than the usual number.
#[test]
fn mutants_of_the_fixtures_are_read_without_a_panic() {
    const PIECES: [&str; 30] = [
        "{",
        "}",
        "(",
        ")",
        "<",
        ">",
        "[]",
        ",",
        ";",
        ".",
        "...",
        "@",
        "=",
        "?",
        "\"",
        "'",
        "\"\"\"",
        "/*",
        "/**",
        "///",
        "\\",
        "\\u",
        "\\uD800",
        "é",
        "\r",
        " class ",
        " extends ",
        " static ",
        "0x",
        "$",
    ];
    let count = std::env::var("XBASE_JAVA_MUTANTS").map_or(1000, |count| count.parse().unwrap());
    let (fixtures, class_path) = (fixtures(), jdk_classes());
    let texts: Vec<Vec<&str>> =
        fixtures.values().map(|text| text.split_inclusive(|it: char| !it.is_alphanumeric()).collect()).collect();
    let (mut random, mut classes) = (Rng::with_seed(1), 0);
    for _ in 0..count {
        let mut words = random.choice(&texts).unwrap().clone();
        for _ in 0..random.usize(1..12) {
            let (start, other) = (random.usize(..=words.len()), random.choice(&texts).unwrap());
            let end = words.len().min(start + random.usize(..4));
            let replacement = match random.u8(..3) {
                0 => Vec::new(),
                1 => vec![*random.choice(&PIECES).unwrap()],
                _ => other.iter().copied().skip(random.usize(..other.len())).take(random.usize(1..20)).collect(),
            };
            words.splice(start..end, replacement);
        }
        if random.u8(..8) == 0 {
            words.truncate(random.usize(..=words.len()));
        }
        classes += read(&words.concat(), fixtures.clone(), &class_path).len();
    }
    assert!(classes > count, "most mutants should still declare classes");
}
