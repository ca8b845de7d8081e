//! The runtime's `module-info.class` (JVMS 4.7.25). It is written here since JDK 8, which may build us, cannot.

const MODULE: &str = "xbase.runtime";
const EXPORTS: [&str; 8] = [
    "org/eclipse/xtend/lib/annotations",
    "org/eclipse/xtend2/lib",
    "org/eclipse/xtext/xbase/lib",
    "org/eclipse/xtext/xbase/lib/util",
    "xbase/model",
    "xbase/runtime",
    "xbase/state",
    "xbase/trace",
];

const JAVA_9: u16 = 53;
const ACC_MODULE: u16 = 0x8000;
const ACC_MANDATED: u16 = 0x8000;
const CONSTANT_UTF8: u8 = 1;
const CONSTANT_CLASS: u8 = 7;
const CONSTANT_MODULE: u8 = 19;
const CONSTANT_PACKAGE: u8 = 20;

pub(crate) fn descriptor() -> Vec<u8> {
    let mut pool = Pool::default();
    let name_flags_and_version = [pool.named(CONSTANT_MODULE, MODULE), 0, pool.text(env!("CARGO_PKG_VERSION"))];
    let requires = [1, pool.named(CONSTANT_MODULE, "java.base"), ACC_MANDATED, 0];
    let exports = EXPORTS.map(|package| [pool.named(CONSTANT_PACKAGE, package), 0, 0]);
    let opens_uses_and_provides = [0, 0, 0];
    let module = [
        &name_flags_and_version[..],
        &requires,
        &[exports.len() as u16],
        exports.as_flattened(),
        &opens_uses_and_provides,
    ]
    .concat();

    let header = [ACC_MODULE, pool.named(CONSTANT_CLASS, "module-info")];
    let superclass_interfaces_fields_and_methods = [0, 0, 0, 0];
    let attributes = [1, pool.text("Module"), 0, 2 * module.len() as u16];
    let body = [&header[..], &superclass_interfaces_fields_and_methods, &attributes, &module].concat();
    [bytes(&[0xCAFE, 0xBABE, 0, JAVA_9, pool.count + 1]), pool.bytes, bytes(&body)].concat()
}

fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

#[derive(Default)]
struct Pool {
    bytes: Vec<u8>,
    count: u16,
}

impl Pool {
    fn text(&mut self, text: &str) -> u16 {
        let index = self.entry(CONSTANT_UTF8, text.len() as u16);
        self.bytes.extend(text.bytes());
        index
    }

    fn named(&mut self, tag: u8, name: &str) -> u16 {
        let name = self.text(name);
        self.entry(tag, name)
    }

    fn entry(&mut self, tag: u8, word: u16) -> u16 {
        self.bytes.push(tag);
        self.bytes.extend(word.to_be_bytes());
        self.count += 1;
        self.count
    }
}
