use std::path::Path;

use xbase_classpath::{Class, ClassPath, Method};
use xbase_common::Name;

pub(crate) fn class_path_of(paths: &[&Path]) -> ClassPath {
    let mut class_path = ClassPath::new(&test_support::jdk(), None).unwrap();
    for path in paths {
        assert!(class_path.add_path(path).unwrap());
    }
    class_path
}

pub(crate) fn find<'a>(class_path: &'a ClassPath, name: &str) -> Option<&'a Class> {
    class_path.class(Name::new(name)).unwrap()
}

pub(crate) fn method<'a>(class: &'a Class, name: &str) -> Option<&'a Method> {
    class.methods.iter().find(|method| method.name == name)
}

/// A class with one public field, for what javac will not write.
pub(crate) struct Handmade<'a> {
    pub(crate) name: &'a str,
    pub(crate) field: &'a str,
    pub(crate) descriptor: &'a str,
    pub(crate) signature: &'a str,
    pub(crate) major_version: u16,
    pub(crate) last_constant: &'a [u8],
}

impl<'a> Handmade<'a> {
    pub(crate) fn new(name: &'a str, field: &'a str) -> Handmade<'a> {
        Handmade { name, field, descriptor: "I", signature: "I", major_version: 52, last_constant: &[3, 0, 0, 0, 0] }
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        let words = |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
        let mut bytes = words(&[0xCAFE, 0xBABE, 0, self.major_version, 10]);
        for text in [self.name, "java/lang/Object", self.field, self.descriptor, "Signature", self.signature] {
            bytes.extend([&[1][..], &words(&[text.len() as u16]), text.as_bytes()].concat());
        }
        bytes.extend([7, 0, 1, 7, 0, 2]);
        bytes.extend(self.last_constant);
        let (header, field, rest) = ([0x21, 7, 8, 0], [1, 0x01, 3, 4, 1, 5, 0, 2, 6], [0, 0]);
        [bytes, words(&header), words(&field), words(&rest)].concat()
    }
}
