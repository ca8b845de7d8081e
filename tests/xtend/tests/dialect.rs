//! Inferred signatures and the choice of `dispatch` cases equal Eclipse's.

use std::fmt::Write;

use fastrand::Rng;
use test_xtend::Build;

const SIGNATURES: &str = include_str!("../dialect/Signatures.xtend");

const DISPATCHERS: usize = 150;

const PARAMETERS: [&str; 14] = [
    "Void",
    "String",
    "CharSequence",
    "StringBuilder",
    "Comparable<?>",
    "java.io.Serializable",
    "Number",
    "Integer",
    "Iterable<?>",
    "java.util.List<?>",
    "java.util.RandomAccess",
    "java.util.ArrayList<?>",
    "Cloneable",
    "int[]",
];

const VALUES: &str =
    "null, 's', new StringBuilder, 1, 2L, newArrayList, newHashSet, #[], Thread.State.NEW, newIntArrayOfSize(0)";

#[test]
#[ignore = "needs Maven"]
fn signatures_and_dispatch_equal_eclipses() {
    let dispatch = dispatch_program(&mut Rng::with_seed(1));
    let sources = [("Signatures.xtend", SIGNATURES), ("Choices.xtend", &dispatch)];
    let (ours, eclipses) = (Build::by_xbase(&sources, &[]), Build::by_eclipse(&sources));
    for (main_class, fewest_lines) in [("Choices", 2 * DISPATCHERS), ("Signatures", 300)] {
        let (ours, eclipses) = (ours.run(main_class), eclipses.run(main_class));
        assert!(eclipses.lines().count() >= fewest_lines, "{eclipses}");
        let only_in = |one: &str, other: &str| -> Vec<String> {
            one.lines().filter(|line| !other.lines().any(|it| it == *line)).map(str::to_owned).collect()
        };
        assert!(
            ours == eclipses,
            "ours: {:#?}\nEclipse's: {:#?}",
            only_in(&ours, &eclipses),
            only_in(&eclipses, &ours)
        );
    }
}

/// Prints, for each dispatcher of a class and of its subclass, the case that each combination of values takes.
fn dispatch_program(random: &mut Rng) -> String {
    let (mut base, mut derived, mut calls) = (String::new(), String::new(), String::new());
    for number in 0..DISPATCHERS {
        let arity = random.usize(1..=2);
        // The first case takes anything, since a subclass must not widen a dispatcher.
        let mut cases = vec![vec!["Object"; arity]];
        for _ in 0..random.usize(1..8) {
            let mut parameter =
                || if random.u8(..5) == 0 { "Object" } else { PARAMETERS[random.usize(..PARAMETERS.len())] };
            let case: Vec<&str> = (0..arity).map(|_| parameter()).collect();
            if !cases.contains(&case) {
                cases.push(case);
            }
        }
        for (index, case) in cases.iter().enumerate() {
            let parameters: Vec<_> = case.iter().zip(["a", "b"]).map(|(ty, name)| format!("{ty} {name}")).collect();
            let class = if index > 0 && random.u8(..3) == 0 { &mut derived } else { &mut base };
            writeln!(class, "def dispatch f{number}({}) {{ '{index}' }}", parameters.join(", ")).unwrap();
        }
        let call = if arity == 1 { "a" } else { "a, b" };
        writeln!(calls, "show('f{number}', [it, a, b | f{number}({call})])").unwrap();
    }
    format!(
        "class Base {{ {base} }}
        class Derived extends Base {{ {derived} }}
        class Choices {{
            static val values = <Object>newArrayList({VALUES})
            static def void show(String name, (Base, Object, Object)=>String call) {{
                for (receiver : #[new Base, new Derived]) {{
                    print(name)
                    for (a : values) for (b : values) {{
                        print(try call.apply(receiver, a, b) catch (IllegalArgumentException none) '-')
                    }}
                    println
                }}
            }}
            static def void main(String[] arguments) {{ {calls} }}
        }}"
    )
}
