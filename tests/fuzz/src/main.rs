fn main() -> std::process::ExitCode {
    test_fuzz::run_command()
}
