//! What Java sees of a compiled file.

use test_support::{javac, jdk, output_of, tool};

use crate::support::{Project, class_path};

const API: &str = "
    package com.acme
    import java.io.IOException
    import java.util.Map

    static val LIMIT = 10
    static val NAMES = #['a', 'bb']
    static var calls = 0
    private static val SECRET = newArrayList(1)

    def <T extends Comparable<? super T>> T largest(Iterable<? extends T> all) { all.max }
    def <K, V> index(Iterable<V> values, (V)=>K key) { values.toMap(key) }
    def <T> listOf(T... items) { newArrayList(items) }
    def glue(String separator, Object... parts) { parts.join(separator) }
    def firstEntry(Map<String, Integer> counts) { counts.entrySet.head }
    def adder(int amount) { [int n | n + amount + hidden + SECRET.size] }
    def void fail(String reason) throws IOException { throw new IOException(reason) }
    def isMonday(java.time.DayOfWeek day) { switch day { case MONDAY: true default: false } }
    private def hidden() { 100 }";

#[test]
fn javac_accepts_a_caller_without_a_warning() {
    let body = r#"
        String largest = Api.largest(Api.NAMES);
        Map<Integer, String> byLength = Api.index(Api.NAMES, String::length);
        ArrayList<List<String>> nested = Api.listOf(Api.NAMES, Api.NAMES);
        Map.Entry<String, Integer> entry = Api.firstEntry(Collections.singletonMap("k", 7));
        int sum = Api.adder(20).apply(3);
        switch (Api.calls += 10) {
            case Api.LIMIT: System.out.print(Api.glue(" ", largest, byLength.get(1), nested, entry, sum));
        }
        try {
            Api.fail(" checked");
        } catch (java.io.IOException failure) {
            System.out.print(failure.getMessage());
        }"#;
    assert_eq!(run_java(body), "bb a [[a, bb], [a, bb]] k=7 124 checked");
}

#[test]
fn only_what_is_declared_is_visible_and_parameters_have_names() {
    let body = r#"
        Set<String> visible = new TreeSet<>();
        for (Method method : Api.class.getDeclaredMethods()) {
            if (method.isSynthetic() || Modifier.isPrivate(method.getModifiers())) continue;
            visible.add(method.getName() + Arrays.stream(method.getParameters()).map(Parameter::getName).toList());
        }
        for (Field field : Api.class.getDeclaredFields()) {
            if (!field.isSynthetic() && !Modifier.isPrivate(field.getModifiers())) visible.add(field.getName());
        }
        System.out.println(String.join(" ", visible));
        System.out.print(Api.class.getConstructors().length + " " + Api.adder(1).getClass().isSynthetic());"#;
    let expected = "LIMIT NAMES adder[amount] calls fail[reason] firstEntry[counts] glue[separator, parts] \
                    index[values, key] isMonday[day] largest[all] listOf[items]\n0 true";
    assert_eq!(run_java(body), expected);
}

#[test]
fn generic_varargs_are_not_called_safe_where_an_array_comes_back() {
    let project =
        Project::new(&[("Safe.xbase", "def <T> f(T... a) { a.head }"), ("Leaky.xbase", "def <T> f(T... a) { a }")]);
    project.xbase(&["build", ".", "-o", "out"]).succeeds();
    let is_safe = |class| output_of(tool(&jdk(), "javap").arg("-v").arg(project.path(class))).contains("SafeVarargs");
    assert!(is_safe("out/Safe.class") && !is_safe("out/Leaky.class"));
}

/// Runs statements against `API`, after `javac -Xlint:all -Werror`.
fn run_java(body: &str) -> String {
    let project = Project::new(&[("Api.xbase", API)]);
    project.xbase(&["build", "Api.xbase", "-o", "api.jar"]).succeeds();
    let caller = format!(
        "import com.acme.Api; import java.lang.reflect.*; import java.util.*;
         class Caller {{ public static void main(String[] arguments) {{ {body} }} }}"
    );
    let jar = project.path("api.jar");
    let options = ["-Xlint:all", "-Werror", "-cp", jar.to_str().unwrap()];
    javac(&project.path("caller"), &options, &[("Caller.java", &caller)]);
    project.java(&["-cp", &class_path(&["api.jar", "caller"]), "Caller"]).succeeds()
}
