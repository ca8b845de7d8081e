//! Random tables. Most are right by construction, and many of those are then changed a little.

use fastrand::Rng;

use super::model::{Formula, Kind, read};

pub(super) struct Table<'a> {
    pub(super) columns: Vec<&'a Kind>,
    pub(super) rows: Vec<Formula>,
    pub(super) has_subjects: bool,
    pub(super) has_default: bool,
}

impl<'a> Table<'a> {
    pub(super) fn random(random: &mut Rng, kinds: &'a [Kind]) -> Table<'a> {
        let columns: Vec<&Kind> = (0..random.usize(1..=3)).map(|_| &kinds[random.usize(..kinds.len())]).collect();
        let mut maker = Maker { random, columns: &columns };
        let has_subjects = maker.random.u8(..3) > 0;
        let mut rows = if has_subjects || maker.random.bool() { maker.cell_rows() } else { maker.condition_rows() };
        if rows.len() > 1 && random.u8(..4) == 0 {
            rows.swap_remove(random.usize(..rows.len()));
        }
        random.shuffle(&mut rows);
        Table { columns, rows, has_subjects, has_default: random.u8(..4) == 0 }
    }

    pub(super) fn head_of(&self, row: usize) -> String {
        let row = &self.rows[row];
        format!("case {}", if self.has_subjects { row.as_cells(0) } else { row.as_condition() })
    }

    /// One line. It yields the number of the row, or -1. A body that is no literal takes another way through the compiler.
    pub(super) fn function(&self, name: usize) -> String {
        let parameters = self.columns.iter().enumerate().map(|(column, kind)| format!("{} c{column}", kind.ty));
        let subjects = (0..self.columns.len()).filter(|_| self.has_subjects).map(|column| format!("c{column}"));
        let body = |value: isize| if name.is_multiple_of(2) { format!("{value}") } else { format!("same({value})") };
        let rows = (0..self.rows.len()).map(|row| format!("{} : {}", self.head_of(row), body(row as isize)));
        let rows: Vec<String> = rows.chain(self.has_default.then(|| format!("default : {}", body(-1)))).collect();
        let [parameters, subjects] = [Vec::from_iter(parameters), Vec::from_iter(subjects)].map(|it| it.join(", "));
        format!("def int t{name}({parameters}) {{ decide {subjects} {{ {} }} }}\n", rows.join("  "))
    }
}

struct Maker<'a> {
    random: &'a mut Rng,
    columns: &'a [&'a Kind],
}

const ANYTHING: Formula = Formula::All(Vec::new());

fn compare(column: usize, operator: &'static str, constant: &'static str) -> Formula {
    Formula::Compare(column, operator, constant, read(constant))
}

impl Maker<'_> {
    fn cell_rows(&mut self) -> Vec<Formula> {
        let mut rows = Vec::new();
        self.divide(vec![None; self.columns.len()], &mut rows);
        for _ in 0..self.random.choice([0, 0, 0, 1, 1, 4]).unwrap() {
            let (row, column) = (self.random.usize(..rows.len()), self.random.usize(..self.columns.len()));
            rows[row][column] = Formula::Any((0..self.random.usize(1..=2)).map(|_| self.pattern(column)).collect());
        }
        rows.into_iter().map(Formula::All).collect()
    }

    /// Splits a row in a column that it has not used yet.
    fn divide(&mut self, cells: Vec<Option<Formula>>, rows: &mut Vec<Vec<Formula>>) {
        let column = self.random.usize(..cells.len());
        if cells[column].is_some() {
            return rows.push(cells.into_iter().map(|cell| cell.unwrap_or(Formula::Any(vec![ANYTHING]))).collect());
        }
        let mut groups = vec![Vec::new(); self.random.usize(2..=4)];
        for pattern in self.partition(column) {
            let group = self.random.usize(..groups.len());
            groups[group].push(pattern);
        }
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            let mut narrower = cells.clone();
            narrower[column] = Some(Formula::Any(group));
            self.divide(narrower, rows);
        }
    }

    /// Patterns of which each value matches one.
    fn partition(&mut self, column: usize) -> Vec<Formula> {
        let mut ends = [self.constant(column), self.constant(column)];
        ends.sort_by_key(|constant| read(constant));
        let [low, high] = ends;
        let test = |operator, constant| compare(column, operator, constant);
        let mut patterns = match self.random.u8(..4) {
            0 => return vec![test("==", low), test("!=", low)],
            1 => vec![test("<", low), test("==", low), test(">", low)],
            2 => vec![test("<", low), Formula::All(vec![test(">=", low), test("<", high)]), test(">=", high)],
            _ => vec![test("<", low), Formula::All(vec![test(">=", low), test("<=", high)]), test(">", high)],
        };
        patterns.extend(self.columns[column].is_optional().then(|| test("==", "null")));
        patterns
    }

    fn constant(&mut self, column: usize) -> &'static str {
        self.random.choice(&self.columns[column].constants).unwrap()
    }

    fn pattern(&mut self, column: usize) -> Formula {
        match self.random.u8(..8) {
            0 => ANYTHING,
            1 if self.columns[column].is_optional() => {
                compare(column, self.random.choice(["==", "!="]).unwrap(), "null")
            }
            2 => Formula::All([">=", "<="].map(|operator| compare(column, operator, self.constant(column))).into()),
            _ => {
                let operator = self.random.choice(["==", "!=", "<", "<=", ">", ">="]).unwrap();
                compare(column, operator, self.constant(column))
            }
        }
    }

    fn condition_rows(&mut self) -> Vec<Formula> {
        let [first, second] = [self.condition(2), self.condition(2)];
        let not = |formula: &Formula| Formula::Not(Box::new(formula.clone()));
        let rest = not(&Formula::Any(vec![first.clone(), second.clone()]));
        let middle = if self.random.u8(..4) == 0 { second } else { Formula::All(vec![second, not(&first)]) };
        vec![first, middle, rest]
    }

    fn condition(&mut self, depth: usize) -> Formula {
        match if depth == 0 { 0 } else { self.random.u8(..4) } {
            0 => {
                let column = self.random.usize(..self.columns.len());
                self.pattern(column)
            }
            1 => Formula::Not(Box::new(self.condition(depth - 1))),
            2 => Formula::All(vec![self.condition(depth - 1), self.condition(depth - 1)]),
            _ => Formula::Any(vec![self.condition(depth - 1), self.condition(depth - 1)]),
        }
    }
}
