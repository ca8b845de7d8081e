//! Mutations that leave a class file readable but untrue, so that they reach the resolver.

use std::ops::Range;

use fastrand::Rng;

use super::{damage_bytes, signature};
use crate::input::Input;

/// Where the parts of a class file are that the compiler reads.
#[derive(Default)]
struct Map {
    /// For each constant its tag, and where its contents are.
    constants: Vec<(u8, Range<usize>)>,
    flags: Vec<usize>,
    /// The places that hold an index into the pool.
    indices: Vec<usize>,
}

const UTF8: u8 = 1;
const CLASS: u8 = 7;
const ABSTRACT: usize = 0x0400;

/// Spares the members that `user` is unlikely to need.
pub(super) fn mutate(bytes: &mut Vec<u8>, user: &Input, random: &mut Rng) {
    let user = user.files[0].text().unwrap_or_default();
    if Map::of(bytes, user).and_then(|map| mutate_mapped(bytes, &map, random)).is_none() {
        damage_bytes(bytes, random);
    }
}

fn mutate_mapped(bytes: &mut Vec<u8>, map: &Map, random: &mut Rng) -> Option<()> {
    let place = *random.choice(&map.indices)?;
    let constant = map.constants.get(word(bytes, place)?)?;
    match random.u8(..20) {
        0 => return None,
        1..6 => bytes[random.choice(&map.flags)? + random.usize(..2)] ^= 1 << random.u8(..8),
        6..10 => {
            let is_alike = |other: &(u8, Range<usize>)| {
                other.0 == constant.0 && (bytes.get(other.1.start) == Some(&b'(')) == (bytes[constant.1.start] == b'(')
            };
            let alike: Vec<_> = (0..map.constants.len()).filter(|&index| is_alike(&map.constants[index])).collect();
            bytes[place..place + 2].copy_from_slice(&(random.choice(alike)? as u16).to_be_bytes());
        }
        _ => {
            let (tag, text) =
                if constant.0 == CLASS { map.constants.get(word(bytes, constant.1.start)?)? } else { constant };
            let text_of = |range: &Range<usize>| str::from_utf8(&bytes[range.clone()]).ok();
            let others = map.constants.iter().filter(|other| other.0 == UTF8).filter_map(|other| text_of(&other.1));
            let new = signature::mutate(text_of(text).filter(|_| *tag == UTF8)?, &others.collect::<Vec<_>>(), random);
            let length = u16::try_from(new.len()).ok()?.to_be_bytes();
            bytes.splice(text.start - 2..text.end, length.into_iter().chain(new.bytes()));
        }
    }
    Some(())
}

impl Map {
    fn of(bytes: &[u8], user: &str) -> Option<Map> {
        let mut map = Map { constants: vec![(0, 0..0)], ..Map::default() };
        let mut at = 10;
        while map.constants.len() < word(bytes, 8)? {
            let tag = *bytes.get(at)?;
            let contents = match tag {
                UTF8 => at + 3..at + 3 + word(bytes, at + 1)?,
                CLASS | 8 | 16 | 19 | 20 => at + 1..at + 3,
                15 => at + 1..at + 4,
                5 | 6 => at + 1..at + 9,
                _ => at + 1..at + 5,
            };
            at = contents.end;
            map.constants.extend(std::iter::repeat_n((tag, contents), if matches!(tag, 5 | 6) { 2 } else { 1 }));
        }
        let interfaces = word(bytes, at + 6)?;
        map.flags.extend([at; 3]);
        map.indices.extend((0..interfaces).map(|index| at + 8 + 2 * index).chain([at + 4]));
        at += 8 + 2 * interfaces;
        for _fields_then_methods in 0..2 {
            let count = word(bytes, at)?;
            at += 2;
            for _ in 0..count {
                let name = str::from_utf8(bytes.get(map.constants.get(word(bytes, at + 2)?)?.1.clone())?).ok()?;
                let is_needed = user.contains(&name.replace("<init>", "new")) || word(bytes, at)? & ABSTRACT != 0;
                let known = map.indices.len();
                map.flags.extend(is_needed.then_some(at));
                map.indices.extend([at + 2, at + 4, at + 4]);
                at = map.attributes(bytes, at + 6)?;
                if !is_needed {
                    map.indices.truncate(known);
                }
            }
        }
        map.attributes(bytes, at).map(|_| map)
    }

    /// Returns where they end.
    fn attributes(&mut self, bytes: &[u8], start: usize) -> Option<usize> {
        let mut at = start + 2;
        for _ in 0..word(bytes, start)? {
            let contents = at + 6..at + 6 + (word(bytes, at + 2)? << 16 | word(bytes, at + 4)?);
            let words = bytes.get(contents.clone())?.len() / 2;
            let places = (0..words).map(|index| contents.start + 2 * index);
            match &bytes[self.constants.get(word(bytes, at)?)?.1.clone()] {
                b"Signature" | b"ConstantValue" => {
                    self.indices.extend(places.clone().chain(places.clone()).chain(places))
                }
                b"InnerClasses" | b"Module" => {
                    self.indices.extend(places.clone().take(4));
                    self.flags.extend(places.skip(4).take(1));
                }
                _ => {}
            }
            at = contents.end;
        }
        Some(at)
    }
}

fn word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?).into())
}
