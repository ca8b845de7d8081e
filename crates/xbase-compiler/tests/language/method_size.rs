//! Inlining never makes a method too large for HotSpot to compile.

use classfile_parser::class_parser;
use xbase_compiler::{Compiler, Source};

pub(crate) const HUGE_METHOD_LIMIT: u32 = 8000;

const STATEMENTS: &[&str] = &[
    "total += numbers.filter[it > 300].map[it * 2].fold(0)[sum, n | sum + n]",
    "total += numbers.reduce[sum, n | sum + n]",
    "total += numbers.tail.take(3).groupBy[it % 2].size",
    "(total .. 300).forEach[println(it + ' of ' + numbers)]",
    "numbers => [add(iterator.next.toString.chars.boxed.iterator.next)]",
];

#[test]
fn a_long_method_keeps_its_closures() {
    let compiler = Compiler::builder().build().unwrap();
    for statement in STATEMENTS {
        // The size of the method, if it has inlined its closures.
        let fused_size = |copies: usize| {
            let body = format!("{statement};\n").repeat(copies);
            let text = format!("def f(java.util.List<Integer> numbers) {{ var total = 0; {body} total }}");
            let compilation = compiler.compile(&[Source::new("Case.xbase", text)]);
            let classes: Vec<_> = compilation.classes().collect();
            (classes.len() == 1).then(|| longest_code(&classes[0].bytes))
        };
        let counts = Vec::from_iter(1..256);
        let most = counts.partition_point(|&copies| fused_size(copies).is_some());
        let size = fused_size(most).unwrap();
        assert!((HUGE_METHOD_LIMIT / 4..=HUGE_METHOD_LIMIT).contains(&size), "{size} bytes for {most} of {statement}");
    }
}

/// The longest attribute is a `Code`, in which the length of the code follows two counts.
pub(crate) fn longest_code(class: &[u8]) -> u32 {
    let (_, class) = class_parser(class).unwrap();
    let attributes = class.methods.iter().flat_map(|method| &method.attributes);
    let code = attributes.max_by_key(|attribute| attribute.info.len()).unwrap();
    u32::from_be_bytes(code.info[4..8].try_into().unwrap())
}
