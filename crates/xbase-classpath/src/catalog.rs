//! The names of all classes, for suggestions and completion.

use std::cmp::Ordering;
use std::ops::Deref;
use std::sync::OnceLock;

/// Internal names, sorted.
pub struct Catalog {
    names: Vec<String>,
    /// Indices into `names`, in the order of the simple names without regard to case.
    by_simple_name: OnceLock<Vec<usize>>,
}

impl Catalog {
    pub fn new(mut names: Vec<String>) -> Catalog {
        names.sort_unstable();
        names.dedup();
        Catalog { names, by_simple_name: OnceLock::new() }
    }

    pub fn starting_with(&self, prefix: &str) -> &[String] {
        let rest = &self.names[self.names.partition_point(|name| name.as_str() < prefix)..];
        &rest[..rest.partition_point(|name| name.starts_with(prefix))]
    }

    /// Those whose simple names start so, in any case of ASCII letters. The first call is slow.
    pub fn called_like<'a>(&'a self, start: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let order = self.by_simple_name.get_or_init(|| {
            let mut order = Vec::from_iter(0..self.names.len());
            order.sort_by_cached_key(|&index| simple_name(&self.names[index]).to_ascii_lowercase());
            order
        });
        let compare = |&index: &usize| {
            let own_start = simple_name(&self.names[index]).bytes().take(start.len());
            own_start.map(|byte| byte.to_ascii_lowercase()).cmp(start.bytes().map(|byte| byte.to_ascii_lowercase()))
        };
        let rest = &order[order.partition_point(|index| compare(index) == Ordering::Less)..];
        let found = &rest[..rest.partition_point(|index| compare(index) == Ordering::Equal)];
        found.iter().map(|&index| self.names[index].as_str())
    }
}

impl Deref for Catalog {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.names
    }
}

/// What follows the package and any outer classes in an internal name.
pub fn simple_name(class: &str) -> &str {
    &class[class.bytes().rposition(|byte| byte == b'/' || byte == b'$').map_or(0, |separator| separator + 1)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_found_by_either_start() {
        let names = ["b/Map$Entry", "a/List", "b/Map", "ab/linked", "L", "a/List", "a/Étui"];
        let catalog = Catalog::new(names.map(String::from).into());
        assert_eq!(catalog.starting_with("a/"), ["a/List", "a/Étui"]);
        assert_eq!(catalog.starting_with("b/Map$"), ["b/Map$Entry"]);
        assert!(catalog.starting_with("c").is_empty());

        let called_like = |start| catalog.called_like(start).collect::<Vec<_>>();
        assert_eq!(called_like("LI"), ["ab/linked", "a/List"]);
        assert_eq!(called_like("e"), ["b/Map$Entry"]);
        assert_eq!(called_like("É"), ["a/Étui"]);
        assert_eq!(called_like("").len(), 6);
        assert!(called_like("Maps").is_empty());
    }
}
