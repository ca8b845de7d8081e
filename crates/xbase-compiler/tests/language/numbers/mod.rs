//! Holds the ranges of exact numbers to what a JVM computes. `XBASE_PROPERTY_CASES` sets the count of expressions.

mod expressions;

use std::env;

use bigdecimal::BigDecimal;
use classfile_parser::constant_info::ConstantInfo;
use fastrand::Rng;
use xbase_compiler::{Compiler, Source};

use self::expressions::{Expression, PARAMETERS, ParameterType};
use crate::jvm::Jvm;

const CASES_IN_A_CLASS: u64 = 250;
const CALLS_OF_A_CASE: usize = 8;

/// Makes the calls that `calls` lists as Java would, and prints each result.
const DRIVER: &str = "
val methods = Class.forName('Case').methods.toMap[name]
for (call : calls.split(';')) {
    val words = call.split(' ')
    val Object[] values = words.tail.map[new java.math.BigDecimal(it)].toList
    println(try methods.get(words.head).invoke(null, values)
        catch (java.lang.reflect.InvocationTargetException e) e.cause.class.simpleName)
}";

struct Case {
    name: String,
    function: String,
    expression: Expression,
    calls: Vec<[BigDecimal; 3]>,
}

impl Case {
    fn random(seed: u64) -> Case {
        let random = &mut Rng::with_seed(seed);
        let types = PARAMETERS.map(|_| ParameterType::random(random));
        let (name, expression) = (format!("f{seed}"), Expression::random(random, 1 + seed as u32 % 3));
        let parameters: Vec<String> =
            types.iter().zip(PARAMETERS).map(|(ty, it)| format!("{} {it}", ty.text())).collect();
        let function = format!("def {name}({}) {{ {} }}\n", parameters.join(", "), expression.text());
        let calls = (0..CALLS_OF_A_CASE).map(|_| types.each_ref().map(|ty| ty.value(random))).collect();
        Case { name, function, expression, calls }
    }

    /// The arguments lack their last zeros, which the function must add.
    fn listed_calls(&self) -> impl Iterator<Item = String> {
        let listed = |values: &[BigDecimal; 3]| values.each_ref().map(|it| it.normalized().to_plain_string()).join(" ");
        self.calls.iter().map(move |arguments| format!("{} {}", self.name, listed(arguments)))
    }
}

#[test]
fn no_value_leaves_its_computed_range_or_decimals() {
    let count = env::var("XBASE_PROPERTY_CASES").map_or(500, |count| count.parse().unwrap());
    let (mut jvm, compiler) = (Jvm::start(&[]), Compiler::builder().build().unwrap());
    let mut bounded = 0;
    for first in (0..count).step_by(CASES_IN_A_CLASS as usize) {
        let cases: Vec<Case> = (first..count.min(first + CASES_IN_A_CLASS)).map(Case::random).collect();
        let functions: String = cases.iter().map(|case| &*case.function).collect();
        let calls = cases.iter().flat_map(Case::listed_calls).collect::<Vec<_>>().join(";");
        let compilation =
            compiler.compile(&[Source::new("Case.xbase", format!("{functions}val calls = '{calls}'{DRIVER}"))]);
        assert!(!compilation.has_errors(), "from seed {first}: {:?}", compilation.units[0].diagnostics);

        let class = compilation.classes().find(|class| class.name == "Case").unwrap();
        let (ranges, printed) = (result_ranges(&class.bytes), jvm.run(&compilation, Some("Case")).unwrap().printed);
        let mut results = printed.lines();
        for case in &cases {
            let (_, range) = ranges.iter().find(|(name, _)| *name == case.name).unwrap();
            bounded += u64::from(!range.contains("inf"));
            for arguments in &case.calls {
                let result = results.next().unwrap();
                let holds = match case.expression.value(arguments) {
                    Some(exact) => result.parse().is_ok_and(|value: BigDecimal| value == exact && is_in(&value, range)),
                    None => result == "ArithmeticException",
                };
                assert!(holds, "{}has the range `{range}`, and gives {result} for {arguments:?}", case.function);
            }
        }
    }
    // A range that says nothing would always hold.
    assert!(bounded * 3 > count, "only {bounded} of {count} results have bounds and decimals");
}

/// `range` is as class files have it: `0 inf 2`.
fn is_in(value: &BigDecimal, range: &str) -> bool {
    let [low, high, decimals] = range.split(' ').collect::<Vec<_>>()[..] else { panic!("`{range}` is no range") };
    (low == "-inf" || *value >= low.parse::<BigDecimal>().unwrap())
        && (high == "inf" || *value <= high.parse::<BigDecimal>().unwrap())
        && (decimals == "inf" || value.fractional_digit_count().to_string() == decimals)
}

/// The name of each method that returns an exact number, and its range.
fn result_ranges(class: &[u8]) -> Vec<(String, String)> {
    let (_, class) = classfile_parser::class_parser(class).unwrap();
    let text = |index: u16| match &class.const_pool[usize::from(index) - 1] {
        ConstantInfo::Utf8(text) => text.utf8_string.to_string(),
        other => panic!("{other:?} is no text"),
    };
    let ranges = class.methods.iter().filter_map(|method| {
        let attribute = method.attributes.iter().find(|it| text(it.attribute_name_index) == "XbaseSignature")?;
        let signature = text(u16::from_be_bytes([attribute.info[0], attribute.info[1]]));
        let (range, _) = signature.split_once("){number ")?.1.split_once('}')?;
        Some((text(method.name_index), range.into()))
    });
    ranges.collect()
}
