//! Writes a small `lib/modules`. The smallest that `jlink` makes has over 20 MB.

use std::collections::BTreeSet;

use crate::input::File;

const MAGIC: u32 = 0xCAFE_DADA;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
const MODULE: &str = "java.base";

/// An image of one module, and the size of its index.
pub(super) fn write(classes: &[File], big_endian: bool) -> (Vec<u8>, usize) {
    let word = |value: u32| if big_endian { value.to_be_bytes() } else { value.to_le_bytes() };
    let mut strings = format!("\0{MODULE}\0").into_bytes();
    let module_list = [word(0), word(1)].concat();

    let mut resources = Vec::new();
    let mut packages = BTreeSet::new();
    for class in classes {
        let path = class.path.trim_end_matches(".class");
        let (parent, base) = path.rsplit_once('/').unwrap_or(("", path));
        packages.insert(parent.replace('/', "."));
        resources.push((format!("/{MODULE}/{}", class.path), [MODULE, parent, base, "class"], &class.bytes));
    }
    resources
        .extend(packages.iter().map(|name| (format!("/packages/{name}"), ["packages", "", name, ""], &module_list)));

    // A table so sparse that no two names meet needs no second hash.
    let slot = |path: &str, length: usize| {
        let hash =
            path.bytes().fold(HASH_MULTIPLIER, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte));
        (hash & 0x7FFF_FFFF) as usize % length
    };
    let slots_used = |length| resources.iter().map(|(path, ..)| slot(path, length)).collect::<BTreeSet<_>>().len();
    let length = (resources.len()..).find(|&length| slots_used(length) == resources.len()).unwrap();

    let (mut table, mut locations, mut contents) = (vec![0; 2 * length], vec![0], Vec::<u8>::new());
    for (index, (path, names, bytes)) in resources.iter().enumerate() {
        table[slot(path, length)] = !(index as u32);
        table[length + index] = locations.len() as u32;
        let name_offsets = names.map(|name| {
            strings.extend(name.bytes().chain([0]));
            strings.len() - name.len() - 1
        });
        for (kind, value) in (1..).zip(name_offsets.into_iter().chain([contents.len(), 0, bytes.len()])) {
            locations.push(kind << 3 | 3);
            locations.extend((value as u32).to_be_bytes());
        }
        locations.push(0);
        contents.extend(*bytes);
    }

    let sizes = [resources.len(), length, locations.len(), strings.len()].map(|size| size as u32);
    let header_and_table = [MAGIC, 1 << 16, 0].into_iter().chain(sizes).chain(table).flat_map(word).collect();
    let index = [header_and_table, locations, strings].concat();
    ([&index[..], &contents].concat(), index.len())
}
