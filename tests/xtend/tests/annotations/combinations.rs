//! A class for each combination of an annotation's options.

const VISIBILITIES: [&str; 4] = ["PUBLIC", "PROTECTED", "PACKAGE", "PRIVATE"];
const POLICIES: [&str; 5] = ["SAME_AS_FIELD", "ONLY_GETTER", "ONLY_SETTER", "ALWAYS", "NEVER"];
const TO_STRING_OPTIONS: [&str; 4] = ["skipNulls", "singleLine", "hideFieldNames", "verbatimValues"];

pub(crate) fn source() -> String {
    let classes = [accessor_types(), deprecation_policies(), to_string_options()].concat();
    format!("package options\nimport org.eclipse.xtend.lib.annotations.*\n{}\n", classes.join("\n"))
}

fn accessor_types() -> Vec<String> {
    let constants = |kind: &str| VISIBILITIES.map(|it| format!("{it}_{kind}")).into_iter().chain(["NONE".into()]);
    let mut classes = Vec::new();
    for getter in constants("GETTER") {
        for setter in constants("SETTER") {
            let (annotation, name) = (format!("@Accessors({getter}, {setter})"), format!("{getter}_{setter}"));
            let fields = "int a  val String b  static long c  transient boolean d";
            classes.push(format!("{annotation} class OnClass_{name} {{ {fields} }}"));
            classes.push(format!("@Data {annotation} class OnData_{name} {{ {fields} }}"));
            classes.push(format!("class OnField_{name} {{ {annotation} int a  {annotation} static boolean b }}"));
        }
    }
    classes
}

fn deprecation_policies() -> Vec<String> {
    let classes = |policy| {
        let annotation = format!("@Accessors(deprecationPolicy = {policy})");
        [
            format!("{annotation} class OnClass_{policy} {{ int a  @Deprecated int b }}"),
            format!("class OnField_{policy} {{ {annotation} int a  {annotation} @Deprecated int b }}"),
        ]
    };
    POLICIES.into_iter().flat_map(classes).collect()
}

fn to_string_options() -> Vec<String> {
    let classes = |chosen: usize| {
        let option = |(bit, name): (usize, &&str)| format!("{name} = {}", chosen >> bit & 1 == 1);
        let options: Vec<String> = TO_STRING_OPTIONS.iter().enumerate().map(option).collect();
        let annotation = format!("@ToString({})", options.join(", "));
        let fields = "String a  char b  int[] c  String[][] d  java.util.List<Object> e  Thread.State f  Object g";
        [
            format!("{annotation} class Shown{chosen} {{ {fields}  transient int h  static int i }}"),
            format!("{annotation} class ShownHeir{chosen} extends Shown{chosen} {{ String own }}"),
            format!("@Data {annotation} class ShownData{chosen} {{ String a  data.Empty b  data.Generic<String> c }}"),
        ]
    };
    (0..1 << TO_STRING_OPTIONS.len()).flat_map(classes).collect()
}
