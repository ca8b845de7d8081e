//! No accepted program that keeps to `T?` throws on null.
//!
//! Random functions test, assign and use optionals in any order, so that many are refused. The others run with every
//! mix of null and other arguments. `XBASE_PROPERTY_CASES` gives their number.

use std::collections::BTreeSet;
use std::env;

use fastrand::Rng;
use xbase_compiler::{Compiler, Source};

use crate::jvm::Jvm;

const BATCH: usize = 250;

/// One line, so that a function's line tells its number.
const PRELUDE: &str = "record Box(String? text) def <T> T same(T it) { it } def void use(Object a, Object b) {} \
    def int size(String text) { text.length } def String? flip(String? it) { if (it === null) 'x' else null }";

/// In a form, `S` is an optional string, `V` a variable that holds one, `N` an optional number, `C` a condition, `U` a
/// use that needs a value, and `B` a block. `X` is the same variable throughout a function, so that tests and uses meet.
#[rustfmt::skip]
const STRINGS: &[&str] = &[
    "X", "X", "X", "X", "X", "X", "X", "X", "V", "flip(S)", "same(S)", "S?.trim", "(if (C) S else 'k')", "(S ?: S)",
    "#[S, 'k'].head", "(v = S)", "[| a].apply",
];
const VARIABLES: &[&str] = &["a", "v", "v", "v", "box.text"];
const NUMBERS: &[&str] = &["n", "S?.length", "(N + 1)", "(2 * N - N)", "(-N)"];
#[rustfmt::skip]
const CONDITIONS: &[&str] = &[
    "X !== null", "X !== null", "X != null", "null !== X", "X === null", "X == null", "V !== null", "n !== null", "c",
    "X instanceof String", "X?.trim !== null", "!X.nullOrEmpty", "!(C)", "(C && C)", "(C || C)", "(C && U > 0)",
    "(C || U > 0)", "{ v = flip(v); c }", "N == 1", "S == S", "(v = S) !== null",
];
#[rustfmt::skip]
const USES: &[&str] = &[
    "X.length", "X.length", "X.length", "S.length", "size(S)", "S.hashCode", "(S ?: 'k').length", "(N ?: 0)",
    "Math.abs(N)", "(if (C) U else 0)", "(if (C) 0 else U)", "#[S].filterNull.map[length].sum", "('' + S).length",
    "#[1].map[a.length].head", "#[U + { v = S; 0 } for i : 1..2 if C].size",
];
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "sum += U", "sum += U", "v = S", "v = null", "v = flip(v)", "if (C) B", "if (C) B", "if (C) B else B",
    "if (C) return 0", "if (C) return 0", "if (C) B else return 0", "if (C) return 0 else B", "assert (C)",
    "while (C && fuel-- > 0) B", "for (i : 1..2) B", "for (; C && fuel-- > 0; sum += U) B", "do B while (fuel-- > 0 && C)",
    "while (C) { if (fuel-- < 0) return 0; if (C) break; B }", "while (C) { if (fuel-- < 0) return 0; B }",
    "try { B; assert c; B } catch (AssertionError e) B", "try B finally B", "use(#[v = S], U)", "use(U, v = S)",
    "switch X { case null : B default : B }", "switch X { String : B default : B }",
    "switch { case C : B case C : B default : B }", "synchronized (S) B",
];

struct Generator {
    random: Rng,
    favourite: &'static str,
}

impl Generator {
    fn function(&mut self, number: usize) -> String {
        self.favourite = self.random.choice(VARIABLES).unwrap();
        // After an early exit, the question is what undoes the narrowing.
        let guard = if self.random.bool() { self.expand("if (X === null) return 0;", 0) } else { String::new() };
        format!(
            "def int f{number}(String? a, String? b, int? n, Box box, boolean c) \
             {{ var v = b; var sum = 0; var fuel = 3; {guard} {}; {}; sum }}",
            self.statement(3),
            self.statement(2)
        )
    }

    fn statement(&mut self, depth: usize) -> String {
        self.choose(STATEMENTS, depth)
    }

    /// At the bottom, only the first few forms are taken, which lead to no others of their kind.
    fn choose(&mut self, forms: &[&str], depth: usize) -> String {
        let count = if depth == 0 { forms.len().div_ceil(8) } else { forms.len() };
        let form = forms[self.random.usize(..count)];
        self.expand(form, depth.saturating_sub(1))
    }

    fn expand(&mut self, form: &str, depth: usize) -> String {
        let mut text = String::new();
        for word in form.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
            let name = word.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            text += &match name {
                "X" => self.favourite.into(),
                "V" => self.choose(VARIABLES, 1),
                "S" => self.choose(STRINGS, depth),
                "N" => self.choose(NUMBERS, depth),
                "C" => self.choose(CONDITIONS, depth),
                "U" => self.choose(USES, depth),
                "B" if self.random.bool() => format!("{{ {} }}", self.statement(depth)),
                "B" => format!("{{ {}; {} }}", self.statement(depth), self.statement(depth)),
                _ => name.into(),
            };
            text += &word[name.len()..];
        }
        text
    }
}

/// Its value lists the functions that have thrown on null.
fn script(numbers: impl Iterator<Item = usize>) -> String {
    let cases: String = numbers.map(|number| format!("case {number} : f{number}(a, b, n, box, c) ")).collect();
    format!(
        "def call(int number, String? a, String? b, int? n, Box box, boolean c) {{ switch number {{ {cases} default : 0 }} }}
         val thrown = new java.util.TreeSet<Integer>
         for (number : 0..<{BATCH}) for (bits : 0..<32) {{
             val String?[] texts = #[null, 'x']
             val int? n = if (bits / 8 % 2 == 0) 1 else null
             try call(number, texts[bits % 2], texts[bits / 2 % 2], n, new Box(texts[bits / 4 % 2]), bits < 16)
             catch (NullPointerException e) thrown += number
             catch (AssertionError e) {{}}
         }}
         thrown.join(' ')"
    )
}

#[test]
fn no_accepted_program_throws_on_null() {
    let count: usize = env::var("XBASE_PROPERTY_CASES").map_or(2 * BATCH, |count| count.parse().unwrap());
    let (compiler, mut jvm) = (Compiler::builder().build().unwrap(), Jvm::start(&[]));
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..count.div_ceil(BATCH) {
        let mut generator = Generator { random: Rng::with_seed(seed as u64), favourite: "" };
        let functions: Vec<String> = (0..BATCH).map(|number| generator.function(number)).collect();

        let source = Source::new("Case.xbase", format!("{PRELUDE}\n{}", functions.join("\n")));
        let mut sound: BTreeSet<usize> = (0..BATCH).collect();
        let checked = compiler.compile(std::slice::from_ref(&source));
        for error in checked.units.iter().flat_map(|unit| &unit.diagnostics).filter(|it| it.is_error()) {
            let number = source.line(error.span.start) as usize - 2;
            assert!(matches!(error.code.id, "E0240" | "E0241"), "{}\n{}", error.message, functions[number]);
            sound.remove(&number);
        }
        accepted += sound.len();
        refused += BATCH - sound.len();

        let kept: Vec<&str> = sound.iter().map(|&number| functions[number].as_str()).collect();
        let text = format!("{PRELUDE}\n{}\n{}", kept.join("\n"), script(sound.iter().copied()));
        let compilation = compiler.compile(&[Source::new("Case.xbase", text)]);
        assert!(!compilation.has_errors(), "seed {seed}");
        let thrown = jvm.run(&compilation, Some("Case")).unwrap().text;
        let culprits: Vec<&str> =
            thrown.split_whitespace().map(|it| &*functions[it.parse::<usize>().expect(&thrown)]).collect();
        assert!(culprits.is_empty(), "these throw on null:\n{}", culprits.join("\n"));
    }
    println!("{accepted} accepted, {refused} refused");
    assert!(accepted.min(refused) * 5 > accepted + refused, "{accepted} accepted, {refused} refused");
}
