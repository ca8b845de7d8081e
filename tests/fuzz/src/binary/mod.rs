//! Mutations of class files and of what holds them, each with a program that uses them.

mod class_file;
mod image;
mod signature;

use std::io::{Cursor, Write};

use fastrand::Rng;
use test_support::{jdk, output_of, read_jar, tool};
use xbase_classpath::ClassPath;
use xbase_common::{Flags, Name};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::input::{File, Input};
use crate::mutator::Mutator;
use crate::stage::Stage;
use crate::usage;

pub(crate) const CLASS_FOLDER: &str = "classes";
pub(crate) const JAR: &str = "library.jar";
pub(crate) const JDK_FOLDER: &str = "jdk";

/// Enough of a JDK for simple programs. Others meet missing classes, which is a test too.
const SMALL_JDK: &str = "regex:/java.base/(module-info|java/io/Serializable|java/lang/constant/Constable\
    |java/lang/constant/ConstantDesc|java/util/(List|Collection|Iterator|Comparator)|java/lang/(Object|String|Number\
    |Integer|Boolean|Comparable|CharSequence|Iterable|Enum|Throwable|Runnable|AutoCloseable)).class";

/// No path made of these leaves the folder of the jar.
const MANIFEST_WORDS: &[&str] = &[
    "\nClass-Path: ",
    "\nclass-path:",
    "\nMulti-Release: ",
    "true",
    "\n",
    "\r\n",
    "\r",
    "\n ",
    " ",
    ":",
    "library.jar",
    "classes/",
    "Case.xbase",
    "file:",
    "%",
    "%20",
    "%00",
    "%é",
    "%ff",
    "*",
    "\0",
    "é",
];

pub(crate) struct ClassMutator {
    programs: Vec<Input>,
    /// The fixtures and the runtime.
    library: Vec<File>,
    small_jdk: Vec<File>,
    undamaged: ClassPath,
}

impl ClassMutator {
    pub(crate) fn new(mut programs: Vec<Input>, stage: &Stage) -> ClassMutator {
        programs.retain(|program| program.files.len() == 1 && program.size() < 600);
        let mut library = Input::load(&stage.classes()).files;
        library.extend(read_jar(&stage.runtime_jar()).into_iter().map(|(path, bytes)| File::new(path, bytes)));
        library.retain(|file| file.path.ends_with(".class") && file.path.contains('/'));
        let mut jimage = tool(&jdk(), "jimage");
        jimage.args(["extract", "--include", SMALL_JDK, "--dir"]).arg(&stage.folder);
        output_of(jimage.arg(jdk().home().join("lib/modules")));
        let undamaged = stage.class_path();
        ClassMutator { programs, library, small_jdk: Input::load(&stage.folder.join("java.base")).files, undamaged }
    }

    /// A program, and a class of the library that it is likely to need.
    fn program_and_class(&self, random: &mut Rng) -> (Input, File) {
        loop {
            let file = random.choice(&self.library).unwrap();
            let class = self.undamaged.class(Name::new(file.path.trim_end_matches(".class"))).unwrap().unwrap();
            if class.flags.contains(Flags::PUBLIC) && random.bool() {
                return (usage::program_using(class, random), file.clone());
            }
            let program = random.choice(&self.programs).unwrap();
            let text = program.files[0].text().unwrap_or_default();
            let is_named = |class: &&File| {
                let name = class.path.rsplit('/').next().unwrap().trim_end_matches(".class");
                name.split('$').all(|part| text.contains(part))
            };
            let is_implicit = |class: &&File| class.path.contains("Extensions.") || class.path.contains("Function1");
            let classes: Vec<&File> = match random.u8(..20) {
                0 => self.library.iter().filter(is_implicit).collect(),
                _ => self.library.iter().filter(is_named).collect(),
            };
            if let Some(class) = random.choice(classes) {
                return (program.clone(), class.clone());
            }
        }
    }

    fn damaged_jdk(&self, user: &Input, random: &mut Rng) -> File {
        let mut classes = self.small_jdk.clone();
        let damage_container = random.bool();
        match random.u8(..5) {
            _ if damage_container => {}
            0 => drop(classes.swap_remove(random.usize(..classes.len()))),
            _ => class_file::mutate(&mut random.choice(&mut classes).unwrap().bytes, user, random),
        }
        let (path, mut bytes, index) = if random.bool() {
            let (image, index_size) = image::write(&classes, random.bool());
            ("lib/modules", image, 0..index_size)
        } else {
            classes.iter_mut().for_each(|class| class.path.insert_str(0, "classes/"));
            let jmod = [&b"JM\x01\0"[..], &archive(&classes, CompressionMethod::Stored)].concat();
            let directory = jmod.len() - 80 * classes.len()..jmod.len();
            ("jmods/java.base.jmod", jmod, directory)
        };
        if damage_container {
            let mut damaged = bytes[index.clone()].to_vec();
            (0..random.usize(1..4)).for_each(|_| damage_bytes(&mut damaged, random));
            bytes.splice(index, damaged);
        }
        File::new(format!("{JDK_FOLDER}/{path}"), bytes)
    }
}

impl Mutator for ClassMutator {
    fn next(&mut self, random: &mut Rng) -> Input {
        let (mut input, mut class) = self.program_and_class(random);
        let damaged = match random.u8(..100) {
            0..65 => {
                (0..random.usize(1..4)).for_each(|_| class_file::mutate(&mut class.bytes, &input, random));
                File::new(format!("{CLASS_FOLDER}/{}", class.path), class.bytes)
            }
            65..77 => {
                let mut jar = jar(class, "Multi-Release: true\n", random);
                damage_bytes(&mut jar, random);
                File::new(JAR, jar)
            }
            77..80 => {
                let words = (0..random.usize(..20)).map(|_| *random.choice(MANIFEST_WORDS).unwrap());
                File::new(JAR, jar(class, &words.collect::<String>(), random))
            }
            _ => {
                input = random.choice(&self.programs).unwrap().clone();
                self.damaged_jdk(&input, random)
            }
        };
        input.files.push(damaged);
        input
    }

    fn vary(&mut self, mut input: Input, random: &mut Rng) -> Input {
        let mut damaged = input.files.pop().unwrap();
        if damaged.path.ends_with(".class") && random.u8(..4) > 0 {
            class_file::mutate(&mut damaged.bytes, &input, random);
        } else {
            damage_bytes(&mut damaged.bytes, random);
        }
        input.files.push(damaged);
        input
    }
}

/// Favours the end, where an archive has its directory.
pub(crate) fn damage_bytes(bytes: &mut Vec<u8>, random: &mut Rng) {
    let from = if random.bool() { bytes.len().saturating_sub(300) } else { 0 };
    let Some(at) = random.choice(from..bytes.len()) else { return };
    let end = bytes.len().min(at + [1, 2, 4, 8][random.usize(..4)]);
    match random.u8(..20) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2..8 => bytes[at..end].fill([0, 0x7F, 0x80, 0xFF][random.usize(..4)]),
        8..14 => bytes[at] ^= 1 << random.u8(..8),
        _ => random.fill(&mut bytes[at..end]),
    }
}

fn jar(class: File, manifest: &str, random: &mut Rng) -> Vec<u8> {
    let versioned = File::new(format!("META-INF/versions/9/{}", class.path), &*class.bytes);
    let method = if random.bool() { CompressionMethod::Stored } else { CompressionMethod::Deflated };
    archive(&[File::new("META-INF/MANIFEST.MF", manifest), class, versioned][..random.usize(2..4)], method)
}

fn archive(files: &[File], method: CompressionMethod) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        // Zip64 has sizes of its own to get wrong.
        let options = SimpleFileOptions::DEFAULT.compression_method(method).large_file(file.bytes.len() % 4 == 0);
        archive.start_file(&file.path, options).unwrap();
        archive.write_all(&file.bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
