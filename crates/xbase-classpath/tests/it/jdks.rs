use tempfile::tempdir;
use test_support::{installed_jdks, jdk, jdk_of_jmods, jdk_of_rt_jar, output_of, skip, tool, write_file};
use xbase_classpath::{ClassPath, Jdk};
use xbase_common::Name;

use crate::support::{find, method};

fn assert_is_a_modular_jdk(class_path: &ClassPath) {
    assert!(find(class_path, "java/util/Map$Entry").unwrap().exported);
    assert!(!find(class_path, "jdk/internal/misc/Unsafe").unwrap().exported);
    assert!(find(class_path, "java/util/Missing").is_none());
    assert!(find(class_path, "java/util").is_none());
    assert!(class_path.has_package("java/util"));
    assert!(!class_path.has_package("java") && !class_path.has_package("java.util") && !class_path.has_package(""));
    let names = class_path.class_names();
    assert!(names.iter().any(|name| name == "java/util/ArrayList"));
    assert!(!names.iter().any(|name| name.starts_with("jdk/internal/") || name.ends_with("-info")));
}

#[test]
fn every_class_of_every_installed_jdk_loads() {
    for jdk in &installed_jdks() {
        let class_path = ClassPath::new(jdk, None).unwrap();
        // The JDK's own listing, so that a class which our index misses fails the test.
        let listing = if jdk.version() == 8 {
            output_of(tool(jdk, "jar").arg("tf").arg(jdk.home().join("jre/lib/rt.jar")))
        } else {
            assert_is_a_modular_jdk(&class_path);
            output_of(tool(jdk, "jimage").arg("list").arg(jdk.home().join("lib/modules")))
        };
        let names = listing.lines().filter_map(|line| line.trim().strip_suffix(".class"));
        let names: Vec<&str> = names.filter(|name| !name.contains('-')).collect();
        assert!(names.len() > 10_000);
        std::thread::scope(|scope| {
            for half in names.chunks(names.len().div_ceil(2)) {
                scope.spawn(|| half.iter().for_each(|name| assert!(find(&class_path, name).is_some(), "{name}")));
            }
        });
    }
}

#[test]
fn jmods_alone_are_a_jdk() {
    let home = tempdir().unwrap();
    let Some(jdk) = jdk_of_jmods(home.path()) else { return };
    assert!(installed_jdks().iter().any(|installed| installed.version() == jdk.version()));
    let class_path = ClassPath::new(&jdk, None).unwrap();
    assert_is_a_modular_jdk(&class_path);
    assert!(find(&class_path, "java/util/logging/Logger").unwrap().exported);

    write_file(&home.path().join("lib/modules"), "no image that we can read");
    assert!(find(&ClassPath::new(&jdk, None).unwrap(), "java/lang/String").is_some());
}

#[test]
fn an_rt_jar_is_a_jdk() {
    let home = tempdir().unwrap();
    let Some(jdk) = jdk_of_rt_jar(home.path()) else { return };
    assert_eq!(jdk.version(), 8);
    for jdk in [jdk, Jdk::at(&home.path().join("jre")).unwrap()] {
        let class_path = ClassPath::new(&jdk, None).unwrap();
        assert!(find(&class_path, "java/util/List").unwrap().exported);
        assert!(class_path.has_package("java/lang"));
    }
}

#[test]
fn a_compressed_image_gives_the_same_classes() {
    let Some(jdk) = installed_jdks().into_iter().find(|jdk| jdk.home().join("jmods").is_dir()) else {
        return skip("no installed JDK ships jmods");
    };
    let (folder, plain) = (tempdir().unwrap(), ClassPath::new(&jdk, None).unwrap());
    for level in ["1", "2"] {
        let home = folder.path().join(level);
        output_of(tool(&jdk, "jlink").args(["--add-modules", "java.base", "--compress", level, "--output"]).arg(&home));
        let compressed = ClassPath::new(&Jdk::at(&home).unwrap(), None).unwrap();
        assert_is_a_modular_jdk(&compressed);
        // jlink generates some classes of `java.lang.invoke` anew.
        for name in compressed.class_names().iter().filter(|name| !name.starts_with("java/lang/invoke/")) {
            assert_eq!(format!("{:?}", find(&compressed, name)), format!("{:?}", find(&plain, name)), "{level}");
        }
    }
}

#[test]
fn a_release_has_only_its_own_api() {
    let jdks: Vec<_> = installed_jdks().into_iter().filter(|jdk| jdk.version() > 11).collect();
    if jdks.is_empty() {
        return skip("no installed JDK is newer than 11");
    }
    for jdk in &jdks {
        let eight = ClassPath::new(jdk, Some(8)).unwrap();
        assert_eq!(eight.release(), Some(8));
        assert!(method(find(&eight, "java/lang/String").unwrap(), "repeat").is_none());
        assert!(method(eight.class_beyond_release(Name::new("java/lang/String")).unwrap(), "repeat").is_some());
        assert!(find(&eight, "java/lang/Module").is_none() && !eight.has_package("java/net/http"));
        assert!(find(&eight, "javax/xml/bind/JAXB").unwrap().exported);

        let eleven = ClassPath::new(jdk, Some(11)).unwrap();
        assert!(method(find(&eleven, "java/lang/String").unwrap(), "repeat").is_some());
        let names = eleven.class_names();
        assert!(names.iter().any(|name| name == "java/net/http/HttpClient"));
        assert!(names.iter().all(|name| find(&eleven, name).unwrap().exported));

        let own = ClassPath::new(jdk, Some(jdk.version())).unwrap();
        assert!(own.release().is_none() && own.class_beyond_release(Name::new("java/lang/String")).is_none());
    }
}

#[test]
fn a_release_that_the_jdk_cannot_describe_is_refused() {
    let refusal = |release| ClassPath::new(&jdk(), Some(release)).err().unwrap().to_string();
    assert_eq!(refusal(7), "cannot compile for release 7: the oldest supported release is 8");
    assert!(refusal(999).ends_with(&format!("is Java {}", jdk().version())));
}

#[test]
fn a_folder_that_is_no_jdk_says_how_to_get_one() {
    let folder = tempdir().unwrap();
    let message = Jdk::at(folder.path()).unwrap_err().to_string();
    assert!(message.contains(folder.path().to_str().unwrap()) && message.contains("Install Java"), "{message}");
}
