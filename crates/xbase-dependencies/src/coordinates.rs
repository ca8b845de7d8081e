use std::fmt;

/// `group:artifact[:version[:classifier]][@type]`.
///
/// No part holds a character that means something in XML, to Maven's `${…}` or in a path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coordinates {
    pub group: String,
    pub artifact: String,
    /// Absent where a bill of materials gives it.
    pub version: Option<String>,
    pub classifier: Option<String>,
    pub artifact_type: Option<String>,
}

pub(crate) enum Flaw {
    Shape,
    NoVersion,
    EmptyPart,
    LeadingDot,
    Character(char),
}

const IN_NAMES: &str = "._-";
/// With those of ranges, such as `[1.2,2)`.
const IN_VERSIONS: &str = "._-+[](),";

impl Coordinates {
    pub(crate) fn parse(text: &str) -> Result<Coordinates, Flaw> {
        let (text, artifact_type) = text.split_once('@').map_or((text, None), |(text, rest)| (text, Some(rest)));
        let parts: Vec<&str> = text.split(':').collect();
        if !(2..=4).contains(&parts.len()) {
            return Err(Flaw::Shape);
        }
        let optional = |text: Option<&str>, punctuation| text.map(|text| part(text, punctuation)).transpose();
        Ok(Coordinates {
            group: part(parts[0], IN_NAMES)?,
            artifact: part(parts[1], IN_NAMES)?,
            version: optional(parts.get(2).copied(), IN_VERSIONS)?,
            classifier: optional(parts.get(3).copied(), IN_NAMES)?,
            artifact_type: optional(artifact_type, IN_NAMES)?,
        })
    }

    /// With `@pom` it gives the versions of other artifacts, as in JBang.
    pub fn is_bill_of_materials(&self) -> bool {
        self.artifact_type.as_deref() == Some("pom")
    }
}

fn part(text: &str, punctuation: &str) -> Result<String, Flaw> {
    match text.chars().find(|&it| !it.is_ascii_alphanumeric() && !punctuation.contains(it)) {
        Some(character) => Err(Flaw::Character(character)),
        None if text.is_empty() => Err(Flaw::EmptyPart),
        None if text.starts_with('.') => Err(Flaw::LeadingDot),
        None => Ok(text.to_owned()),
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.group, self.artifact)?;
        for part in self.version.iter().chain(&self.classifier) {
            write!(f, ":{part}")?;
        }
        self.artifact_type.iter().try_for_each(|artifact_type| write!(f, "@{artifact_type}"))
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Flaw::Shape => write!(f, "it is not of the form `group:artifact:version`"),
            Flaw::NoVersion => write!(f, "it has no version"),
            Flaw::EmptyPart => write!(f, "one of its parts is empty"),
            Flaw::LeadingDot => write!(f, "one of its parts starts with a dot"),
            Flaw::Character(character) => write!(f, "it holds `{character}`"),
        }
    }
}
