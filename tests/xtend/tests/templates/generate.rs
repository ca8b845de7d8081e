//! Random templates, tidy and untidy, over the fields of `Values.xtend`.

use fastrand::Rng;

const VALUES: [&str; 15] = [
    "one",
    "comma",
    "lines",
    "ended",
    "blank",
    "none",
    "indented",
    "returns",
    "empty",
    "number",
    "object",
    "sequence",
    "concatenation",
    "client",
    "if (yes) '''t '''",
];
const DEEPEST: usize = 3;

/// What stands between the quotes.
pub(crate) fn template(seed: u64) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), text: String::new() };
    let depth = generator.random.usize(1..DEEPEST);
    generator.body(depth, 1);
    // Not both kinds in one template: there Eclipse's comments run on to the next carriage return.
    if generator.chance(10) { generator.text.replace('\n', "\r\n") } else { generator.text }
}

struct Generator {
    random: Rng,
    text: String,
}

impl Generator {
    fn body(&mut self, depth: usize, level: usize) {
        let is_tidy = self.chance(65);
        if is_tidy {
            self.write_any(&["", "", "", " "]);
            self.new_line(level);
        }
        for position in 0..self.random.usize(..5) {
            if position > 0 && self.chance(65) {
                let further = usize::from(self.chance(25));
                self.new_line(level + further);
            }
            if self.chance(10) {
                self.write_any(&["«»", "««« note\n", "««« note\n  "]);
            }
            self.part(depth, level);
        }
        if self.chance(if is_tidy { 90 } else { 15 }) {
            self.new_line(level - 1);
        }
    }

    fn part(&mut self, depth: usize, level: usize) {
        match self.random.usize(..if depth < DEEPEST { 100 } else { 60 }) {
            0..25 => self.write_any(&["a", "b ", " c", "d e"]),
            25..50 => {
                self.text += "«";
                self.write_any(&VALUES);
                self.text += "»";
            }
            50..60 => self.write_any(&[" ", "\n", "\n\n", "««« note\n"]),
            60..80 => self.conditional(depth + 1, level + 1),
            _ => self.repetition(depth + 1, level + 1),
        }
    }

    fn conditional(&mut self, depth: usize, level: usize) {
        self.write_any(&["«IF yes»", "«IF yes»", "«IF no»"]);
        self.body(depth, level);
        if self.chance(25) {
            self.write_any(&["«ELSEIF yes»", "«ELSEIF no»"]);
            self.body(depth, level);
        }
        if self.chance(40) {
            self.text += "«ELSE»";
            self.body(depth, level);
        }
        self.text += "«ENDIF»";
    }

    fn repetition(&mut self, depth: usize, level: usize) {
        self.text += &format!("«FOR item{depth} : ");
        self.write_any(&["pair", "pair", "pair", "nothing"]);
        for clause in [" BEFORE ", " SEPARATOR ", " AFTER "] {
            if self.chance(35) {
                self.text += clause;
                self.write_any(&VALUES);
            }
        }
        self.text += "»";
        self.body(depth, level);
        self.text += "«ENDFOR»";
    }

    fn new_line(&mut self, level: usize) {
        self.text += "\n";
        match self.random.usize(..100) {
            0..60 => self.text += &"  ".repeat(level),
            60..95 => self.text += &" ".repeat(self.random.usize(..9)),
            _ => self.write_any(&["\t", "\t ", " \t", "\t\t"]),
        }
    }

    fn write_any(&mut self, choices: &[&str]) {
        self.text += choices[self.random.usize(..choices.len())];
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.random.usize(..100) < percent
    }
}
