//! Random chains do the same when they are fused as when the library runs them.
//!
//! Each is written twice, line for line. In the twin every step passes through a function and every closure mentions
//! `self`, which hides both from the optimiser. Both print each effect, the result, and the line of an exception.

use fastrand::Rng;
use xbase_compiler::{Compiler, Source};

use crate::jvm::Jvm;

const PROGRAMS: u64 = 10;
const CHAINS_IN_PROGRAM: usize = 50;

const PRELUDE: &str = "import java.util.*
static val shared = new ArrayList<Integer>
def <T> T same(T value) { value }
def <T> T see(String place, T value) { print(place + ':' + value + ' '); value }
def int[] numbers() { #[4, 1000, -3, 4, 7] }
def Integer[] boxes() { #[2, null, 5] }
def void attempt(int number, ()=>Object chain) {
    shared.clear; shared += #[3, 0, 1000, 8, 5, 3]
    print(number + ' ')
    try println(chain.apply.describe) catch (RuntimeException failure) {
        val frame = Arrays.stream(failure.stackTrace).filter[className.startsWith('Case')].findFirst.get
        val isOurs = #['iterable', 'list'].contains(failure.message)
        println(failure.class.name + ' ' + frame.lineNumber + if (isOurs) failure.message else '')
    }
}
def String describe(Object result) { result?.class?.simpleName + ' ' + result }
";

const SOURCES: &[&str] = &[
    "(see('from', 1) .. see('to', 6))",
    "(see('from', 3) .. -2)",
    "(2147483645 .. 2147483647)",
    "(-2147483646 .. -2147483648)",
    "(0 ..< see('to', 5))",
    "(3 ..< 3)",
    "(4 >.. -1)",
    "(1 .. 11).withStep(3)",
    "(9 .. 0).withStep(see('step', -4))",
    "(1 .. 3).withStep(-1)",
    "shared",
    "see('source', shared)",
    "(shared as Iterable<Integer>)",
    "new LinkedHashSet(shared)",
    "new ArrayList<Integer>",
    "new LinkedList(#[1, null, 2, 3])",
    "(null as List<Integer>)",
    "numbers",
    "boxes",
    "(null as int[])",
];

/// `P` is a predicate and `F` a function, of `x`. `§` is where a closure's body starts.
const STAGES: &[&str] = &[
    "map[x |§ F]",
    "map[x |§ F]",
    "map[int x |§ x * 3]",
    "filter[x |§ P]",
    "filter[x |§ P]",
    "reject[x |§ P]",
    "takeWhile[x |§ P]",
    "dropWhile[x |§ P]",
    "filterNull",
    "filter(Integer)",
    "reject(String)",
    "take(1)",
    "take(3)",
    "take(count)",
    "take(count)",
    "drop(2)",
    "tail",
    "flatMap[x |§ (0 ..< x % 3).map[y |§ see('inner', x + y)]]",
    "flatMap[x |§ #[x, 1, 2].filter[y |§ see('inner', y) != 1].take(1)]",
    "flatMap[x |§ if (x == 5) return null; #[x, x]]",
    "map[x |§ #[see('part', x), 2]].flatten",
    "indexed.map[pair |§ pair.key + pair.value]",
];

const PREDICATES: &[&str] = &[
    "see('odd', x) % 2 != 0",
    "see('small', x) < 5",
    "see('any', x) !== null",
    "if (see('early', x) == 3) return false; true",
    "if (see('null', x) != 4) true",
    "for (y : 1 .. 3) if (x == y) return true; false",
    "(1 .. 4).exists[y |§ see('nested', y) == x]",
];

const FUNCTIONS: &[&str] = &[
    "x + 1",
    "x",
    "see('map', x)",
    "see('divide', 12 / x)",
    "(if (x > 2) x * 1000)",
    "{ if (see('grow', x) == 0) shared += 9; x }",
    "1 + { try { if (6 / x > 2) return -1; 2 } catch (ArithmeticException failure) 7 }",
    "(1 .. 3).fold(x)[sum, y |§ sum + y]",
];

const TERMINALS: &[&str] = &[
    "fold(see('seed', 0))[sum, x |§ sum + see('add', x)]",
    "fold(0)[best, x |§ if (x > best) x else best]",
    "fold(1L)[product, x |§ if (x == 0) return product; product * x]",
    "fold('')[text, x |§ text + x]",
    "reduce[sum, x |§ see('sum', sum) + x]",
    "reduce[sum, x |§\n        sum + see('add', x)]",
    "reduce[left, x |§ if (left < x) left else x]",
    "forEach[x |§ if (x == 3) return; see('each', x)]; 0",
    "forEach[x, index |§ see('each' + index, x)]; 0",
    "exists[x |§ P]",
    "forall[x |§ P]",
    "findFirst[x |§ P]",
    "head",
    "lastOrNull",
    "isEmpty",
    "size",
    "min",
    "max",
    "toList",
    "toSet",
    "sort",
    "sortBy[x |§ see('key', -x)]",
    "toMap[x |§ F]",
    "toMap([x |§ see('key', x) % 2], [x |§ F])",
    "toInvertedMap[x |§ F]",
    "groupBy[x |§ P]",
    "sum",
    "average",
    "count[x |§ P]",
    "distinct",
    "sortByDescending[x |§ see('key', x % 3)]",
    "zip(0 ..< see('other', count))",
    "zip(shared.filter[y |§ see('partner', y) < 8])",
    "chunked(see('size', count))",
    "partition[x |§ P]",
    "join",
    "join('-')",
    "join('-')[x |§ 'n' + see('text', x)]",
];

#[test]
fn fused_chains_do_what_the_library_does() {
    let (mut jvm, compiler) = (Jvm::start(&[]), Compiler::builder().build().unwrap());
    for seed in 0..PROGRAMS {
        let [fused, twin] = [false, true].map(|is_hidden| {
            let text = program(seed, is_hidden);
            let compilation = compiler.compile(&[Source::new("Case.xbase", text.clone())]);
            assert!(!compilation.has_errors(), "{text}\n{:?}", compilation.units[0].diagnostics);
            let printed =
                jvm.run(&compilation, Some("Case")).unwrap_or_else(|trouble| panic!("{text}{trouble}")).printed;
            (text, printed, compilation.classes().count())
        });
        assert_eq!(fused.1.lines().count(), CHAINS_IN_PROGRAM, "{}\n{}", fused.0, fused.1);
        for (found, expected) in fused.1.lines().zip(twin.1.lines()) {
            assert!(found == expected, "{}\n  fused: {found}\nlibrary: {expected}", fused.0);
        }
        assert!(fused.2 * 2 < twin.2, "{} classes remain of {}", fused.2, twin.2);
    }
}

fn program(seed: u64, is_hidden: bool) -> String {
    let mut random = Rng::with_seed(seed);
    let chains = (0..CHAINS_IN_PROGRAM).map(|number| {
        format!(
            "def Object chain{number}(int count) {{ {} }}\n",
            chain(&mut random, if is_hidden { "same(" } else { "(" })
        )
    });
    let calls = (0..CHAINS_IN_PROGRAM).map(|number| format!("attempt({number})[|chain{number}({number} % 5 - 1)]\n"));
    let text: String = [PRELUDE.into()].into_iter().chain(chains).chain(calls).collect();
    text.replace('§', if is_hidden { " same(self);" } else { "" })
}

fn chain(random: &mut Rng, open: &str) -> String {
    let mut text = format!("{open}{})", pick(random, SOURCES));
    for _ in 0..random.usize(0..4) {
        text = format!("{open}{text}\n    .{})", step(random, STAGES));
    }
    match random.usize(0..8) {
        0 => format!("var sum = 0; for (x : {text}) {{ if (x == 8) return 'left'; sum += see('for', x) }} sum"),
        _ => format!("{text}\n    .{}", step(random, TERMINALS)),
    }
}

fn step(random: &mut Rng, choices: &[&'static str]) -> String {
    let (predicate, function) = (pick(random, PREDICATES), pick(random, FUNCTIONS));
    let step = pick(random, choices).replace(" P]", &format!("\n        {predicate}]"));
    step.replace(" F]", &format!("\n        {function}]"))
}

fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(0..choices.len())]
}
