//! Tests with parameters, `--generate` and `--timeout`.

use std::fs;

use crate::support::{Project, repository};

fn test(source: &str, flags: &[&str]) -> String {
    let outcome = Project::new(&[("A.xbase", source)]).xbase(&[&["test", "A.xbase"], flags].concat());
    assert_eq!(outcome.stderr, "");
    outcome.stdout
}

#[test]
fn every_kind_of_type_gets_values_that_keep_its_rules() {
    let source = "import java.util.*
        import java.math.*
        type Age = int where 18 <= it < 100
        type Even = long where it % 2 == 0
        type Name = String where !it.isEmpty
        type Code extends String
        enum Cover { LOW, HIGH }
        record Person(Name name, Age age, Age? partner, List<Person> children) where age > children.size
        test 'primitives' (boolean _a, byte _b, short _c, char _d, int _e, long _f, float _g, double _h, Integer i) {
            assert i !== null
        }
        test 'numbers' (BigInteger i, BigDecimal d, number[0.5|2.25]{2} n, Even e) {
            assert i !== null && d !== null && (n as BigDecimal).scale == 2 && e % 2 == 0
        }
        test 'data' (Person p, Cover c, Code code, (int, String) tuple, Pair<Cover, Long> pair, java.time.LocalDate day) {
            assert p.children.forall[age >= 18] && #[c, code, tuple.second, pair.key, day].forall[it !== null]
        }
        test 'collections' (Set<Cover> s, Map<String, List<Integer>> _m, int[] _a, String[][] _b, Optional<Cover> _o) {
            assert s.size <= 2
        }";
    let printed = test(source, &["--cases", "300"]);
    assert_eq!(printed.matches("(300 cases)").count(), 4, "{printed}");
}

#[test]
fn a_failure_is_shrunk_within_the_rules_and_shown_with_its_seed() {
    let source = "import java.util.*
        type Age = int where 18 <= it < 100
        record Person(String name, Age age)
        test 'edge' (int n) { assert n + 1 > n }
        test 'threshold' (long n) { assert n * 2 < 20_000 || n < 0 }
        test 'record' (Person p) { assert p.age < 33 + 33 || p.name.isEmpty }
        test 'list' (List<Integer> all) { val size = all.size all.clear assert size < 3 }
        test 'equal' (int a, int b) { assert a != b || a < 10 * 10 }
        test 'absent' (String? s) { assert s !== null }
        test 'nan' (double d) { assert !Double.isNaN(d) }";
    let printed = test(source, &["--seed", "-5"]);
    let values = ["n = 2147483647", "n = 10000", "p = Person[name=a, age=66]", "all = [0, 0, 0]", "a = 100", "b = 100"];
    for expected in values.iter().chain(&["s = null", "d = NaN"]) {
        assert!(printed.lines().any(|line| line.trim() == *expected), "{expected}: {printed}");
    }
    assert_eq!(printed.matches("found with --seed -5 after").count(), 7, "{printed}");
}

#[test]
fn the_seed_decides_the_arguments() {
    let printed = |seed| test("test 'prints' (String s, int n) { println(s.hashCode + n) }", &["--seed", seed]);
    assert_eq!(printed("3"), printed("3"));
    assert_ne!(printed("3"), printed("4"));
}

#[test]
fn generate_discards_only_what_the_function_itself_refuses() {
    let source = "failure Odd
        class Counter { def int next() ensures result > 0 { 1 } }
        record Box(int size) { def int area() requires 0 <= size < 1000 ensures result >= size { size * size } }
        def int half(int n) throws Odd requires n >= 0 ensures result * 2 == n { if (n % 2 == 1) throw new Odd; n / 2 }
        def int down(int n) requires n >= 0 ensures result == 0 { if (n == 0) 0 else down(Math.min(n, 9) - 2) }
        def <T> T first(java.util.List<T> all) requires !all.isEmpty ensures all.contains(result) { all.head }
        def int rare(String s) requires s.length == 40 ensures result == 40 { s.length }";
    assert_eq!(test(source, &[]), "0 passed, 0 failed\n");
    let printed = test(source, &["--generate"]);
    for expected in [
        "skipped Counter: contract of next: no values of `Counter` can be generated",
        "ok      Box: contract of area (1000 cases)",
        "ok      A: contract of half (1000 cases)",
        "`n >= 0` does not hold for -1",
        "  n = 1\n",
        "ok      A: contract of first (1000 cases)",
        "nearly all arguments were refused",
        "4 passed, 1 failed, 1 skipped",
    ] {
        assert!(printed.contains(expected), "{expected}: {printed}");
    }
}

#[test]
fn a_type_without_values_fails_its_test() {
    let printed = test("type None = String where it.length < 0\ntest 'never' (None _n) {}", &["--cases", "5"]);
    assert!(printed.contains("A.xbase:2: no values were found"), "{printed}");
}

#[test]
fn a_planted_bug_in_the_insurance_example_is_found() {
    let tariff = fs::read_to_string(repository("docs/examples/insurance/Tariff.xbase")).unwrap();
    assert!(test(&tariff, &["--generate"]).contains("ok      insurance.A: contract of premium (1000 cases)"));
    let planted = tariff.replace("else full * 0.9", "else if (cover == Cover.PARTIAL) full * 0.8 else full * 0.9");
    assert!(test(&planted, &[]).contains(" 0 failed"));
    let printed = test(&planted, &["--generate", "--trace"]);
    for expected in ["FAILED  insurance.A: contract of premium", "  cover = PARTIAL\n", "cover == Cover.PARTIAL → true"]
    {
        assert!(printed.contains(expected), "{expected}: {printed}");
    }
}

#[test]
fn a_test_that_hangs_is_ended_and_the_others_run() {
    let source = "def spin(int n) { while (n > 0) {} }
        test 'loops' (int n) { spin(n) }
        test 'waits' { while (true) try Thread.sleep(99_000) catch (Throwable _ignored) {} }
        test 'fine' {}";
    let printed = test(source, &["--timeout", "1", "--allow", "W0101"]);
    for expected in ["A.xbase:1: still running after 1 s", "  n = 1\n", "A.xbase:3: still", "1 passed, 2 failed"] {
        assert!(printed.contains(expected), "{expected}: {printed}");
    }
}
