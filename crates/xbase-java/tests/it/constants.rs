//! Random constant expressions, against javac's folding.

use fastrand::Rng;

use crate::support::{assert_same_as_javac, files};

const FIELDS: usize = 1500;
const INTEGER_TYPES: [&str; 5] = ["byte", "short", "char", "int", "long"];

struct Generator(Rng);

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    /// Brackets come and go, which tests precedence.
    fn integer(&mut self, depth: u32) -> String {
        match if depth == 0 { self.0.u8(..4) } else { self.0.u8(4..10) } {
            0 => self.0.u8(..70).to_string(),
            1 => format!("{:#x}", self.0.u32(..)),
            2 => format!("{}L", self.0.i64(0..)),
            3 => self.pick(&["'a'", "Integer.MIN_VALUE", "Long.MIN_VALUE", "Byte.MAX_VALUE", "(short) 300"]).to_owned(),
            4 => format!("{} ({})", self.pick(&["-", "+", "~"]), self.integer(depth - 1)),
            5 => format!("({}) ({})", self.pick(&INTEGER_TYPES), self.number(depth - 1)),
            6 => format!("({} ? {} : {})", self.boolean(depth - 1), self.integer(depth - 1), self.integer(0)),
            _ => {
                let operator = self.pick(&["+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^"]);
                format!("{} {operator} {}", self.integer(depth - 1), self.integer(depth - 1))
            }
        }
    }

    fn number(&mut self, depth: u32) -> String {
        match self.0.u8(..if depth == 0 { 4 } else { 7 }) {
            0 => format!("({})", self.integer(depth)),
            1 => format!("{}e{}f", self.0.u16(..), self.0.i8(-30..30)),
            2 => format!("{:e}", self.0.f64() * 10_f64.powi(self.0.i32(-9..12))),
            3 => format!("0x{:x}.{:x}p{}", self.0.u8(1..), self.0.u128(..), self.0.i16(-1074..1000)),
            4 => format!("({}) ({})", self.pick(&["float", "double"]), self.number(depth - 1)),
            _ => format!(
                "{} {} {}",
                self.number(depth - 1),
                self.pick(&["+", "-", "*", "/", "%"]),
                self.number(depth - 1)
            ),
        }
    }

    fn boolean(&mut self, depth: u32) -> String {
        match if depth == 0 { 0 } else { self.0.u8(1..4) } {
            0 => self.pick(&["true", "false", "!true"]).to_owned(),
            1 => {
                let operator = self.pick(&["&&", "||", "&", "|", "^", "==", "!="]);
                format!("({}) {operator} ({})", self.boolean(depth - 1), self.boolean(depth - 1))
            }
            _ => {
                let operator = self.pick(&["<", "<=", ">", ">=", "==", "!="]);
                format!("{} {operator} {}", self.number(depth - 1), self.number(depth - 1))
            }
        }
    }
}

#[test]
fn random_constants_have_the_values_that_javac_gives_them() {
    let jdk = test_support::installed_jdks().into_iter().max_by_key(|jdk| jdk.version()).unwrap();
    // Earlier versions print some floating-point numbers with a digit too many.
    let prints_shortest = jdk.version() >= 19;
    let mut generator = Generator(Rng::with_seed(1));
    let mut text = String::from("interface Random {\n");
    for index in 0..FIELDS {
        let (ty, value) = match index % 5 {
            0 => ("long", generator.integer(3)),
            1 => ("double", generator.number(3)),
            2 => ("boolean", generator.boolean(3)),
            3 if prints_shortest => ("String", format!("\"\" + ({})", generator.number(2))),
            _ => ("String", format!("\"\" + ({})", generator.integer(2))),
        };
        text += &format!("    {ty} F{index} = {value};\n");
    }
    assert_eq!(assert_same_as_javac(&jdk, &["-nowarn"], files(&[("Random.java", &(text + "}"))])), 1);
}
