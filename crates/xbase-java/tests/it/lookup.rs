//! Which files are read, what is found in them, and where.

use xbase_common::{Name, Source, Span};
use xbase_java::{JavaClasses, JavaSources};

use crate::support::{Root, files, jdk_classes, sources_under, top_level_classes};

#[test]
fn a_class_reads_only_the_files_that_its_declarations_name() {
    let root = Root::new(files(&[
        ("a/Order.java", "package a; import b.Line; import c.Tax; class Order { Line line; void f() { new Tax(); } }"),
        ("a/Other.java", "package a; class Other {}"),
        ("b/Line.java", "package b; public class Line { c.Tax tax; }"),
        ("c/Tax.java", "package c; public class Tax {}"),
    ]));
    let sources = root.sources();
    assert!(sources.has_package("c") && !sources.has_package("d"));
    assert_eq!(sources.class_names()[..], ["a/Order", "a/Other", "b/Line", "c/Tax"]);
    JavaClasses::new(sources.into()).class(Name::new("a/Order"), &jdk_classes()).unwrap().unwrap();
    assert_eq!(*root.read.lock().unwrap(), ["a/Order.java", "b/Line.java"]);
}

#[test]
fn single_files_come_first_and_then_the_roots_in_order() {
    let first = &[("p/A.java", "package p; class A {}"), ("p/B.java", "package p; class B {}")];
    let later =
        [("p/B.java", "package p;  class B {}"), ("p/C.java", "package p; class C {}"), ("p/D.java", "class D {}")];
    let mut sources = sources_under(vec![Box::new(Root::new(files(first))), Box::new(Root::new(files(&later)))]);
    sources.add_file(Source::new("anywhere.java", "package p; class A {}"));
    let place = |class| sources.declaration(Name::new(class)).map(|(source, span)| (source.path(), span.start));
    assert_eq!(place("p/A"), Some(("anywhere.java", 17)));
    assert_eq!(place("p/B"), Some(("p/B.java", 17)));
    assert_eq!(place("p/C"), Some(("p/C.java", 17)));
    assert_eq!([place("p/D"), place("p/a"), place("p/A$Missing")], [None; 3]);
}

#[test]
fn files_without_nameable_classes_declare_none() {
    assert!(top_level_classes("record Point(int x) {} void main() { IO.println(1); }").is_empty());
    assert!(top_level_classes("import a.B; open module a.b { requires transitive c; }").is_empty());
    assert!(top_level_classes("@Deprecated package a;").is_empty());
    assert_eq!(top_level_classes("\u{FEFF}class Main { void main() {} }"), ["Main"]);
}

#[test]
fn a_missing_class_gets_the_name_that_a_generator_would_give_it() {
    let mut sources = JavaSources::default();
    let text = "package p; import q.Made.Part; class A { Part.Bit a; A_ b; r.s.Other.Inner c; A.Builder<String> d; }";
    sources.add_file(Source::new("A.java", text));
    let classes = JavaClasses::new(sources.into());
    let fields = &classes.class(Name::new("p/A"), &jdk_classes()).unwrap().unwrap().symbol.fields;
    let descriptors: Vec<Name> = fields.iter().map(|field| field.descriptor).collect();
    assert_eq!(descriptors, ["Lq/Made$Part$Bit;", "Lp/A_;", "Lr/s/Other$Inner;", "Lp/A$Builder;"]);
}

#[test]
fn places_are_those_in_the_original_text() {
    let text = r"
        // caf\u00e9
        /** A point. */ /* not this */ @Deprecated
        record Point(/** Across. */ int x) {
            /// Not this.

            /// Moves
            /// it.
            void m\u006fve(int by) {}
            void move(long far) {}
        }";
    let mut sources = JavaSources::default();
    sources.add_file(Source::new("Point.java", text));
    let classes = JavaClasses::new(sources.into());
    let point = classes.class(Name::new("Point"), &jdk_classes()).unwrap().unwrap();
    let slice = |span: Span| &text[span.range()];
    let texts = |place: xbase_java::Place| (slice(place.name), place.documentation.map(slice));
    let method = |name, descriptor| point.place_of_method(Name::new(name), Name::new(descriptor)).map(texts);
    assert_eq!(texts(point.place), ("Point", Some("/** A point. */")));
    assert_eq!(point.place_of_field(Name::new("x")).map(texts), Some(("x", Some("/** Across. */"))));
    assert_eq!(method("x", "()I"), Some(("x", Some("/** Across. */"))));
    assert_eq!(method("move", "(I)V"), Some((r"m\u006fve", Some("/// Moves\n            /// it."))));
    assert_eq!(method("move", "(J)V"), Some(("move", None)));
    assert_eq!(method("<init>", "(I)V"), Some(("Point", None)));
    assert_eq!(method("move", "()V"), None);
}
