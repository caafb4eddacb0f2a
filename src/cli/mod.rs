//! Arguments, messages, progress and exit codes.

mod args;
mod check;
mod curves;
mod dialog;
mod input;
mod listing;
mod logarithms;
mod look;
mod output;
mod parse;
mod pieces;
mod progress;
mod reading;
mod render;
mod requirement;
mod sample;
mod signals;
mod study;
mod tabulate;
mod varied;
#[cfg(windows)]
mod windows;

use std::io::Write;
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, Styles};
use clap::{CommandFactory, Parser};

use crate::curve::nearest;
use crate::scene::{BUILT_IN, Override};
use crate::table::Wording;
use crate::window;
use crate::work::Bound;
use args::{Cli, Command};
use look::Look;
use output::{Failure, printing, tell, writing_to};
use reading::Reading;

const HOW_TO_LIFT: &str =
    "allow more with `--max-memory 4`, or any amount with `--max-memory none`";

/// Runs the command line.
pub fn main() -> ExitCode {
    #[cfg(windows)]
    windows::join_terminal();
    match dialog::showing_panics(|| parse_arguments().and_then(run)) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Unmet) => ExitCode::from(1),
        Err(Failure::Message(message)) => signals::exit_with(&message),
    }
}

/// Parses the arguments. Clap would read a misspelt or forgotten command as the name of an input
/// and complain about the rest, so those mistakes get a message of our own.
fn parse_arguments() -> Result<Cli, Failure> {
    let error = match Cli::try_parse() {
        Ok(cli) => return Ok(cli),
        Err(error) => error,
    };
    let words: Vec<String> = (std::env::args_os().skip(1))
        .map(|word| word.to_string_lossy().into())
        .collect();
    let cli = Cli::command();
    let commands = || cli.get_subcommands().map(clap::Command::get_name);
    let first = words.first().map_or("", String::as_str);
    // Clap would print an argument's control characters as they are, among those of its own colours.
    if words.iter().any(|word| word.contains(char::is_control))
        && error.use_stderr()
        && let Err(plain) = Cli::command().styles(Styles::plain()).try_get_matches()
    {
        let message = plain.render().ansi().to_string();
        return Err(Failure::of(
            message.trim_start_matches("error: ").trim_end(),
        ));
    }
    if !error.use_stderr() {
        // `exit` would hide a failure to print the help.
        error.print()?;
        std::io::stdout().flush()?;
        std::process::exit(error.exit_code());
    }
    if first == "help" || commands().any(|name| name == first) {
        error.exit();
    }
    let is_input = first.starts_with('-')
        || first.contains('.')
        || BUILT_IN.iter().any(|scene| scene.name == first);
    let advice = if let Some(name) = commands().find(|name| words.iter().any(|word| word == name)) {
        format!("the command comes first, as in `fairline {name} INPUT …`")
    } else if let Some(near) = nearest(first, commands()).filter(|_| !is_input) {
        format!("there is no command `{first}`; did you mean `{near}`?")
    } else if words.iter().any(|word| word == "-o" || word == "--output") {
        "to write a file, use `fairline render INPUT -o FILE`".into()
    } else {
        dialog::show_if_unseen(&error);
        error.exit()
    };
    Err(advice.into())
}

fn run(cli: Cli) -> Result<(), Failure> {
    let overseer = oversee();
    match cli.command {
        None => explore(cli, overseer),
        Some(Command::Render(args)) => render::run(&args),
        Some(Command::Sample(args)) => printing(|out| sample::run(&args, out)),
        Some(Command::Check(args)) => printing(|out| check::run(&args, out)),
        Some(Command::Study(args)) => printing(|out| study::run(&args, out)),
        Some(Command::Pieces(args)) => printing(|out| pieces::run(&args, out)),
        Some(Command::Methods { name }) => printing(|out| listing::methods(name, out)),
        Some(Command::Scenes { name, output }) => {
            let print = |out: &mut dyn Write| listing::scenes(name.as_deref(), out);
            match output {
                Some(path) => writing_to(&path, print),
                None => printing(print),
            }
        }
        Some(Command::Completions { shell }) => printing(|out| completions(shell, out)),
    }
}

/// Starts a thread that shows progress, and that ends a command which has passed its bound. It stops
/// when the result is dropped.
fn oversee() -> Sender<()> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        while receiver.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
            if let Some(refusal) = Bound::refusal() {
                signals::exit_with(&format!("{refusal}\nhelp: {HOW_TO_LIFT}"));
            }
            progress::due_line().inspect(|line| tell("progress", line));
        }
    });
    sender
}

fn explore(cli: Cli, overseer: Sender<()>) -> Result<(), Failure> {
    let has_flags =
        cli.time.is_some() || cli.reading != Reading::default() || cli.look != Look::default();
    if cli.input.is_none() && has_flags {
        return Err(Failure::of(
            "these flags need an INPUT: a scene, a table or a built-in scene's name",
        ));
    }
    let mut launch = window::Launch {
        input: None,
        seconds: cli.time,

        bound: Bound::default(),
    };
    if let Some(path) = &cli.input {
        let input = input::Input::new(path, &cli.reading, &cli.look)?;
        launch.bound = input.bound();
        let load = move |errors| input.load_worded(Override::Start, Wording::Buttons, errors);
        // Only an error that keeps the window from opening is shown in the terminal.
        let first = launch.input.insert(load(Wording::Flags)?);
        first.reload = Some(std::sync::Arc::new(move || load(Wording::Buttons)));
    }
    // The window must outlive a scene that is too large, so it keeps to the bound in its own way.
    Bound::NONE.enforce();
    drop(overseer);
    signals::exit_at_once();
    window::run(launch).map_err(Failure::of)
}

fn completions(shell: clap_complete::Shell, out: &mut dyn Write) -> Result<(), Failure> {
    let names = PossibleValuesParser::new(BUILT_IN.iter().map(|scene| scene.name));
    let mut command = Cli::command().mut_subcommand("scenes", |scenes| {
        scenes.mut_arg("name", |name| name.value_parser(names))
    });
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "fairline", &mut script);
    Ok(out.write_all(&script)?)
}
