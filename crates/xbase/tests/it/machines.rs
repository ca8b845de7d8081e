//! Machines as the command and Java see them.

use std::fs;

use test_support::javac;

use crate::support::{Project, class_path, repository};

const TILL: &str = "package shop
machine Till(int price) {
    event coin(int cents)
    var paid = 0
    var boolean open
    state Busy { state Counting { on coin if (paid + cents >= price) -> Note { open = true }  on coin { paid += cents } } }
    state Note { if (timeInState < 5 && 'a:b;' != null) -> Note }
}";

#[test]
fn java_uses_a_machine_as_an_ordinary_class() {
    let project = Project::new(&[("Till.xbase", &TILL.replace("< 5", "> 5"))]);
    project.xbase(&["build", "Till.xbase", "-o", "till.jar"]).succeeds();
    let caller = "public class Caller { public static void main(String[] arguments) {
        shop.Till till = new shop.Till(50, new xbase.state.ManualClock());
        boolean fired = till.coin(20) && till.isIn(shop.Till.State.Busy) && !till.tick();
        xbase.state.Transactions.atomically(() -> { till.coin(30); });
        shop.Till.State state = till.getState();
        System.out.print(fired + \" \" + state + \" \" + till.getPaid() + \" \" + till.isOpen() + \" \" + new shop.Till(7).getPrice());
    } }";
    javac(&project.path("java"), &["-cp", project.path("till.jar").to_str().unwrap()], &[("Caller.java", caller)]);
    assert_eq!(project.java(&["-cp", &class_path(&["till.jar", "java"]), "Caller"]).succeeds(), "true Note 20 true 7");
    let script = "val till = new shop.Till(1)  till.coin(1)  till.state + ' ' + till.open";
    assert_eq!(project.xbase(&["eval", "-cp", "till.jar", script]).succeeds(), "Note true\n");
}

#[test]
fn a_diagram_escapes_what_mermaid_would_misread() {
    let project = Project::new(&[
        ("Till.xbase", TILL),
        ("None.xbase", "1"),
        ("Wrong.xbase", "machine M { state A { if (true) -> B } }"),
    ]);
    let expected = "stateDiagram-v2
    %% Till
    [*] --> Busy
    state Busy {
        [*] --> Counting
        Counting --> Counting : coin (stays)
    }
    state \"Note\" as _2_
    Counting --> _2_ : coin [paid + cents >= price]
    _2_ --> _2_ : [timeInState #60; 5 && 'a#58;b#59;' != null]
";
    assert_eq!(project.xbase(&["diagram", "Till.xbase"]).succeeds(), expected);
    project.xbase(&["diagram", "None.xbase"]).exits(2, "None.xbase declares no machine");
    project.xbase(&["diagram", "Wrong.xbase"]).exits(1, "E0530");
}

#[test]
fn the_manual_shows_the_diagram_of_its_example() {
    let example = repository("docs/examples/orders/Orders.xbase");
    let diagram = Project::new(&[]).xbase(&["diagram", example.to_str().unwrap()]).succeeds();
    let page = fs::read_to_string(repository("docs/language/state.md")).unwrap();
    assert!(page.contains(&format!("```mermaid\n{diagram}```")), "{diagram}");
}

#[test]
fn a_machine_may_be_large() {
    let state =
        |n: usize| format!("state S{n} {{ entry {{ sum += {n} }}  on next if (by > 0) -> S{} }}\n", (n + 1) % 2_000);
    let states: String = (0..2_000).map(state).collect();
    let text = format!(
        "machine Ring {{ event next(int by)  var sum = 0\n{states}}}\nval r = new Ring  for (i : 1..1999) r.next(1)  print(r.state + ' ' + r.sum)"
    );
    assert_eq!(Project::new(&[("Main.xbase", &text)]).xbase(&["run", "Main.xbase"]).succeeds(), "S1999 1999000");
}
