//! Random machines and sequences of events agree with a plain interpreter. `XBASE_PROPERTY_CASES` gives their number.

mod chart;
mod interpreter;

use std::env;

use fastrand::Rng;
use xbase_compiler::{Compiler, Host, Restrictions, Source};

use self::chart::{Chart, EVENTS, Input};
use self::interpreter::Interpreter;
use crate::jvm::Jvm;

const BATCH: usize = 100;

/// Each input adds what it yields to the log, and then the state and the variable.
const PRELUDE: &str = "
import java.time.Duration
import static xbase.state.Transactions.atomically
static val LOG = new StringBuilder
static val CLOCK = new xbase.state.ManualClock
def void step(()=>Object input, ()=>Object look) {
    val result = try input.apply catch (ArithmeticException e) 'threw'
    LOG.append(' =' + result + ' ' + look.apply + ';')
}
def undone(()=>Object work) { try atomically[| work.apply  throw new Error] catch (Error e) 'undone' }
";

fn driver(name: &str, inputs: &[Input]) -> String {
    let step = |input: &Input| format!("step([| {}], look)\n", input.text());
    let steps: String = inputs.iter().map(step).collect();
    let look = "[| m.state + ' ' + m.count + ' ' + State.values.filter[m.isIn(it)].size]"
        .replace("State.", &format!("{name}.State."));
    format!("def drive{name}() {{\nval m = new {name}(CLOCK)\nval look = {look}\n{steps}LOG.append('\\n')\n}}\n")
}

#[test]
fn random_machines_agree_with_a_plain_interpreter() {
    let count: usize = env::var("XBASE_PROPERTY_CASES").map_or(2 * BATCH, |count| count.parse().unwrap());
    let (compiler, mut jvm) = (Compiler::builder().build().unwrap(), Jvm::start(&[]));
    let mut all_logs = String::new();
    for seed in 0..count.div_ceil(BATCH) {
        let mut random = Rng::with_seed(seed as u64);
        let (mut texts, mut expected) = (Vec::new(), Vec::new());
        for number in 0..BATCH {
            let (name, chart) = (format!("M{number}"), Chart::random(&mut random));
            let inputs: Vec<Input> = (0..20).map(|_| Input::random(&mut random, EVENTS)).collect();
            texts.push(chart.text(&name) + &driver(&name, &inputs));
            expected.push(Interpreter::log_of(&chart, &inputs));
        }
        let calls: String = (0..BATCH).map(|number| format!("driveM{number}()\n")).collect();
        let source = Source::new("Case.xbase", format!("{PRELUDE}{}{calls}LOG.toString", texts.concat()));
        let compilation = compiler.compile(&[source]);
        assert!(
            !compilation.has_errors(),
            "seed {seed}: {:?}",
            compilation.units[0].diagnostics.iter().find(|it| it.is_error())
        );
        let logs = jvm.run(&compilation, Some("Case")).unwrap().text;
        assert_eq!(logs.lines().count(), BATCH, "seed {seed}: {logs}");
        for ((log, expected), text) in logs.lines().zip(&expected).zip(&texts) {
            assert_eq!(log, expected, "seed {seed}:\n{text}");
        }
        all_logs += &logs;
    }
    let shares = ["=true", "=false", "=threw", "=undone"].map(|outcome| all_logs.matches(outcome).count());
    println!("{count} machines; inputs that fired, did not, threw and were undone: {shares:?}");
    assert!(shares.iter().all(|&share| share > count / 4), "{shares:?}");
}

#[test]
fn a_machines_code_is_held_to_the_allow_list() {
    let compiler = Compiler::builder().build().unwrap();
    let codes = |guard: &str| {
        let text = format!(
            "machine M {{ event go  state A {{ on go if ({guard}) -> A }} }}  val m = new M  m.go  m.isIn(m.state)"
        );
        let host = Host::new().restrict(Restrictions::new().allow_basics().budget(100));
        let expression = compiler.compile_expression(&Source::new("Rule.xbase", text), &host);
        Vec::from_iter(expression.diagnostics.iter().map(|diagnostic| diagnostic.code.id))
    };
    assert_eq!(codes("timeInState >= 0"), [""; 0]);
    assert_eq!(codes("new Thread().alive").first(), Some(&"E0120"));
}
