//! The `ffmpeg` process: its arguments, its pipe and its failures.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Codec, container};
use crate::export::atomic::start_writer;
use crate::export::error::check_stop;
use crate::export::plan::Clip;
use crate::export::{Error, Job};
use crate::work::locked;

/// How many lines of ffmpeg's complaint are shown. The first ones name the cause.
const QUOTED_LINES: usize = 6;

/// The pixels are sRGB, converted by the BT.709 matrix. A player that has to guess shifts the hues.
const COLOR_TAGS: &str = "\
    -vf setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 \
    -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 \
    -chroma_sample_location center";

fn arguments(job: &Job, clip: &Clip, codec: Codec, output: &Path) -> Vec<OsString> {
    let (size, fps) = (job.size, clip.fps);
    let settings = codec.settings(job.scene, clip, size);
    let alpha = job.options.transparent;
    let pixels = if alpha { "yuva420p" } else { "yuv420p" };
    // `bitexact` keeps dates and random identifiers out of the file. Without `xerror`, ffmpeg 5.1
    // reports success even if its last writes fail.
    let words = format!(
        "-hide_banner -loglevel error -xerror -nostdin -y \
             -f rawvideo -pixel_format {pixels} -video_size {size} -framerate {fps} -i pipe:0 \
             {COLOR_TAGS} -pix_fmt {pixels} -fflags +bitexact -c:v {} {settings}",
        codec.encoder(),
    );
    // With the protocol named, no part of a path can be taken for an option or a protocol.
    let mut file = OsString::from("file:");
    file.push(output);
    let words = words.split_whitespace().map(OsString::from);
    words.chain([file]).collect()
}

/// A running encoder. Dropping it ends the process.
pub struct Ffmpeg {
    child: Arc<Mutex<Child>>,
    frames: Option<ChildStdin>,
    complaints: Option<JoinHandle<Vec<String>>>,
    codec: Codec,
    output: PathBuf,
}

impl Ffmpeg {
    /// An `ffmpeg` that cannot encode this clip stops at once, so the first frames find out.
    pub fn start(job: &Job, clip: &Clip, codec: Codec, output: &Path) -> Result<Self, Error> {
        let child = start_writer(
            command()
                .args(arguments(job, clip, codec, output))
                .stdin(Stdio::piped())
                .stdout(Stdio::null())
                .stderr(Stdio::piped()),
        )
        .map_err(not_started)?;
        let frames = locked(&child).stdin.take().inspect(widen);
        let complaints = locked(&child).stderr.take();
        let complaints = complaints.map(|pipe| thread::spawn(|| first_lines(pipe)));
        Ok(Self {
            child,
            frames,
            complaints,
            codec,
            output: output.to_owned(),
        })
    }

    pub fn send(&mut self, frame: &[u8]) -> Result<(), Error> {
        match self.frames.as_mut().map(|pipe| pipe.write_all(frame)) {
            Some(Ok(())) => Ok(()),
            _ => Err(self.failure()),
        }
    }

    /// Waits for the file to be complete, unless the export is stopped.
    pub fn finish(mut self) -> Result<(), Error> {
        if !self.wait()?.success() || !container::is_whole(self.codec, &self.output)? {
            return Err(self.failure());
        }
        check_stop()
    }

    /// The process is not kept locked while it runs, so that a signal can end it.
    fn wait(&mut self) -> Result<ExitStatus, Error> {
        self.frames = None;
        loop {
            check_stop()?;
            if let Some(status) = locked(&self.child).try_wait()? {
                return Ok(status);
            }
            thread::sleep(Duration::from_millis(2));
        }
    }

    fn failure(&mut self) -> Error {
        let status = (self.wait()).map_or_else(|e| e.to_string(), |status| status.to_string());
        let said = self.complaints.take().and_then(|thread| thread.join().ok());
        let said = said.unwrap_or_default().join("\n  ");
        let encoder = self.codec.encoder();
        Error::Message(if lacks_encoder(encoder) {
            format!(
                "the ffmpeg on the PATH has no {encoder} encoder; install a full build of ffmpeg, or write a .gif, which needs none"
            )
        } else if said.is_empty() {
            format!(
                "ffmpeg stopped without writing the whole video ({status}); check that the disk has room, and that `ffmpeg -version` runs"
            )
        } else {
            format!("ffmpeg failed to encode with {encoder} ({status}):\n  {said}")
        })
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        // This fails only if the process has gone already.
        let mut child = locked(&self.child);
        child.kill().and_then(|()| child.wait()).ok();
    }
}

fn command() -> Command {
    let mut command = Command::new("ffmpeg");
    // It would obey a Ctrl-C that Fairline was started to ignore. In a group of its own it gets none.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    // Started from a window, it would open a console of its own.
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command
}

/// Asks `ffmpeg` itself. Its complaint does not tell: without libx264, it speaks only of an unknown
/// option.
fn lacks_encoder(encoder: &str) -> bool {
    let answer = command()
        .args(["-hide_banner", "-encoders"])
        .stdin(Stdio::null())
        .stderr(Stdio::null())
        .output();
    answer.is_ok_and(|answer| {
        let list = String::from_utf8_lossy(&answer.stdout);
        // Each line has an encoder's abilities, then its name, then a description.
        let mut names = list
            .lines()
            .filter_map(|line| line.split_whitespace().nth(1));
        list.contains("Encoders:") && !names.any(|name| name == encoder)
    })
}

fn not_started(error: io::Error) -> Error {
    Error::Message(match error.kind() {
        ErrorKind::NotFound => {
            "MP4 and WebM need ffmpeg, and there is none on the PATH; install it \
            (apt install ffmpeg, brew install ffmpeg or winget install ffmpeg), or write a .gif, \
            which needs none"
                .into()
        }
        _ => format!("the ffmpeg on the PATH could not be started: {error}"),
    })
}

/// Reads to the end, since a full pipe would block the encoder.
fn first_lines(pipe: impl Read) -> Vec<String> {
    let mut reader = BufReader::new(pipe);
    let lines = (&mut reader).split(b'\n').map_while(Result::ok);
    let lines = lines.map(|line| String::from_utf8_lossy(&line).trim().to_owned());
    let first = lines
        .filter(|line| !line.is_empty())
        .take(QUOTED_LINES)
        .collect();
    io::copy(&mut reader, &mut io::sink()).ok();
    first
}

/// A frame is 50 times the size of Linux's default pipe, and each refill is a switch of process.
#[cfg(target_os = "linux")]
fn widen(pipe: &ChildStdin) {
    rustix::pipe::fcntl_setpipe_size(pipe, 1 << 20).ok();
}

#[cfg(not(target_os = "linux"))]
fn widen(_: &ChildStdin) {}
