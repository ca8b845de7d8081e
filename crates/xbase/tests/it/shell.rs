//! `xbase completions` and `xbase man`

use crate::support::Project;

#[cfg(unix)]
#[test]
fn bash_completes_commands_flags_and_values() {
    let project = Project::new(&[]);
    project.write("script", project.xbase(&["completions", "bash"]).succeeds());
    let complete = |line: &str| {
        let program = format!(
            r#". ./script; COMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _xbase xbase "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD - 1]}}"; echo "${{COMPREPLY[@]}}""#
        );
        crate::support::Outcome::of(project.command("bash").args(["-c", &program])).succeeds()
    };
    assert_eq!(complete("xbase bu"), "build\n");
    assert_eq!(complete("xbase fmt --ch"), "--check\n");
    assert_eq!(complete("xbase check --message-format j"), "json\n");
}

#[test]
fn other_shells_get_their_scripts() {
    let project = Project::new(&[]);
    for (shell, start) in
        [("zsh", "#compdef xbase"), ("fish", "complete -c xbase"), ("powershell", "Register-Argument")]
    {
        let script = project.xbase(&["completions", shell]).succeeds();
        assert!(script.contains(start) && script.contains("deny-warnings"), "{script}");
    }
    project.xbase(&["completions", "csh"]).exits(2, "possible values: bash");
}

#[test]
fn the_manual_page_has_every_command_with_its_flags() {
    let project = Project::new(&[]);
    let (page, help) = (project.xbase(&["man"]).succeeds().replace("\\-", "-"), project.xbase(&["-h"]).succeeds());
    assert_eq!(page.matches(".TH xbase 1").count(), 1);
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<&str> = rows.map_while(|row| row.split_whitespace().next()).filter(|&it| it != "help").collect();
    assert!(commands.contains(&"fmt"));
    for command in commands {
        let (_, rest) = page.split_once(&format!(".SH \"XBASE {}\"", command.to_uppercase())).expect(command);
        let (section, usage) = (rest.split(".SH").next().unwrap(), project.xbase(&[command, "-h"]).succeeds());
        let flags = usage.lines().filter_map(|row| row.trim_start().strip_prefix("--")?.split(' ').next());
        flags.for_each(|flag| assert!(section.contains(flag), "{command} --{flag}"));
    }
}
