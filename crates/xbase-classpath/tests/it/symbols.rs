use tempfile::tempdir;
use test_support::{javac, write_file};
use xbase_classpath::{ClassSignature, TypeArgument, TypeSignature};
use xbase_common::{Constant, Flags, JavaString, Name, Primitive};

use crate::support::{Handmade, class_path_of, find, method};

const OUTER: &str = r#"
package p;
import java.util.*;
public class Outer<A extends Number & Comparable<A>> extends ArrayList<A[]> {
    public static final long BIG = 1L << 40;
    public static final String ODD = "é\0\uD83D\uDC7D\uD800";
    private static final char 𝓍 = 'x';
    protected class Inner<B> { Inner(List<? super B> list) {} }
    public Outer<A>.Inner<?> inner;
    @Deprecated public static <T> T first(int skip, T... all) throws java.io.IOException { return all[skip]; }
    enum Kind { ONE(null); Kind(List<String> names) {} }
    Object anonymous = new Object() {};
}"#;

fn class(name: &str, arguments: Vec<TypeArgument>) -> TypeSignature {
    TypeSignature::Class(ClassSignature { name: Name::new(name), arguments })
}

fn variable(name: &str) -> TypeSignature {
    TypeSignature::Variable(Name::new(name))
}

#[test]
fn symbols_say_what_the_source_declared() {
    let folder = tempdir().unwrap();
    let classes = folder.path().join("classes");
    javac(&classes, &["-parameters"], &[("p/Outer.java", OUTER)]);
    let class_path = class_path_of(&[&classes]);

    let outer = find(&class_path, "p/Outer").unwrap();
    assert_eq!(outer.flags, Flags::PUBLIC);
    let comparable = class("java/lang/Comparable", vec![TypeArgument::Exact(variable("A"))]);
    assert_eq!(outer.type_parameters[0].bounds, [class("java/lang/Number", vec![]), comparable]);
    let elements = TypeArgument::Exact(TypeSignature::Array(Box::new(variable("A"))));
    assert_eq!(outer.superclass.as_ref().unwrap().arguments, [elements]);

    let [big, odd, private, inner, _] = &outer.fields[..] else { panic!("{:?}", outer.fields) };
    assert_eq!(big.constant, Some(Constant::Long(1 << 40)));
    assert_eq!(odd.constant, Some(Constant::String(JavaString([0xE9, 0, 0xD83D, 0xDC7D, 0xD800].into()))));
    assert_eq!((private.name.as_str(), &private.constant), ("𝓍", &Some(Constant::Int(120))));
    assert_eq!(inner.signature, class("p/Outer$Inner", vec![TypeArgument::Exact(variable("A")), TypeArgument::Any]));

    let first = method(outer, "first").unwrap();
    assert!(first.deprecated && first.flags.contains(Flags::VARARGS | Flags::STATIC));
    assert_eq!(first.parameter_names, ["skip", "all"]);
    assert_eq!(first.signature.result, variable("T"));

    let inner = find(&class_path, "p/Outer$Inner").unwrap();
    let nesting = inner.nesting.unwrap();
    assert_eq!((inner.flags, nesting.outer, nesting.simple_name.as_str()), (Flags::PROTECTED, outer.name, "Inner"));
    let list = class("java/util/List", vec![TypeArgument::Super(variable("B"))]);
    assert_eq!(method(inner, "<init>").unwrap().signature.parameters, [class("p/Outer", vec![]), list]);

    let kind = find(&class_path, "p/Outer$Kind").unwrap();
    assert!(kind.flags.contains(Flags::ENUM | Flags::STATIC) && kind.fields[0].flags.contains(Flags::ENUM));
    assert_eq!(method(kind, "<init>").unwrap().signature.parameters[1], TypeSignature::Primitive(Primitive::Int));
    assert!(find(&class_path, "p/Outer$1").unwrap().nesting.is_none());
    assert!(find(&class_path, "java/lang/Object").unwrap().superclass.is_none());
}

#[test]
fn a_class_with_a_dynamic_constant_loads() {
    let folder = tempdir().unwrap();
    let dynamic = Handmade { major_version: 55, last_constant: &[17, 0, 0, 0, 1], ..Handmade::new("Condy", "after") };
    write_file(&folder.path().join("Condy.class"), dynamic.bytes());
    assert_eq!(find(&class_path_of(&[folder.path()]), "Condy").unwrap().fields[0].name, "after");
}
