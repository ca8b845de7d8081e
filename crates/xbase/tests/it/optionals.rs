//! `--strict-null`, against Java's classes and its sources.

use test_support::{jdk, output_of, tool};

use crate::support::Project;

const STORE: &str = "package lib;
    import java.lang.annotation.*;
    import java.util.List;
    public class Store {
        @Target(ElementType.TYPE_USE) @interface Nullable {}
        @interface CheckForNull {}
        public @Nullable String field;
        public @Nullable String find() { return null; }
        @CheckForNull public String old() { return null; }
        public String plain() { return null; }
        public List<@Nullable String> all() { return null; }
        public void put(int key, @Nullable String a, @CheckForNull String b, @CheckForNull String... rest) {}
    }";

#[test]
fn nullable_members_are_optional_on_request() {
    let project = Project::new(&[("src/lib/Store.java", STORE)]);
    output_of(tool(&jdk(), "javac").arg("-d").arg(project.path("classes")).arg(project.path("src/lib/Store.java")));
    let errors = |flags: &[&str], script: &str| {
        project.write("App.xbase", format!("val store = new lib.Store\n{script}"));
        project.xbase(&[&["check", "App.xbase", "--strict-null"], flags].concat()).exits(1, "").matches("[E024").count()
    };
    let uses = "val String? none = null
        store.put(1, none, none, none, 'a')
        store.plain.length + store.field.length + store.find.length + store.old.length";
    assert_eq!(errors(&["--source-path", "src"], uses), 3);
    assert_eq!(errors(&["-cp", "classes"], &format!("{uses} + store.all.head.length")), 4);

    project.write("App.xbase", "new lib.Store().find.length");
    project.xbase(&["check", "App.xbase", "-cp", "classes"]).succeeds();
}
