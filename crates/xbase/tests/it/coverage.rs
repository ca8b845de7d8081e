//! `xbase test --coverage`.

use crate::support::Project;

const FARES: &str = "def fare(int age) {
    val base = decide age {
        case < 6    : 0
        case 6..<65 : 10
        case >= 65  : 7
    }
    if (age == 100)
        return 0
    var paid = 0
    while (paid < base) paid += 5
    switch paid { case 0 : 0 default : paid }
}
def unused() { 1 }
test 'adults' { assert fare(30) == 10 && fare(40) == 10 }
test 'children' { fare(3) }
println(fare(1))
";

#[test]
fn lines_branches_and_rows_are_counted_outside_tests_and_scripts() {
    let project = Project::new(&[("Fares.xbase", FARES), ("Empty.xbase", "test 'only' { assert true }")]);
    let printed = project.xbase(&["test", "Fares.xbase", "Empty.xbase", "--coverage"]).succeeds();
    assert!(printed.ends_with("      7/10  70%        5/6  83%        2/3  66%  Fares.xbase\n"), "{printed}");
    let expected = "TN: SF:Fares.xbase BRDA:3,0,0,1 BRDA:4,0,0,2 BRDA:5,0,0,0 BRDA:7,0,0,0 BRDA:7,0,1,3 BRDA:10,0,0,4 \
        BRDA:10,0,1,3 BRDA:11,0,0,1 BRDA:11,0,1,2 BRF:9 BRH:7 DA:2,3 DA:3,1 DA:4,2 DA:5,0 DA:7,3 DA:8,0 DA:9,3 DA:10,4 \
        DA:11,3 DA:13,0 LF:10 LH:7 end_of_record ";
    assert_eq!(String::from_utf8(project.read("lcov.info")).unwrap().replace('\n', " "), expected);
}

#[test]
fn counts_add_up_over_several_jvms() {
    let tests = "def a() { 1 }\ndef b() { 2 }\ntest 'a' { a }\ntest 'exits' { System.exit(1) }\ntest 'b' { b }";
    let project = Project::new(&[("A.xbase", tests)]);
    let outcome = project.xbase(&["test", "A.xbase", "--coverage", "--lcov", "out/counts.info"]);
    assert!(outcome.status == Some(1) && outcome.stdout.contains("2/2 100%"), "{outcome:#?}");
    assert!(!project.read("out/counts.info").is_empty());
}

#[test]
fn a_page_needs_something_to_show() {
    Project::new(&[("A.xbase", FARES)]).xbase(&["test", "A.xbase", "--html", "a.html"]).exits(2, "--coverage");
}
