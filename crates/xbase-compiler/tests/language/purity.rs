//! No random function that is accepted as `pure` or `readonly` shows an effect when it runs.
//!
//! `XBASE_PROPERTY_CASES` sets how many there are. Each stands on one line with its helper, so that an error's line
//! tells which is refused. The others are compiled again, with a script that watches them.

use std::collections::HashSet;

use fastrand::Rng;
use xbase_compiler::{Compiler, Source};

use crate::jvm::Jvm;

const CASES_IN_PROGRAM: usize = 200;

const PRELUDE: &str = "import java.util.*
class Box { public var int n  def void bump() { n += 1 }  def int get() { n } }
class World {
    public val List<Integer> list = newArrayList(1, 2)
    public val List<List<Integer>> table = newArrayList(newArrayList(3), newArrayList(4))
    public val int[] array = #[5, 6]
    public val box = new Box
    override toString() { '' + list + table + array.toList + box.n }
}
static var int counter
static var World outside = new World
static val List<Integer> shared = newArrayList(7)
static val FIXED = #[8, 9]
static var (int)=>int hook = [counter += 1]
def <T> T same(T value) { value }
def pure int twice((int)=>int f) { f.apply(f.apply(1)) }
def String state() { '' + counter + shared + outside }
def String outcome(int number, (World)=>int f) {
    val (before, argument) = (state, new World)
    val result = try '' + f.apply(argument) catch (RuntimeException failure) failure.class.name
    if (state != before || argument.toString != new World().toString) println(number + ' changed something')
    result
}
def void watch(int number, boolean isPure, (World)=>int f) {
    counter = 0; outside = new World; shared.clear; shared.add(7)
    val first = outcome(number, f)
    counter = 50; shared.add(0, 60); outside => [list.add(0, 70); table.head.add(0, 71); array[0] = 80; box.n = 90]
    if (outcome(number, f) != first && isPure) println(number + ' read something')
}
";

const LOCALS: &str = "var n = 1; var List<Integer> a = newArrayList(1); var List<Integer> b = newArrayList(2); \
    var List<List<Integer>> t = newArrayList(a); var int[] r = #[1]; var x = new Box; \
    val Map<Integer, List<Integer>> m = newHashMap;";

const RESULT: &str = "n + a.size + b.size + t.size + r[0] + x.n + m.size";

/// Each kind of hole, with fillings that are harmless by themselves, and with others. `H` calls the helper.
#[rustfmt::skip]
const PIECES: [(char, &[&str], &[&str]); 3] = [
    ('L', &[
        "a", "b", "newArrayList(N)", "new ArrayList<Integer>(L)", "t.head", "t.get(0)", "(if (N > 1) L else L)",
        "L.toList", "L.subList(0, 1)", "L.filter[it > 0].toList", "L.sort", "L.reverseView", "(L ?: L)",
        "m.computeIfAbsent(1)[newArrayList(1)]", "(m.get(1) ?: a)", "(try L catch (Exception e) L)",
        "(switch N { case 1 : L default : L })", "t.iterator.next",
    ], &[
        "w.list", "w.table.head", "shared", "outside.list", "FIXED", "same(L)", "Arrays.asList(L).head", "#[L].head",
        "m.computeIfAbsent(2)[w.list]", "w.table.fold(L)[p, q | q]", "(1 -> L).value", "m.getOrDefault(3, w.list)",
    ]),
    ('N', &["n", "2", "L.size", "L.head", "r[0]", "x.get", "H", "twice[it + 1]", "L.map[it * 2].sum"], &[
        "counter", "w.box.get", "outside.box.get", "outside.array[0]", "twice(hook)", "twice[it + counter]",
        "hook.apply(1)", "println(1)", "counter++", "shared.head", "w.array[0]",
    ]),
    ('S', &[
        "n += N", "n += N", "a = L", "b = L", "L.add(N)", "L.set(0, N)", "a += N", "L.reverse", "t.add(0, L)",
        "t.set(0, L)", "m.put(1, L)", "t = new ArrayList(t)", "r[0] = N", "x.bump", "x.n = N",
        "for (i : 1 .. 2) { S; S }", "if (N > 1) { S } else { S }", "{ val l = L; #[1].forEach[l.add(it)] }",
        "L => [add(1)]", "for (row : t) row.add(1)", "#[1, 2].fold(L)[p, q | p.add(q); p]", "Collections.reverse(L)",
        "{ val l = L; val u = t; val later = [| u.head.add(1)]; u.add(0, l); later.apply }",
    ], &[
        "t = w.table", "t = new ArrayList(w.table)", "t.addAll(0, w.table)", "r = w.array", "r = outside.array",
        "x = w.box", "x = outside.box", "counter = N", "t.forEach[add(1)]", "w.box.bump", "print(N)",
        "#[1, 2].fold(L as List<Integer>)[p, q | p.add(q); w.list]", "m.putAll(#{1 -> w.list})", "a = w.list", "b = shared",
    ]),
];

#[test]
fn no_accepted_function_shows_an_effect() {
    let count = std::env::var("XBASE_PROPERTY_CASES").map_or(400, |count| count.parse().unwrap());
    let (compiler, mut jvm) = (Compiler::builder().build().unwrap(), Jvm::start(&[]));
    let programs = usize::div_ceil(count, CASES_IN_PROGRAM);
    let accepted: usize = (0..programs).map(|seed| check_program(&compiler, &mut jvm, seed as u64)).sum();
    let total = programs * CASES_IN_PROGRAM;
    println!("{accepted} of {total} functions were accepted");
    assert!((total / 4..total * 3 / 4).contains(&accepted));
}

/// Gives the number of functions that were accepted.
fn check_program(compiler: &Compiler, jvm: &mut Jvm, seed: u64) -> usize {
    let mut random = Rng::with_seed(seed);
    let lines: Vec<String> = (0..CASES_IN_PROGRAM).map(|number| functions(&mut random, number)).collect();
    let source = Source::new("Case.xbase", format!("{PRELUDE}{}", lines.join("\n")));
    let mut refused = HashSet::new();
    for error in compiler.compile(std::slice::from_ref(&source)).units[0].diagnostics.iter().filter(|it| it.is_error())
    {
        let number = source.line(error.span.start) as usize - PRELUDE.lines().count() - 1;
        assert_eq!(error.code.id, "E0430", "{}: {}\n{}", source.slice(error.span), error.message, lines[number]);
        refused.insert(number);
    }

    let mut text = PRELUDE.to_owned();
    for number in (0..lines.len()).filter(|number| !refused.contains(number)) {
        text += &format!("{}\nwatch({number}, {})[f{number}(it, 1)]\n", lines[number], is_pure(number));
    }
    let compilation = compiler.compile(&[Source::new("Case.xbase", text + "'done'")]);
    assert!(!compilation.has_errors(), "{:?}", compilation.units[0].diagnostics.iter().find(|it| it.is_error()));
    let observed = jvm.run(&compilation, Some("Case")).unwrap();
    let culprit = observed.printed.split(' ').next().and_then(|number| lines.get(number.parse::<usize>().ok()?));
    assert!(observed.printed.is_empty(), "seed {seed}: {}\n{culprit:?}", observed.printed);
    assert_eq!(observed.text, "done");
    lines.len() - refused.len()
}

fn is_pure(number: usize) -> bool {
    number.is_multiple_of(2)
}

/// A declared function and a plain helper, which may call each other.
fn functions(random: &mut Rng, number: usize) -> String {
    let mut body = |pattern: &str, other: char| {
        let statements =
            fill(random, pattern, 0).replace('@', &format!("(if (d > 0) {other}{number}(w, d - 1) else 0)"));
        format!("(World w, int d) {{ {LOCALS} {statements} {RESULT} }}")
    };
    let (declared, helper) = (body("S; S; S; S;", 'h'), body("S;", 'f'));
    let word = if is_pure(number) { "pure" } else { "readonly" };
    let helper = if declared.contains("(w, d - 1)") { format!("def int h{number}{helper}") } else { String::new() };
    format!("def {word} int f{number}{declared}  {helper}")
}

/// A hole is a capital letter by itself. The helper's call is left as `@`.
fn fill(random: &mut Rng, pattern: &str, depth: usize) -> String {
    let mut text = String::new();
    for word in pattern.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
        let (name, rest) = word.split_at(word.trim_end_matches(|letter: char| !letter.is_alphanumeric()).len());
        match PIECES.iter().find(|(hole, ..)| name.chars().eq([*hole])) {
            Some((_, harmless, _)) if depth > 3 => text += &fill(random, harmless[0], depth + 1),
            Some((_, harmless, suspect)) => {
                let pieces = if random.usize(0..7) == 0 { suspect } else { harmless };
                let piece = pieces[random.usize(0..pieces.len())];
                text += &fill(random, piece, depth + 1);
            }
            None => text += if name == "H" { "@" } else { name },
        }
        text += rest;
    }
    text
}
