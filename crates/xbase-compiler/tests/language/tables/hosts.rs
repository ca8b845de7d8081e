//! Tables in embedded rules.

use xbase_compiler::{Compiler, Host, Restrictions, Source};

#[test]
fn a_table_decides_on_a_hosts_variables_within_its_restrictions() {
    let compiler = Compiler::builder().build().unwrap();
    let codes = |restrictions: Restrictions, text: &str| {
        let host = Host::new().variable("total", "java.math.BigDecimal").variable("day", "java.time.DayOfWeek");
        let compilation = compiler.compile_expression(&Source::new("Rule.xbase", text), &host.restrict(restrictions));
        Vec::from_iter(compilation.diagnostics.iter().map(|diagnostic| diagnostic.code.id))
    };
    let basics = || Restrictions::new().allow_basics().budget(10);
    assert_eq!(codes(basics(), "decide { case total < 9.99 : 1  case total >= 9.99 : 2 }"), [""; 0]);
    assert_eq!(codes(basics(), "decide total { case < 9.99 : 1 }"), ["E0440"]);
    let by_day = "decide day { case MONDAY : 1  default : 2 }";
    assert_eq!(codes(basics().allow("java.time.DayOfWeek"), by_day), [""; 0]);
    assert_eq!(codes(basics(), by_day), ["E0120"]);
}
