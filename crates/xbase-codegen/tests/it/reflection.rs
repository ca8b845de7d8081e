//! Annotations, records and sealed classes, as reflection reads them.

use xbase_common::{Constant, Flags, Name, Primitive};
use xbase_typed::{Annotation, Class, Dispatch, ElementValue, Expr, ExprKind, Field, Method, RecordComponent, Type};

use crate::build::*;
use crate::jvm::{Batch, check, check_every_release};

#[test]
fn reflection_reads_the_attributes() {
    check_every_release(|batch| {
        element_values(batch);
        placed_annotations(batch);
        records(batch);
        sealed_classes(batch);
    });
}

#[test]
fn what_reflection_does_not_see_is_kept_for_tools() {
    check(|batch| {
        placed_annotations(batch);
        let listing = batch.disassemble("Placed");
        let counts = ["RuntimeInvisibleAnnotations:", "RuntimeInvisibleParameterAnnotations:", "Deprecated: true"]
            .map(|attribute| listing.matches(attribute).count());
        assert_eq!(counts, [3, 1, 3], "{listing}");
    });
}

/// Calls a method of `Mirror`.
pub(crate) fn mirror(method: &str, class: Expr) -> Expr {
    call(Dispatch::Static, &format!("Mirror.{method}(Ljava/lang/Class;)Ljava/lang/String;"), [class])
}

pub(crate) fn class_literal(name: &str) -> Expr {
    expr(ExprKind::ClassLiteral(object(name)), object("java/lang/Class"))
}

fn annotation(class: &str, elements: impl IntoIterator<Item = (&'static str, ElementValue)>) -> Annotation {
    let elements = elements.into_iter().map(|(name, value)| (Name::new(name), value)).collect();
    Annotation { class: Name::new(class), is_visible: true, elements }
}

fn runtime_policy() -> ElementValue {
    ElementValue::Enum { class: Name::new("java/lang/annotation/RetentionPolicy"), constant: Name::new("RUNTIME") }
}

fn annotation_type(name: &str, methods: Vec<Method>) -> Class {
    let class = interface(name);
    Class {
        flags: class.flags | Flags::ANNOTATION,
        interfaces: vec![Name::new("java/lang/annotation/Annotation")],
        annotations: vec![annotation("java/lang/annotation/Retention", [("value", runtime_policy())])],
        methods,
        ..class
    }
}

fn element_values(batch: &mut Batch) {
    let primitives = [
        (Primitive::Boolean, Constant::Int(1)),
        (Primitive::Byte, Constant::Int(-2)),
        (Primitive::Char, Constant::Int(99)),
        (Primitive::Short, Constant::Int(4)),
        (Primitive::Int, Constant::Int(5)),
        (Primitive::Long, Constant::Long(1 << 40)),
        (Primitive::Float, Constant::Float(0.5)),
        (Primitive::Double, Constant::Double(0.25)),
    ];
    let primitives = primitives.map(|(ty, value)| (Type::Primitive(ty), ElementValue::Primitive(ty, value)));
    let classes = [Type::Void, Type::array_of(INT), Type::string()].map(ElementValue::Class);
    let others = [
        (Type::string(), ElementValue::String("text".into())),
        (object("java/lang/annotation/RetentionPolicy"), runtime_policy()),
        (Type::array_of(object("java/lang/Class")), ElementValue::Array(classes.into())),
        (object("Inner"), ElementValue::Annotation(annotation("Inner", []))),
    ];
    let names = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];
    let elements: Vec<_> = names.into_iter().zip(primitives.into_iter().chain(others)).collect();
    let method = |owner, name, ty: Type| abstract_method(&format!("{owner}.{name}(){}", ty.descriptor()));
    let required = elements.iter().map(|(name, (ty, _))| method("Given", name, *ty)).collect();
    let optional = (elements.iter())
        .map(|(name, (ty, value))| Method { default_value: Some(value.clone()), ..method("Defaults", name, *ty) })
        .collect();

    let mut user = script("Values", |_| mirror("members", class_literal("Values")));
    let given = annotation("Given", elements.iter().map(|(name, (_, value))| (*name, value.clone())));
    user.annotations = vec![given, annotation("Defaults", [])];
    let values = "[a=true, b=-2, c=c, d=4, e=5, f=1099511627776, g=0.5, h=0.25, i=text, j=RUNTIME, \
                  k=[void, class [I, class java.lang.String], l=@Inner]";
    let types = [("Given", required), ("Defaults", optional), ("Inner", Vec::new())];
    batch.expect_of_file(
        format!("[@Given{values}, @Defaults{values}]public Values [public static run[]]"),
        [user].into_iter().chain(types.map(|(name, methods)| annotation_type(name, methods))).collect(),
    );
}

fn placed_annotations(batch: &mut Batch) {
    let hidden = Annotation { is_visible: false, ..annotation("Hidden", []) };
    let both = vec![hidden, annotation("java/lang/Deprecated", [])];
    let mut class = script("Placed", |_| mirror("members", class_literal("Placed")));
    class.annotations.clone_from(&both);
    class
        .fields
        .push(Field { annotations: both.clone(), ..declaration(static_field("Placed", "f", INT), Flags::empty()) });
    class.methods.push(Method {
        annotations: both.clone(),
        parameter_annotations: vec![Vec::new(), both],
        ..instance_method("Placed.m(III)V", |_, _, _| block([]))
    });
    let expected = "[@Deprecated]public Placed \
                    [[@Deprecated]public m[[], [@Deprecated], []], [@Deprecated]static f, public static run[]]";
    batch.expect(expected, class);
}

fn records(batch: &mut Batch) {
    let component = RecordComponent {
        name: Name::new("items"),
        ty: object("java/util/List"),
        signature: Some("Ljava/util/List<Ljava/lang/String;>;".into()),
        annotations: vec![annotation("java/lang/Deprecated", [])],
    };
    let record = |body| Class {
        flags: Flags::PUBLIC | Flags::FINAL,
        record_components: Some(vec![component]),
        ..script("Basket", |_| body)
    };
    if batch.release < 16 {
        batch.expect(0, record(int(0)));
    } else {
        let class = record(mirror("components", class_literal("Basket")));
        let class = Class { superclass: Name::new("java/lang/Record"), ..class };
        batch.expect("[[@Deprecated]java.util.List<java.lang.String> items]", class);
    }
}

fn sealed_classes(batch: &mut Batch) {
    let shape = Class { permitted_subclasses: vec![Name::new("Square")], ..interface("Shape") };
    let (expected, body) = match batch.release {
        ..17 => ("0", int(0)),
        _ => ("[class Square]", mirror("permitted", class_literal("Shape"))),
    };
    let square = Class { interfaces: vec![shape.name], ..script("Square", |_| body) };
    batch.expect_of_file(expected, vec![square, shape]);
}
