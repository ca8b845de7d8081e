//! Class files that only the compilers of other languages write.

use crate::support::Project;

/// Kotlin's `maxOrNull` has this shape. javac refuses it, so two of the methods get their name afterwards.
const MAXIMA: &str = r#"public class Maxima {
    public static <T extends Comparable<? super T>> T largest(Iterable<? extends T> all) { return all.iterator().next(); }
    public static Double largesD(Iterable<Double> all) { return 1.5; }
    public static Float largesF(Iterable<Float> all) { return 2.5f; }
}"#;

#[test]
fn overloads_with_one_erased_parameter_list_are_told_apart_by_their_type_arguments() {
    let calls = "println(Maxima.largest(#['ab']).length + ' ' + Maxima.largest(#[0.0]) + ' ' + Maxima.largest(#[0f]))";
    let project = Project::new(&[("Calls.xbase", calls)]);
    test_support::javac(&project.path("classes"), &[], &[("Maxima.java", MAXIMA)]);
    let mut class = project.read("classes/Maxima.class");
    for stand_in in [b"largesD", b"largesF"] {
        let start = class.windows(stand_in.len()).position(|bytes| bytes == stand_in).unwrap();
        class[start..start + stand_in.len()].copy_from_slice(b"largest");
    }
    project.write("classes/Maxima.class", class);
    assert_eq!(project.xbase(&["run", "-cp", "classes", "Calls.xbase"]).succeeds(), "2 1.5 2.5\n");
}
