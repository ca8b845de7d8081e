//! `xbase repl`, from a pipe and through a pseudo-terminal.

use std::fs::File;

use crate::support::{Outcome, Project};

fn piped(input: impl AsRef<[u8]>) -> Outcome {
    let project = Project::new(&[]);
    project.write("input", input);
    let mut command = project.xbase_command(&["repl", "--message-format", "short"]);
    Outcome::of(command.stdin(File::open(project.path("input")).unwrap()))
}

/// Lines that start with `> ` are typed, and the others printed.
#[track_caller]
fn check(transcript: &str) {
    let lines = || transcript.lines().map(str::trim_start);
    let input: String = lines().filter_map(|line| Some(line.strip_prefix("> ")?.to_owned() + "\n")).collect();
    let expected: Vec<_> = lines().filter(|line| !line.starts_with("> ")).collect();
    assert_eq!(piped(input).succeeds().lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_machine_is_kept() {
    check(
        r#"> machine Lamp {
        >     event press
        >     state Dark { on press -> Lit }
        >     state Lit
        > }
        defined Lamp
        > #[new Lamp].map[press -> isIn(Lamp.State.Dark)].head.toString
        $1: String = "true->false""#,
    );
}

#[test]
fn destructured_variables_are_kept() {
    check(
        r#"> record Point(int x, int y)
        defined Point
        > var (count, (x, _)) = (1L, new Point(2, 3))
        count: long = 1
        x: int = 2
        > val t = (count += x, 'a')
        t: (long, String) = (3, a)
        > { val (_hidden, _) = (0, 0) }  val z = 0
        z: int = 0
        > val (_, y) = new Point(x, t[1].length)
        y: int = 1"#,
    );
}

#[test]
fn exact_numbers_keep_their_ranges() {
    check(
        "> val number[-1|9]{2} a = 2
        a: number[-1|9]{2} = 2.00
        > var b = #[a + 1].head
        b: number[-inf|inf]{2} = 3.00
        > b + a * a
        $1: number[-inf|inf]{4} = 7.0000",
    );
}

#[test]
fn variables_and_results_keep_their_static_types() {
    check(
        r#"> val names = newArrayList  names += 'Ada'
        names: ArrayList<String> = [Ada]
        $1: boolean = true
        > var count = 1L
        count: long = 1
        > for (name : names) count += name.length
        > val Object thing = names.head
        thing: Object = "Ada"
        > if (thing instanceof String) thing.length + count else 0L
        $2: long = 7
        > #[1, 2].map[it + $2].toList -> #[3].fold(1)[$0 + $1]
        $3: Pair<List<Long>, Integer> = [8, 9]->4
        > val twice = [int n | 2 * n]  twice.apply(1) > 0
        twice: (int)=>int = closure
        $4: boolean = true
        > val count = 'x'.repeat(twice.apply(1)).toCharArray
        count: char[] = [x, x]
        > :type count.length / 0
        int
        > print('open line')
        open line
        $5: String = "open line""#,
    );
}

#[test]
fn classes_are_used_extended_and_replaced_by_later_inputs() {
    check(
        r#"> abstract class Shape {
        >     protected val String name
        >     new(String name) { this.name = name }
        >     def double area()
        >     override toString() { name + area }
        > }
        defined Shape
        > class Square extends Shape { new() { super('square') } override area() { name.length } }
        defined Square
        > val old = new Square
        old: Square = square6.0
        > class Square { override toString() { 'other' } }
        defined Square
        > new Square -> old.area
        $1: Pair<Square, Double> = other->6.0
        > @java.lang.annotation.Retention(RUNTIME)
        > annotation Tag { String value = 'x' }
        defined Tag
        > interface Named { def String name() }
        defined Named
        > @Tag
        > @SuppressWarnings('all')
        > record Pet(String name) implements Named {
        >     def loud() { name.toUpperCase }
        > }
        defined Pet
        > new Pet('rex').loud + Pet.getAnnotation(Tag).value
        $2: String = "REXx"
        > package class Unseen {}"#,
    );
}

#[test]
fn anonymous_classes_templates_and_providers_see_earlier_inputs() {
    check(
        r#"> val start = 3
        start: int = 3
        > val counter = new Runnable {
        >     var n = start
        >     override run() { n += 1 }
        >     override toString() { 'at ' + n }
        > }
        counter: Runnable = at 3
        > counter.run  counter
        $1: Runnable = at 4
        > print('''
        >     «FOR n : 2..start»
        >         it's «n»
        >     «ENDFOR»
        > ''').length
        it's 2
        it's 3
        $2: int = 14
        > extension val text = new StringBuilder('abc')
        text: StringBuilder = "abc"
        > 1.charAt
        $3: char = b"#,
    );
}

#[test]
fn declarations_and_imports_last_until_they_are_replaced() {
    check(
        r#"> import java.time.*
        > record Task(String name, Duration time)
        defined Task
        > def describe(Task it) {
        >     name + ' ' +
        >         time.toMinutes
        > }
        defined describe
        > val task = new Task('tea', Duration.ofMinutes(4))
        task: Task = Task[name=tea, time=PT4M]
        > def describe(Task it) { name }
        defined describe
        > static var done = 0
        defined done
        > done++  task.describe + done
        $1: String = "tea1"
        > enum Task { REST }
        defined Task
        > def task() { Task.REST }  task
        defined task
        $2: Task = REST
        > task.ordinal
        $3: int = 0"#,
    );
}

#[test]
fn errors_and_exceptions_lose_nothing_but_fail_a_pipe() {
    let outcome = piped(
        "var n = 1\nn.lenght\nval m = 2  n = 5  val lost = 1 / (n - 5)\nstatic val BAD = 1 / 0\nBAD\nlost\n:what\n\
         def int deep() { deep + 1 }\ndeep\nm = 1\nm + n\n(1 +",
    );
    assert!(outcome.stdout.ends_with("$1: int = 7\n"), "{outcome:#?}");
    let messages = outcome.exits(1, "input2:1:3: error[E0102]");
    for expected in
        ["ArithmeticException", "`BAD` is not known", "`lost` is not known", ":what", "StackOverflow", "E0401", "E000"]
    {
        assert!(messages.contains(expected), "{expected}: {messages}");
    }
}

#[test]
fn a_pipe_may_hold_text_as_people_save_it() {
    let utf16: Vec<u8> = "\u{FEFF}'é'.length\r\n\r\n2".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [&utf16[..], b"'\xE9'.length\r2\r"] {
        assert_eq!(piped(input).succeeds(), "$1: int = 1\n$2: int = 2\n");
    }
    piped(b"\xCA\xFE\0\n").exits(2, "binary data");
}

#[test]
fn the_jvm_has_the_class_path_and_gives_the_exit_status() {
    let project = Project::new(&[("Lib.xbase", "def answer() { 42 }"), ("input", "System.exit(Lib.answer)\n1")]);
    project.xbase(&["build", "Lib.xbase", "-o", "lib.jar"]).succeeds();
    let mut command = project.xbase_command(&["repl", "-cp", "lib.jar"]);
    let outcome = Outcome::of(command.stdin(File::open(project.path("input")).unwrap()));
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(42), ""));
}

#[cfg(unix)]
mod terminal {
    use std::io::{Read, Write};
    use std::sync::mpsc::{self, Receiver};
    use std::time::Duration;

    use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};

    use crate::support::{Project, xbase_binary};

    /// Only so that a REPL that hangs fails the test.
    const PATIENCE: Duration = Duration::from_secs(60);
    const CONTROL_C: &str = "\x03";
    const CONTROL_D: &str = "\x04";
    const UP: &str = "\x1b[A";

    struct Terminal {
        process: Box<dyn Child + Send + Sync>,
        keys: Box<dyn Write + Send>,
        output: Receiver<Vec<u8>>,
        unread: String,
    }

    impl Terminal {
        fn open(project: &Project) -> Terminal {
            let pair = native_pty_system().openpty(PtySize { cols: 200, ..PtySize::default() }).unwrap();
            let mut command = CommandBuilder::new(xbase_binary());
            command.arg("repl");
            command.env("TERM", "xterm");
            command.env("XDG_STATE_HOME", project.path("state"));
            let process = pair.slave.spawn_command(command).unwrap();
            let (mut screen, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
            std::thread::spawn(move || {
                let mut buffer = [0; 4096];
                while let Ok(length @ 1..) = screen.read(&mut buffer) {
                    _ = sender.send(buffer[..length].to_vec());
                }
            });
            let mut terminal =
                Terminal { process, keys: pair.master.take_writer().unwrap(), output, unread: String::new() };
            terminal.shows("xbase> ");
            terminal
        }

        fn press(&mut self, keys: &str) -> &mut Terminal {
            self.keys.write_all(keys.as_bytes()).unwrap();
            self
        }

        #[track_caller]
        fn shows(&mut self, text: &str) -> &mut Terminal {
            while !self.unread.contains(text) {
                let more =
                    self.output.recv_timeout(PATIENCE).unwrap_or_else(|_| panic!("no {text} in {:?}", self.unread));
                self.unread += &String::from_utf8_lossy(&more);
            }
            self.unread.drain(..self.unread.find(text).unwrap() + text.len());
            self
        }

        #[track_caller]
        fn answers(&mut self, text: &str) {
            self.shows(text).shows("xbase> ");
        }
    }

    impl Drop for Terminal {
        fn drop(&mut self) {
            _ = self.process.kill();
        }
    }

    #[test]
    fn lines_are_edited_completed_and_remembered() {
        let project = Project::new(&[]);
        let mut terminal = Terminal::open(&project);
        terminal.press("val greeting = #[\r'hello'\r]\r").answers("greeting: List<String> = [hello]");
        terminal.press("gree\t.hea\t.toFirstU\t\r").answers("$1: String = \"Hello\"");
        terminal.press(":ty\tgreeting.map[leng\t]\r").answers("List<Integer>");
        terminal.press("greeting.isNullO\t").press(CONTROL_C).shows("\r\n").shows("xbase> ");
        terminal.press("greeting.lenght\r").answers("E0102");
        terminal.press("6 * 7\r").answers("$2: int = 42");
        terminal.press(UP).press(" + 1\r").answers("$3: int = 43");
        assert!(terminal.press(CONTROL_D).process.wait().unwrap().success());

        Terminal::open(&project).press(UP).press("\r").answers("$1: int = 43");
    }

    #[test]
    fn control_c_ends_what_runs_and_keeps_the_variables() {
        let project = Project::new(&[]);
        let mut terminal = Terminal::open(&project);
        terminal.press("var n = 0\r").answers("n: int = 0");
        for endless in [
            "while (true) {}",
            "while (true) try { while (true) continue } finally { continue }",
            "while (true) try { while (true) {} } catch (Throwable caught) {}",
            "java.util.stream.Stream.generate[1].forEach[]",
            "Thread.sleep(Long.MAX_VALUE)",
            "new java.util.concurrent.Semaphore(0).acquireUninterruptibly",
        ] {
            terminal.press(&format!("n++ println('go' + 'ing') {endless}\r")).shows("going");
            terminal.press(CONTROL_C).answers("interrupted");
        }
        terminal.press("n >= 4\r").answers("$1: boolean = true");
    }
}

#[test]
fn common_classes_need_no_import_and_give_way_to_any_other() {
    check(
        r#"> val List<BigDecimal> all = new ArrayList(#[1.5bd])
        all: List<BigDecimal> = [1.5]
        > import java.sql.*
        > Date.name + ' ' + Pattern.name
        $1: String = "java.sql.Date java.util.regex.Pattern"
        > record Path(int steps)
        defined Path
        > new Path(2).steps
        $2: int = 2"#,
    );
}

#[test]
fn variables_are_listed_as_they_are_now_and_can_be_forgotten() {
    check(
        "> val all = <Integer>newArrayList  var ^if = 1
        all: ArrayList<Integer> = []
        if: int = 1
        > all += 2
        $1: boolean = true
        > :vars
        all: ArrayList<Integer> = [2]
        if: int = 1
        $1: boolean = true
        > :reset
        > :vars
        > 3
        $1: int = 3",
    );
    piped("def f() { 1 }\n:reset\nf\n").exits(1, "E0101");
}

#[test]
fn a_file_is_loaded_as_one_input_and_keeps_its_name_in_messages() {
    let project = Project::new(&[
        ("my lib.xbase", "def twice(int n)\n{ 2 * n }\nval four = 2.twice"),
        ("Bad.xbase", "\nnothing"),
    ]);
    project.write("input", ":load my lib.xbase\n:load Bad.xbase\n:load absent.xbase\n:load\nfour.twice\n");
    let mut command = project.xbase_command(&["repl", "--message-format", "short"]);
    let outcome = Outcome::of(command.stdin(File::open(project.path("input")).unwrap()));
    assert_eq!(outcome.stdout, "defined twice\nfour: int = 4\n$1: int = 8\n");
    let errors = outcome.exits(1, "Bad.xbase:2:1");
    assert!(errors.contains("cannot read absent.xbase") && errors.contains(":load needs"), "{errors}");
}
