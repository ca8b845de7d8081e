use tempfile::tempdir;
use test_support::{javac, write_file};
use xbase_classpath::{AnnotationType, ClassPath, ClassSignature, Retention, Targets, TypeArgument, TypeSignature};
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

const SHAPE: &str = r#"
import java.lang.annotation.*;
public sealed interface Shape {
    record Circle(double radius, @Tag String[] names) implements Shape {}
    final class Empty implements Shape { Object local() { class Local {} return new Local(); } }
    default <E extends Exception> void generic() throws E, Error {}
    default <T> void plain(T t) throws java.io.IOException {}

    @Deprecated(since = "1") @Retention(RetentionPolicy.RUNTIME) @Repeatable(Tags.class)
    @Target({ElementType.METHOD, ElementType.TYPE_USE})
    @interface Tag { String value() default ""; }
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.METHOD)
    @interface Tags { Tag[] value(); }
    @interface Bare {}
}"#;

#[test]
fn symbols_say_what_subclasses_and_annotations_must_obey() {
    let folder = tempdir().unwrap();
    let classes = folder.path().join("classes");
    javac(&classes, &[], &[("Shape.java", SHAPE)]);
    let class_path = class_path_of(&[&classes]);
    let get = |name| find(&class_path, name).unwrap();

    let shape = get("Shape");
    assert_eq!(shape.permitted_subclasses, ["Shape$Circle", "Shape$Empty"]);
    let mut members = shape.member_classes.clone();
    members.sort();
    assert_eq!(members, ["Shape$Bare", "Shape$Circle", "Shape$Empty", "Shape$Tag", "Shape$Tags"]);
    assert!(get("Shape$Empty").member_classes.is_empty());
    assert_eq!(get("Shape$Circle").record_components.as_ref().unwrap(), &["radius", "names"]);
    assert_eq!((&shape.record_components, shape.annotation_type), (&None, None));
    assert_eq!(method(shape, "generic").unwrap().exceptions, [variable("E"), class("java/lang/Error", vec![])]);
    assert_eq!(method(shape, "plain").unwrap().exceptions, [class("java/io/IOException", vec![])]);

    let (targets, container) = (Targets::METHOD | Targets::TYPE_USE, Some(Name::new("Shape$Tags")));
    let repeatable = AnnotationType { retention: Retention::Runtime, targets, container, is_active: false };
    assert_eq!(get("Shape$Tag").annotation_type, Some(repeatable));
    assert_eq!(get("Shape$Bare").annotation_type, Some(AnnotationType::default()));
    assert!(get("Shape$Tag").methods[0].has_default && !get("Shape$Tags").methods[0].has_default);
}

#[test]
fn a_class_that_was_compiled_with_preview_features_is_marked() {
    let folder = tempdir().unwrap();
    let mut bytes = Handmade { major_version: 61, ..Handmade::new("Early", "field") }.bytes();
    bytes[4..6].fill(0xFF);
    write_file(&folder.path().join("Early.class"), bytes);
    let class_path = class_path_of(&[folder.path()]);
    assert!(find(&class_path, "Early").unwrap().preview);
    assert!(!find(&class_path, "java/lang/String").unwrap().preview);
}

#[test]
fn the_preview_apis_of_a_jdk_are_marked() {
    let Some(jdk) = test_support::installed_jdks().into_iter().find(|jdk| jdk.version() == 25) else {
        return test_support::skip("JDK 25 is not installed");
    };
    assert!(find(&ClassPath::new(&jdk, None).unwrap(), "java/lang/StableValue").unwrap().preview);
    let java_21 = ClassPath::new(&jdk, Some(21)).unwrap();
    assert!(find(&java_21, "java/lang/ScopedValue").unwrap().preview);
    assert!(method(find(&java_21, "java/lang/Module").unwrap(), "isNativeAccessEnabled").unwrap().preview);
    let reflective = method(find(&java_21, "java/lang/Class").unwrap(), "isUnnamedClass").unwrap();
    assert!(!reflective.preview);
}
