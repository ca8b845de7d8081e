//! Reads a class path with rawzip and with zip, as a build does: it lists every jar, and reads a few classes.

use std::collections::HashSet;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Parser;
use flate2::read::DeflateDecoder;
use zip::write::SimpleFileOptions;

const JARS: usize = 200;
const CLASSES_IN_A_JAR: usize = 1000;
/// One class is read from every so many jars.
const USED_ONE_IN: usize = 40;
const WANTED: &str = "org/example/package7/Class157.class";

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value = "21")]
    rounds: std::num::NonZero<usize>,
    /// Cargo passes it
    #[arg(long, hide = true)]
    bench: bool,
}

/// The number of packages, and the contents of the wanted class.
type Findings = (usize, Vec<u8>);

fn main() {
    let rounds = Arguments::parse().rounds.get();
    let folder = tempfile::tempdir().unwrap();
    let jars = write_jars(folder.path());
    assert_eq!(with_rawzip(&jars[0], true), with_zip(&jars[0], true));

    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        times[0].push(time(&jars, with_rawzip));
        times[1].push(time(&jars, with_zip));
    }
    let [rawzip, zip] = times.map(|mut times| {
        times.sort();
        times[rounds / 2].as_secs_f64() * 1000.0
    });
    println!("{JARS} jars: rawzip {rawzip:.1} ms, zip {zip:.1} ms, which is {:.1} times as long", zip / rawzip);
}

fn time(jars: &[PathBuf], read: fn(&Path, bool) -> Findings) -> Duration {
    let start = Instant::now();
    for (index, jar) in jars.iter().enumerate() {
        black_box(read(jar, index % USED_ONE_IN == 0));
    }
    start.elapsed()
}

fn with_rawzip(jar: &Path, is_used: bool) -> Findings {
    let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
    let archive = rawzip::ZipArchive::from_file(File::open(jar).unwrap(), &mut buffer).unwrap();
    let (mut packages, mut contents) = (HashSet::new(), Vec::new());
    let mut records = archive.entries(&mut buffer);
    while let Some(record) = records.next_entry().unwrap() {
        let name = record.file_path().as_bytes();
        note_package(name, &mut packages);
        if is_used && name == WANTED.as_bytes() {
            let entry = archive.get_entry(record.wayfinder()).unwrap();
            entry.verifying_reader(DeflateDecoder::new(entry.reader())).read_to_end(&mut contents).unwrap();
        }
    }
    (packages.len(), contents)
}

fn with_zip(jar: &Path, is_used: bool) -> Findings {
    let mut archive = zip::ZipArchive::new(BufReader::new(File::open(jar).unwrap())).unwrap();
    let (mut packages, mut contents) = (HashSet::new(), Vec::new());
    for name in archive.file_names() {
        note_package(name.unwrap().as_bytes(), &mut packages);
    }
    if is_used {
        archive.by_name(WANTED).unwrap().read_to_end(&mut contents).unwrap();
    }
    (packages.len(), contents)
}

fn note_package(name: &[u8], packages: &mut HashSet<Vec<u8>>) {
    let package = &name[..name.iter().rposition(|&byte| byte == b'/').unwrap_or(0)];
    if !packages.contains(package) {
        packages.insert(package.to_vec());
    }
}

fn write_jars(folder: &Path) -> Vec<PathBuf> {
    let jars: Vec<_> = (0..JARS).map(|index| folder.join(format!("{index}.jar"))).collect();
    let mut jar = zip::ZipWriter::new(File::create(&jars[0]).unwrap());
    for index in 0..CLASSES_IN_A_JAR {
        let name = format!("org/example/package{}/Class{index}.class", index / 20);
        jar.start_file(&name, SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut jar, name.repeat(50).as_bytes()).unwrap();
    }
    jar.finish().unwrap();
    for copy in &jars[1..] {
        std::fs::copy(&jars[0], copy).unwrap();
    }
    jars
}
