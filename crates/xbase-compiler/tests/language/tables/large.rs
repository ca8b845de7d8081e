//! Tables of many rows.

use xbase_compiler::{Compilation, Compiler, Source};

use crate::jvm::Jvm;
use crate::method_size::{HUGE_METHOD_LIMIT, longest_code};

fn compile(text: String) -> Compilation {
    Compiler::builder().build().unwrap().compile(&[Source::new("Case.xbase", text)])
}

#[test]
fn a_long_table_picks_its_rows_in_methods_that_hotspot_compiles_and_boxes_nothing() {
    let mut jvm = Jvm::start(&[]);
    // No split helps with the second kind, whose rows reach across each other.
    let kinds: [fn(i32) -> String; 2] = [
        |row| format!("{}, {}", row / 40, row % 40),
        |row| format!("{} | {}, {} | {}", row / 40, 1000 + row, row % 40, 1000 + row),
    ];
    for cells in kinds {
        let rows: String = (0..1000).map(|row| format!("case {} : {row}\n", cells(row))).collect();
        let compilation = compile(format!(
            "def pure int row(int a, long b) {{ decide a, b {{ {rows} default : -1 }} }}
             var wrong = row(25, 0) + 1
             for (var n = 0; n < 1000; n++) if (row(n / 40, n % 40) != n) wrong++
             wrong"
        ));
        assert_eq!(jvm.run(&compilation, Some("Case")).unwrap().value, "0");
        for class in compilation.classes() {
            assert!(longest_code(&class.bytes) <= HUGE_METHOD_LIMIT, "{}", class.name);
            assert!(class.name == "Case" || !String::from_utf8_lossy(&class.bytes).contains("valueOf"));
        }
    }
}

#[test]
fn a_table_past_the_documented_size_is_refused() {
    let codes = |rows: usize, columns: usize| {
        let rows: String = (0..rows).map(|row| format!("case {row}{} : 1\n", ", _".repeat(columns - 1))).collect();
        let subjects = vec!["n"; columns].join(", ");
        let compilation = compile(format!("def int f(int n) {{ decide {subjects} {{ {rows} default : 0 }} }}"));
        Vec::from_iter(compilation.units[0].diagnostics.iter().map(|diagnostic| diagnostic.code.id))
    };
    assert_eq!([codes(10_000, 1), codes(1, 64)], [[""; 0]; 2]);
    assert_eq!([codes(10_001, 1), codes(1, 65)], [["E0444"]; 2]);
}
