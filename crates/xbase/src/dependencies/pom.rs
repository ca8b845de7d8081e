//! The project that Maven is asked about. Coordinates hold nothing that would need escaping.

use xbase_dependencies::Coordinates;

pub(super) fn text(coordinates: &[Coordinates]) -> String {
    let (mut imports, mut dependencies) = (String::new(), String::new());
    for (index, one) in coordinates.iter().enumerate() {
        // Of two versions Maven would take the later, and a script's own come first.
        if coordinates[..index].iter().any(|earlier| is_same_artifact(earlier, one)) {
            continue;
        }
        let section = if one.is_bill_of_materials() { &mut imports } else { &mut dependencies };
        section.push_str(&dependency(one));
    }
    format!(
        "<project>
<modelVersion>4.0.0</modelVersion>
<groupId>xbase</groupId><artifactId>script</artifactId><version>0</version><packaging>pom</packaging>
<dependencyManagement><dependencies>{imports}</dependencies></dependencyManagement>
<dependencies>{dependencies}</dependencies>
</project>
"
    )
}

fn is_same_artifact(a: &Coordinates, b: &Coordinates) -> bool {
    (&a.group, &a.artifact, &a.classifier, &a.artifact_type) == (&b.group, &b.artifact, &b.classifier, &b.artifact_type)
}

fn dependency(coordinates: &Coordinates) -> String {
    let elements = [
        ("groupId", Some(coordinates.group.as_str())),
        ("artifactId", Some(coordinates.artifact.as_str())),
        ("version", coordinates.version.as_deref()),
        ("classifier", coordinates.classifier.as_deref()),
        ("type", coordinates.artifact_type.as_deref()),
        ("scope", coordinates.is_bill_of_materials().then_some("import")),
    ];
    let elements = elements.into_iter().filter_map(|(name, text)| Some(format!("<{name}>{}</{name}>", text?)));
    format!("<dependency>{}</dependency>", String::from_iter(elements))
}
