use std::path::PathBuf;

use test_support::{installed_jdks, jdk, jdk_of_jmods, jdk_of_rt_jar, skip};

use crate::support::{Outcome, Project};

const SCRIPT: &str = "
    val words = new java.util.ArrayList<String>()
    words.add('pear')
    words.add('fig')
    words.sort([String a, String b | a.length - b.length])
    println(words.map[word | word.toUpperCase].join(' '))";

#[test]
fn what_any_jdk_compiles_runs_on_every_jvm() {
    let project = Project::new(&[("A.xbase", SCRIPT)]);
    let installed = installed_jdks();
    let assembled = [jdk_of_jmods(&project.path("jmods")), jdk_of_rt_jar(&project.path("eight"))];
    for jdk in installed.iter().chain(assembled.iter().flatten()) {
        project.xbase(&["build", "A.xbase", "-o", "a.jar", "--jdk", jdk.home().to_str().unwrap()]).succeeds();
        for jvm in &installed {
            let printed = Outcome::of(project.command(jvm.java()).args(["-jar", "a.jar"])).succeeds();
            assert_eq!(printed, "FIG PEAR\n", "compiled against {jdk:?}, run on {jvm:?}");
        }
    }
}

#[test]
fn a_join_links_no_interface_that_only_a_later_jdk_has() {
    let script = "
        import java.util.*
        def either(boolean first) { if (first) new ArrayList(#['a']) else new ArrayDeque(#['b']) }
        def dispatch count(List<?> all) { all.size }
        def dispatch count(Deque<?> all) { -all.size }
        val all = if (args.empty) #['a'] else new ArrayDeque(#['b']) as Deque<String>
        val map = if (args.empty) new LinkedHashMap<String, String> else new TreeMap<String, String>
        val random = if (args.empty) new Random else new SplittableRandom
        val pair = newArrayList(all, new LinkedHashSet(all))
        println(#[all.size, [| all.head].apply, either(false).size, count(all), map.size, random !== null, pair.size])";
    let project = Project::new(&[("A.xbase", script)]);
    let installed = installed_jdks();
    for jdk in &installed {
        project.xbase(&["build", "A.xbase", "-o", "a.jar", "--jdk", jdk.home().to_str().unwrap()]).succeeds();
        for jvm in &installed {
            let printed = Outcome::of(project.command(jvm.java()).args(["-jar", "a.jar"])).succeeds();
            assert_eq!(printed, "[1, a, 1, 1, 0, true, 2]\n", "compiled against {jdk:?}, run on {jvm:?}");
        }
    }
}

#[test]
fn a_join_keeps_the_members_of_a_later_interface() {
    let Some(jdk) = installed_jdks().into_iter().find(|jdk| jdk.version() >= 21) else { return skip("no JDK 21") };
    let script = "val all = if (args.empty) #['a'] else new java.util.ArrayDeque(#['b'])  all.reversed.getFirst";
    let printed = Project::new(&[]).xbase(&["eval", "--jdk", jdk.home().to_str().unwrap(), script]).succeeds();
    assert_eq!(printed, "a\n");
}

#[test]
fn a_preview_api_runs_with_a_warning() {
    let Some(jdk) = installed_jdks().into_iter().find(|jdk| jdk.version() == 25) else { return skip("no JDK 25") };
    for source in
        ["print(StableValue.of('a').orElseThrow)", "import static java.lang.StableValue.*  print(of('a').orElseThrow)"]
    {
        let project = Project::new(&[("A.xbase", source)]);
        let outcome = project.xbase(&["run", "--jdk", jdk.home().to_str().unwrap(), "A.xbase"]);
        assert_eq!(outcome.stdout, "a");
        outcome.exits(0, "warning[W0105]");
    }
}

#[test]
fn a_script_runs_on_the_jdk_that_is_named() {
    let project = Project::new(&[]);
    for jdk in installed_jdks() {
        let home = jdk.home().to_str().unwrap();
        let printed = project.xbase(&["eval", "--jdk", home, "System.getProperty('java.class.version')"]).succeeds();
        assert_eq!(printed, format!("{}.0\n", jdk.version() + 44));
    }
}

#[test]
fn a_release_sets_the_class_version_and_the_api() {
    let project = Project::new(&[("A.xbase", "'a'.repeat(2)")]);
    for (flags, version) in [(&[][..], 52), (&["--release", "11"], 55)] {
        project.xbase(&[&["build", "A.xbase", "-o", "out"], flags].concat()).succeeds();
        assert_eq!(project.read("out/A.class")[7], version);
    }
    project.xbase(&["check", "A.xbase", "--release", "8"]).exits(1, "repeat");
    project.xbase(&["check", "A.xbase", "--release", "999"]).exits(2, "release 999");
}

#[test]
fn the_jdk_comes_from_the_flag_then_java_home_then_the_path() {
    let project = Project::new(&[("A.xbase", "1"), ("bin/other", "")]);
    let check = |flags: &[&str], java_home: PathBuf| {
        let mut command = project.xbase_command(&[&["check", "A.xbase"], flags].concat());
        Outcome::of(command.env("JAVA_HOME", java_home).env("PATH", project.path("bin")))
    };
    check(&[], PathBuf::new()).exits(2, "Install Java");
    check(&[], jdk().home().into()).succeeds();
    check(&["--jdk", jdk().home().to_str().unwrap()], "nowhere".into()).succeeds();
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(jdk().java(), project.path("bin/java")).unwrap();
        check(&[], PathBuf::new()).succeeds();
    }
    check(&[], "nowhere".into()).exits(2, "JAVA_HOME is wrong: nowhere");
}

#[test]
fn a_broken_class_path_names_the_file() {
    let project = Project::new(&[("A.xbase", "1"), ("B.xbase", "new Bad()"), ("cut.jar", "PK"), ("lib/Bad.class", "")]);
    project.xbase(&["check", "A.xbase", "-cp", "cut.jar"]).exits(2, "cut.jar");
    project.xbase(&["check", "A.xbase", "-cp", "gone.jar"]).exits(0, "warning: gone.jar");
    project.xbase(&["check", "B.xbase", "-cp", "lib"]).exits(1, "Bad.class");
}
