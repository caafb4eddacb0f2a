//! A display of the test's own, with a pointer, a keyboard and screenshots.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::Folder;

/// The size of the window as it opens, so that it fills the screen with no window manager.
pub const WIDTH: usize = 1280;
pub const HEIGHT: usize = 760;

/// The longest wait. It allows for software rendering on a busy machine, and only a failure takes
/// it all.
const TIMEOUT: Duration = Duration::from_secs(120);

pub type Place = (f64, f64);

pub struct Process(pub Child);

impl Process {
    /// Waits until none of its threads has run for a while. An idle window uses no processor time, so it
    /// has then done all that it was asked to.
    #[cfg(target_os = "linux")]
    pub fn wait_until_idle(&self) {
        let nanoseconds_run = || {
            let threads = std::fs::read_dir(format!("/proc/{}/task", self.0.id())).unwrap();
            let of_each = threads.flatten().map(|thread| {
                let read =
                    |name| std::fs::read_to_string(thread.path().join(name)).unwrap_or_default();
                let is_waiting_its_turn =
                    read("stat").contains(") R ") || read("stat").contains(") D ");
                (!is_waiting_its_turn)
                    .then(|| read("schedstat").split(' ').next().map(str::to_owned))
            });
            of_each.collect::<Option<Vec<_>>>()
        };
        wait_for("the window to come to rest", || {
            let before = nanoseconds_run()?;
            std::thread::sleep(Duration::from_millis(350));
            (nanoseconds_run()? == before).then_some(())
        });
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[track_caller]
pub fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + TIMEOUT;
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(150));
    }
}

pub struct Screen {
    display: String,
    _server: Process,
}

impl Screen {
    pub fn new() -> Self {
        let size = format!("{WIDTH}x{HEIGHT}x24");
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                &size,
            ])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map(Process)
            .expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap())
            .read_line(&mut number)
            .unwrap();
        assert!(!number.is_empty(), "Xvfb did not start");
        Self {
            display: format!(":{}", number.trim()),
            _server: server,
        }
    }

    /// A program that uses this screen.
    pub fn program(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.env_remove("WAYLAND_DISPLAY").envs(self.settings());
        command
    }

    fn settings(&self) -> [(&str, &str); 3] {
        [
            ("DISPLAY", &self.display),
            ("FAIRLINE_OWN_DIALOGS", "1"),
            ("WINIT_X11_SCALE_FACTOR", "1"),
        ]
    }

    /// The binary, on this screen, with its state in the folder.
    pub fn command(&self, folder: &Folder, arguments: &str) -> Command {
        let mut command = folder.command();
        command
            .args(arguments.split_whitespace())
            .envs(self.settings());
        command.env("XDG_STATE_HOME", folder.path("state"));
        command
    }

    pub fn open(&self, folder: &Folder, arguments: &str) -> Process {
        self.start(&mut self.command(folder, arguments))
    }

    /// Starts the binary, and gives its window the keyboard.
    pub fn start(&self, command: &mut Command) -> Process {
        let app = Process(command.spawn().unwrap());
        let window = wait_for("a window", || self.window());
        self.xdotool(&format!("windowfocus --sync {window}"));
        self.see("the first frame", |shot| {
            shot.count(|&pixel| pixel != shot.0[0]) > 5_000
        });
        app
    }

    fn window(&self) -> Option<String> {
        let found = self.xdotool("search --onlyvisible --name Fairline");
        found.lines().next().map(str::to_owned)
    }

    pub fn xdotool(&self, arguments: &str) -> String {
        self.run_xdotool(&arguments.split(' ').collect::<Vec<_>>())
    }

    pub fn run_xdotool(&self, arguments: &[&str]) -> String {
        let output = self.program("xdotool").args(arguments).output();
        String::from_utf8(output.expect("xdotool is installed").stdout).unwrap()
    }

    #[track_caller]
    pub fn expect_title(&self, title: &str) {
        wait_for(title, || {
            let found = self.xdotool(&format!("getwindowname {}", self.window()?));
            (found.trim() == title).then_some(())
        });
    }

    /// Drags, and then takes the pointer and the selection off the canvas.
    pub fn drag(&self, from: Place, to: Place) {
        let go = |(x, y): Place| format!("mousemove {x:.0} {y:.0}");
        let (halfway, away) = (((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0), (600.0, 4.0));
        let steps = [
            go(from),
            "mousedown 1".into(),
            go(halfway),
            go(to),
            "mouseup 1".into(),
            go(away),
        ];
        self.xdotool(&steps.join(" "));
        self.xdotool("key Escape");
    }

    /// Presses the keys that open a dialog, and waits until it lies over the dimmed window.
    pub fn open_dialog(&self, keys: &str) {
        self.xdotool(&format!("key {keys}"));
        self.see("a dialog", |shot| {
            shot.is_dimmed() && shot.count(|p| p[0] > 240) > 20_000
        });
    }

    pub fn enter(&self, text: &str) {
        self.xdotool(&format!("type {text}"));
        self.xdotool("key Return");
    }

    /// Waits until the screen shows something, and returns that picture.
    #[track_caller]
    pub fn see(&self, what: &str, shows: impl Fn(&Screenshot) -> bool) -> Screenshot {
        let mut capture = Command::new("import");
        capture
            .args(["-silent", "-window", "root", "-depth", "8", "rgb:-"])
            .env("DISPLAY", &self.display);
        wait_for(what, || Some(Screenshot::from(&mut capture)).filter(&shows))
    }
}

/// A picture as large as the screen.
pub struct Screenshot(Vec<[u8; 3]>);

impl Screenshot {
    fn from(command: &mut Command) -> Self {
        let bytes = command.output().expect("ImageMagick is installed").stdout;
        assert_eq!(bytes.len(), WIDTH * HEIGHT * 3);
        Self(bytes.as_chunks().0.to_vec())
    }

    pub fn of_file(path: &std::path::Path) -> Self {
        Self::from(
            Command::new("convert")
                .arg(path)
                .args(["-depth", "8", "rgb:-"]),
        )
    }

    pub fn at(&self, (x, y): Place) -> [u8; 3] {
        self.0[y.round() as usize * WIDTH + x.round() as usize]
    }

    /// Whether the menu bar is greyed, as under a dialog. A frame that lacks the panels is far darker.
    pub fn is_dimmed(&self) -> bool {
        (100..200).contains(&self.at((2.0, 2.0))[0])
    }

    fn count(&self, matches: impl Fn(&[u8; 3]) -> bool) -> usize {
        self.0.iter().filter(|pixel| matches(pixel)).count()
    }

    /// The places that have a colour, row by row.
    pub fn places_of(&self, color: [u8; 3]) -> impl Iterator<Item = Place> {
        let is_near = move |pixel: &[u8; 3]| (0..3).all(|c| pixel[c].abs_diff(color[c]) < 8);
        let found = (0..self.0.len()).filter(move |&i| is_near(&self.0[i]));
        found.map(|i| ((i % WIDTH) as f64, (i / WIDTH) as f64))
    }

    /// For each square of four pixels a side, left of `right`, how much its mean colour differs.
    /// Anti-aliasing moves ink between neighbouring pixels, and so mostly cancels.
    pub fn differences(&self, other: &Self, right: usize) -> Vec<u32> {
        let square = |x: usize, y: usize| {
            let pixels = (0..16).map(move |i| (y + i / 4) * WIDTH + x + i % 4);
            let sum = |shot: &Self, c: usize| {
                pixels.clone().map(|i| u32::from(shot.0[i][c])).sum::<u32>()
            };
            (0..3)
                .map(|c| sum(self, c).abs_diff(sum(other, c)) / 16)
                .max()
                .unwrap()
        };
        let row = |y| (0..right).step_by(4).map(move |x| square(x, y));
        (0..HEIGHT).step_by(4).flat_map(row).collect()
    }
}
