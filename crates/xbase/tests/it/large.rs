//! Programs beyond the JVM's limits for one method run all the same, and those beyond ours are refused.

use crate::support::Project;

/// `count` copies of `pattern`, with the numbers from 1 on in place of its `#`.
pub(crate) fn numbered(count: usize, pattern: &str, separator: &str) -> String {
    (1..=count).map(|number| pattern.replace('#', &number.to_string())).collect::<Vec<_>>().join(separator)
}

/// Runs scripts in one JVM, and compares their values. Each starts with an `n` of 1 that is not a constant.
fn assert_values(scripts: &[(String, &str)]) {
    let project = Project::new(&[("Main.xbase", &numbered(scripts.len(), "println(Script#.run)", "\n"))]);
    for (number, (script, _)) in (1..).zip(scripts) {
        project.write(&format!("Script{number}.xbase"), format!("val n = args.size + 1;\n{script}"));
    }
    project.xbase(&["build", ".", "-o", "a.jar", "--main", "Main"]).succeeds();
    let printed = project.java(&["-jar", "a.jar"]).succeeds();
    assert_eq!(printed.lines().collect::<Vec<_>>(), scripts.iter().map(|(_, value)| *value).collect::<Vec<_>>());
}

#[test]
fn long_scripts_and_literals() {
    assert_values(&[
        (format!("var sum = 0L\n{}\nsum", numbered(20_000, "sum += # * n", "\n")), "200010000"),
        (format!("#[{}].fold(0L)[sum, next | sum + next * n]", numbered(20_000, "#", ", ")), "200010000"),
        (format!("val int[] all = #[{}]\nall[all.length - n]", numbered(20_000, "#", ", ")), "20000"),
        (format!("#{{{}}}.get('k' + 4321 * n)", numbered(5_000, "'k#' -> #", ", ")), "4321"),
        (format!("val text = '{}z'\ntext.length + text.substring(70000 - n)", "é€a".repeat(23_333)), "70000z"),
    ]);
}

#[test]
fn long_chains_and_many_branches() {
    assert_values(&[
        (numbered(5_000, "n", " + "), "5000"),
        (format!("('' + {}).length", numbered(5_000, "n", " + ")), "5000"),
        (numbered(5_000, "n <= #", " && "), "true"),
        (format!("{} else 0", numbered(1_000, "if (n * 999 == #) -#", " else ")), "-999"),
        (format!("switch n * 999 {{ {} }}", numbered(1_000, "case # : 'c#'", "\n")), "c999"),
        (format!("switch 'k' + n * 999 {{ {} }}", numbered(1_000, "case 'k#' : 'c#'", "\n")), "c999"),
    ]);
}

#[test]
fn far_jumps_and_many_variables() {
    // Each statement takes eight bytes, so these are more than 32 KB and less than 64.
    let far = numbered(5_000, "sum = sum + 1000 * n", "\n");
    assert_values(&[
        (format!("var sum = 0\nfor (round : 1..3) if (round != 2) {{ {far} }}\nsum"), "10000000"),
        (format!("{}\n{}", numbered(300, "val v# = #L * n", "\n"), numbered(300, "v#", " + ")), "45150"),
        (format!("{};\n[| {}].apply", numbered(300, "val v# = # * n", "\n"), numbered(300, "v#", " + ")), "45150"),
        (format!("{}\ndef f0() {{ 7 }}\nf2000 * n", (1..=2_000).rev().map(chained).collect::<String>()), "7"),
    ]);
}

#[test]
fn break_and_continue_lead_out_of_the_pieces_of_a_split_method() {
    let looped = |body: String| format!("var sum = 0L\nfor (round : 1..5) {{ {body} }}\nsum");
    let steps = |exits: &str| numbered(2_000, &format!("sum += n {exits}"), "\n");
    let far = numbered(5_000, "sum += n", "\n");
    assert_values(&[
        (looped(steps("if (# == round * 500) continue  if (round == 3 && # == 7) break")), "1507"),
        (looped(steps("if (# == 1000 && round < 3) continue  if (# == 1500) return -sum")), "-3500"),
        (looped(format!("try {{ {} }} finally {{ {far} }}", steps("if (# == 900) break"))), "5900"),
        (looped(format!("try {{ {far} if (n == 1) break }} finally {{ {far} if (round < 3) continue }}")), "30000"),
        (looped(format!("sum += 1000000 + {{ val kept = sum {far} if (round == 2) break else kept }}")), "1005000"),
        (
            looped(format!("for (m : {{ {far} if (round == 2) continue else 1..9 }}) {{ {far} if (m == 2) break }}")),
            "65000",
        ),
    ]);
}

/// So many are found through indexes, which must not lose one that fits by conversion.
#[test]
fn thousands_of_overloads_and_wildcard_imports() {
    let project = Project::new(&[("Main.xbase", "println(Overloads.run) println(Imports.run)")]);
    let others = "def f(Object o) { 'object' }\ndef f(CharSequence s) { 'chars' }\ndef f(long n) { 'long' }
        def f(Runnable r) { 'job' }\ndef f(Iterable<?> all) { 'iterable' }\ndef f(R1 r, R2... more) { 'more' }";
    let calls = "val String[] words = #['ab']
        #[f(new R7), new R8().f, f('ab'), f(1), 1.f, f[| ], f(words), f(1bd), f(new R1, new R2), new R1().f(new R2)]";
    let overloads = numbered(2_000, "record R#()\ndef f(R# r) { # }", "\n");
    let sum = numbered(2_000, "f(new R#)", " + ");
    project.write("Overloads.xbase", format!("{overloads}\n{others}\nprintln({sum})\n{calls}"));
    for number in 1..=2_000 {
        project.write(&format!("L{number}.xbase"), format!("def getM{number}(String s) {{ {number} }}"));
    }
    let imports = numbered(2_000, "import static extension L#.*", "\n");
    let sum = numbered(2_000, "'a'.m#", " + ");
    let last = "import static java.lang.Thread.*\nimport static java.lang.Math.PI";
    project.write("Imports.xbase", format!("{imports}\n{last}\n#[{sum}, getM9('a'), State.NEW, MIN_PRIORITY, PI > 3]"));
    project.xbase(&["build", ".", "-o", "a.jar", "--main", "Main"]).succeeds();
    let chosen = "[7, 8, chars, long, long, job, object, object, more, more]";
    assert_eq!(project.java(&["-jar", "a.jar"]).succeeds(), format!("2001000\n{chosen}\n[2001000, 9, NEW, 1, true]\n"));
}

fn chained(number: usize) -> String {
    format!("def f{number}() {{ f{}() }}\n", number - 1)
}

/// If each overload checked the closure again, this would never end.
#[test]
fn forty_closures_nest_through_overloaded_generic_methods() {
    let nest = |opening, core, closing: &str| format!("{}{core}{}", numbered(40, opening, ""), closing.repeat(40));
    assert_values(&[
        (nest("newArrayList(#).map[a# | ", "a1 + a40 + n", "].head"), "42"),
        (nest("java.util.stream.Stream.of(#).map[a# | ", "a1 + a40 + n", "].findFirst.get"), "42"),
        (nest("java.util.Comparator.comparing[String s# | ", "n", "].hashCode * 0"), "0"),
    ]);
    let wrong = nest("newArrayList(#).map[a# | ", "a1.nothing", "].head");
    let message = Project::new(&[]).xbase(&["eval", &wrong, "--message-format=short"]).exits(1, "E0102");
    assert_eq!(message.lines().count(), 1, "{message}");
}

/// What stands before and after each level.
const NESTINGS: [(&str, &str); 9] = [
    ("(", ")"),
    ("{ ", " }"),
    ("Math.abs(", ")"),
    ("- ", ""),
    ("if (n > 0) ", " else 0"),
    ("switch n { case 1 : ", " default : 0 }"),
    ("try ", " finally {}"),
    ("'\\{", "}'"),
    ("[| ", "].apply"),
];

fn nested((before, after): (&str, &str), depth: usize) -> String {
    format!("{}n{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn nesting_up_to_the_limit_runs() {
    assert_values(&NESTINGS.map(|nesting| (nested(nesting, 1_000), "1")));
}

#[test]
fn a_hundred_thousand_levels_are_one_error() {
    let project = Project::new(&[]);
    for nesting in NESTINGS.into_iter().chain([("#[", "]"), ("", " + n"), ("", ".next"), ("(", "")]) {
        project.write("A.xbase", nested(nesting, 100_000));
        let message = project.xbase(&["check", "A.xbase"]).exits(1, "error[E0016]");
        assert!(message.len() < 2_000, "{nesting:?}: {message}");
    }
}

#[test]
fn a_name_that_is_too_long_is_shown() {
    let project = Project::new(&[]);
    for (declaration, place) in [("static var int #", "2:16"), ("record R(int #)", "2:14"), ("enum E { A, # }", "2:13")]
    {
        project.write("A.xbase", format!("def one() {{ 1 }}\n{}", declaration.replace('#', &"a".repeat(70_000))));
        let message = project.xbase(&["build", "A.xbase", "-o", "a.jar"]).exits(1, "error[E0705]");
        assert!(message.contains(&format!("A.xbase:{place} ")), "{declaration}: {message}");
    }
}

#[test]
fn only_the_first_of_many_misspelt_names_get_a_suggestion() {
    let project = Project::new(&[("A.xbase", &numbered(1000, "val value# = 1  println(valeu#)", "\n"))]);
    let errors = project.xbase(&["check", "A.xbase", "--message-format", "json"]).exits(1, "");
    assert_eq!(errors.lines().count(), 1000);
    assert_eq!(errors.matches("did you mean").count(), 200);
}
