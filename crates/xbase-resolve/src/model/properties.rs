//! The JavaBeans names that stand behind a property.

use xbase_common::Name;

#[derive(Clone, Copy)]
pub(crate) struct Accessors {
    pub(crate) get: Name,
    pub(crate) is: Name,
    pub(crate) set: Name,
    pub(crate) add: Name,
}

impl Accessors {
    /// Absent for a name such as `String`, which must not mean `getString`. `URL` does mean `getURL`.
    pub(super) fn of(property: Name) -> Option<Accessors> {
        let mut letters = property.chars();
        if letters.next()?.is_uppercase() && !letters.next().is_some_and(char::is_uppercase) {
            return None;
        }
        let noun = capitalized(&property);
        let [get, is, set, add] = ["get", "is", "set", "add"].map(|verb| Name::new(&[verb, &noun].concat()));
        Some(Accessors { get, is, set, add })
    }
}

/// The property that a getter or a setter stands for.
pub fn property_of(method: Name) -> Option<String> {
    let noun = ["get", "is", "set"].iter().find_map(|verb| method.strip_prefix(verb))?;
    let mut letters = noun.chars();
    let initial = letters.next().filter(|initial| initial.is_uppercase())?;
    if letters.as_str().starts_with(char::is_uppercase) {
        return Some(noun.into());
    }
    Some(initial.to_lowercase().chain(letters).collect())
}

pub(crate) fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
