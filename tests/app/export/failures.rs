//! What cannot be rendered is refused at once, and a render that stops leaves nothing behind.
//!
//! These ask for an hour of animation, so a refusal that came after the work would hang the test.

use std::process::Command;

use super::{SWEEP, folder};
use crate::support::{Folder, Run};

/// Asserts a refusal that leaves the folder, and an old output, as they were.
#[track_caller]
fn assert_refused(folder: &Folder, output: &str, command: &mut Command, parts: &[&str]) {
    folder.write(output, "old");
    let names = folder.names();
    Run::of(command.arg(format!("--output={output}"))).refused(parts);
    assert_eq!(folder.names(), names);
    assert_eq!(folder.read(output), b"old");
}

fn render(folder: &Folder, arguments: &str) -> Command {
    let mut command = folder.command();
    command.arg("render").args(arguments.split_whitespace());
    command
}

#[test]
fn options_beyond_a_limit_or_foreign_to_the_format_are_refused() {
    let folder = folder();
    for (output, options, parts) in [
        ("a.png", "--size 16385x100", &["16384"][..]),
        ("a.gif", "--size 4000000000x4000000000", &["16384"]),
        ("a.png", "--size 0x100", &["from 1"]),
        ("a.mp4", "--size 8194x100", &["8192"]),
        ("a.gif", "--fps 60", &["at most 50", "--fps 50"]),
        ("a.mp4", "--fps 241", &["240"]),
        ("a.mp4", "--fps 0", &["from 1"]),
        ("a.mp4", "--fps NaN", &["NaN"]),
        ("a.png", "--time=-1", &["--time", "-1"]),
        ("a.mp4", "--transparent", &["no transparency", ".webm"]),
        ("a.gif", "--time 1", &["--time", "still"]),
        ("a.png", "--frames 0..10", &["f%04d.png"]),
        ("a.mp4", "--frames 216000..216001", &["0..216000"]),
        ("a.avi", "", &["no .avi", ".mp4"]),
    ] {
        let mut command = render(&folder, &format!("hour.ron {options}"));
        assert_refused(&folder, output, &mut command, parts);
    }
}

#[test]
fn faults_in_the_scene_are_found_before_the_first_frame() {
    let folder = folder();
    for (last_step, parts) in [
        (r#"Say(r"$\frac{1$")"#, &[r"\frac{1"][..]),
        (r#"Draw("blod")"#, &["blod", "bold"]),
        (r#"Sweep(param: "alhpa", to: 1)"#, &["alhpa", "alpha"]),
        ("Wait(seconds: 14000)", &["14400"]),
    ] {
        let steps = format!("seconds: 3600), {last_step}");
        folder.write("bad.ron", SWEEP.replace("seconds: 0.6)", &steps));
        assert_refused(&folder, "a.gif", &mut render(&folder, "bad.ron"), parts);
    }
}

#[test]
fn an_output_that_cannot_be_written_is_found_before_the_first_frame() {
    let folder = folder();
    for name in ["a.gif", "a.mp4", "f%04d.png"] {
        folder
            .run(&format!("render hour.ron -o absent/{name}"))
            .refused(&["absent does not exist"]);
    }
    folder.write("taken.gif/inside", "");
    folder
        .run("render hour.ron -o taken.gif")
        .refused(&["taken.gif", "is a folder"]);
}

#[test]
fn frames_that_fail_part_way_replace_none_of_the_old_ones() {
    let folder = folder();
    folder.write("f0.png", "old").write("f3.png/inside", "");
    let names = folder.names();
    folder
        .run("render sweep.ron --size 64x36 -o f%d.png")
        .refused(&["f3.png", "is a folder"]);
    assert_eq!(folder.names(), names);
    assert_eq!(folder.read("f0.png"), b"old");
}

#[test]
fn a_missing_ffmpeg_is_named_with_the_way_round_it() {
    let folder = folder();
    for output in ["a.mp4", "a.webm"] {
        let mut command = render(&folder, "hour.ron");
        command.env("PATH", folder.path("nothing"));
        assert_refused(
            &folder,
            output,
            &mut command,
            &["ffmpeg", "install", ".gif"],
        );
    }
}

#[cfg(unix)]
mod unix {
    use std::process::Stdio;
    use std::thread::sleep;
    use std::time::Duration;

    use super::*;
    use crate::support::interruptible;

    /// A render that finds this shell script as its `ffmpeg`.
    fn with_ffmpeg(folder: &Folder, script: &str, arguments: &str) -> Command {
        folder.write(
            "bin/script",
            format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n"),
        );
        // Another thread's child could inherit a file that we wrote, which could then not be run.
        let mut install = Command::new("install");
        assert!(
            install
                .args(["bin/script", "bin/ffmpeg"].map(|n| folder.path(n)))
                .status()
                .unwrap()
                .success()
        );
        let mut command = render(folder, arguments);
        command.env("PATH", folder.path("bin"));
        command
    }

    /// An index and a body, both empty.
    const LEAST_MP4: &[u8] = b"\0\0\0\x08moov\0\0\0\x08mdat";

    /// The same command, run by a shell that first does something else.
    fn after(first: &str, folder: &Folder, command: &Command) -> Command {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!(r#"{first}; exec "$@""#), "sh"]);
        shell.arg(command.get_program()).args(command.get_args());
        shell.envs(
            command
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        shell.current_dir(folder.path(""));
        shell
    }

    /// What ffmpeg 5.1 says when it lacks an encoder and is given that encoder's options.
    const WITHOUT_X264: &str = r#"case "$*" in
        *-encoders*) printf 'Encoders:\n V..... = Video\n ------\n V....D libvpx-vp9           libvpx VP9 (codec vp9)\n';;
        *) printf "Unrecognized option 'x264-params'.\nError splitting the argument list: Option not found\n" >&2; exit 1;;
    esac"#;

    #[test]
    #[ignore = "needs ffmpeg"]
    fn a_real_ffmpeg_is_asked_for_its_encoders() {
        let folder = folder();
        // The real program, which fails as it would with no x264, with and without that in its list.
        for (name, cause) in [
            ("libx264 ", "no libx264 encoder"),
            ("nothing", "Unrecognized option"),
        ] {
            let script = format!("ffmpeg $(echo \"$*\" | sed s/x264/x263/g) | grep -v '{name}'");
            let mut command = with_ffmpeg(&folder, &script, "hour.ron --size 320x180");
            assert_refused(&folder, "a.mp4", &mut command, &[cause]);
        }
    }

    #[test]
    fn ffmpeg_is_not_asked_to_write_a_hidden_file() {
        let folder = folder();
        let snap = r#"for last; do :; done; case "${last##*/}" in .*) exit 1;; esac
            cat > /dev/null; cp least.mp4 "${last#file:}""#;
        folder.write("least.mp4", LEAST_MP4);
        Run::of(&mut with_ffmpeg(
            &folder,
            snap,
            "sweep.ron --size 64x36 -o a.mp4",
        ))
        .ok();
        assert_eq!(folder.read("a.mp4"), LEAST_MP4);
    }

    #[test]
    fn the_first_signal_ends_a_stuck_render_with_its_encoder_and_leaves_no_draft() {
        let folder = folder();
        // It reads nothing, so the render is stuck on a full pipe and cannot stop in good order.
        let stuck = "echo $$ > bin/pid; mv bin/pid bin/started; exec sleep 600";
        let mut command = with_ffmpeg(&folder, stuck, "hour.ron --size 1280x720 -o a.mp4");
        let names = folder.names();
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        while !folder.path("bin/started").exists() && child.try_wait().unwrap().is_none() {
            sleep(Duration::from_millis(20));
        }
        assert_ne!(folder.names(), names, "there is no draft");
        let kill = |words: String| {
            let mut shell = Command::new("sh");
            Run::of(shell.args(["-c", &format!("kill {words}")])).code == Some(0)
        };
        assert!(kill(format!("-TERM {}", child.id())));
        assert_eq!(
            (child.wait().unwrap().code(), folder.names()),
            (Some(2), names)
        );
        let encoder = String::from_utf8(folder.read("bin/started")).unwrap();
        assert!(!kill(format!("-0 {encoder}")), "the encoder lives on");
    }

    #[test]
    fn a_failing_ffmpeg_is_quoted() {
        let folder = folder();
        let half_written = r#"case "$*" in *-encoders*) exit 1;; esac
            for last; do :; done; echo half > "${last#file:}"; cat > /dev/null"#;
        for (scene, script, parts) in [
            (
                "hour.ron",
                "echo 'libavcodec.so: not found' >&2; exit 127",
                &["libavcodec.so", "127"][..],
            ),
            ("hour.ron", WITHOUT_X264, &["no libx264 encoder"]),
            (
                "hour.ron",
                "yes noise | head -n 50000 >&2; exit 1",
                &["noise"],
            ),
            ("hour.ron", "exit 0", &["without writing"]),
            ("sweep.ron", "cat > /dev/null", &["without writing"]),
            ("sweep.ron", half_written, &["without writing the whole"]),
            (
                "sweep.ron",
                &format!("{half_written}; echo 'No space' >&2; exit 1"),
                &["No space"],
            ),
        ] {
            let mut command = with_ffmpeg(&folder, script, &format!("{scene} --size 320x180"));
            assert_refused(&folder, "a.mp4", &mut command, parts);
        }
    }

    /// A limit on the size of a file stands for a full disk.
    fn assert_refused_for_want_of_room(outputs: &[&str]) {
        let folder = folder();
        for output in outputs {
            let command = render(&folder, "sweep.ron --size 320x180 --fps 10");
            let mut command = after("ulimit -f 2", &folder, &command);
            assert_refused(&folder, output, &mut command, &["File too large"]);
        }
    }

    #[test]
    fn a_file_that_does_not_fit_leaves_the_old_one() {
        assert_refused_for_want_of_room(&["a.png", "a.svg", "a.pdf", "a.html", "a.gif", "f%d.png"]);
    }

    #[test]
    #[ignore = "needs ffmpeg"]
    fn a_video_that_does_not_fit_leaves_the_old_one() {
        assert_refused_for_want_of_room(&["a.mp4", "a.webm"]);
    }

    #[test]
    fn an_ignored_signal_stays_ignored() {
        for signal in ["HUP", "INT", "TERM"] {
            let folder = folder();
            folder.write("least.mp4", LEAST_MP4);
            // The frames do not fit in the pipe, so the render is under way when the signals come.
            let script = format!(
                r#"kill -{signal} $PPID; sleep 0.1; kill -{signal} $PPID
                for last; do :; done; cat > /dev/null; cp least.mp4 "${{last#file:}}""#
            );
            let command = with_ffmpeg(&folder, &script, "sweep.ron --size 320x180 -o a.mp4");
            Run::of(&mut after(&format!("trap '' {signal}"), &folder, &command)).ok();
            assert_eq!(folder.read("a.mp4"), LEAST_MP4);
        }
    }

    #[test]
    fn an_input_is_not_replaced_through_a_link() {
        let folder = folder();
        folder.write("table.ron", r#"Scene(data: {"d": (file: "akima.csv")})"#);
        for (input, file) in [
            ("sweep.ron", "sweep.ron"),
            ("akima.csv", "akima.csv"),
            ("table.ron", "akima.csv"),
            ("-", "akima.csv"),
        ] {
            let before = folder.read(file);
            for link in [std::os::unix::fs::symlink, std::fs::hard_link] {
                for (name, output) in [("a.svg", "a.svg"), ("f0.png", "f%d.png")] {
                    link(folder.path(file), folder.path(name)).unwrap();
                    let mut command = render(&folder, &format!("{input} -o {output}"));
                    command.stdin(std::fs::File::open(folder.path(file)).unwrap());
                    Run::of(&mut command).refused(&[name, "the same file as the input"]);
                    assert_eq!(folder.read(name), before);
                    std::fs::remove_file(folder.path(name)).unwrap();
                }
            }
        }
    }

    #[test]
    fn a_page_names_its_tables_and_warns_of_those_from_outside() {
        let folder = folder();
        for table in ["private/pay.csv", "lesson/own.csv", "lesson/unused.csv"] {
            folder.write(table, "x,y\n0,1\n1,2\n2,4\n");
        }
        std::os::unix::fs::symlink("../private/pay.csv", folder.path("lesson/link.csv")).unwrap();
        for (file, is_outside) in [
            ("../private/pay.csv", true),
            ("link.csv", true),
            ("../lesson/own.csv", false),
        ] {
            let scene = r#"Scene(
                data: {"d": (file: "FILE"), "unused": (file: "unused.csv")},
                curves: [(name: "p", y: "x + 0*d[1].y", over: (0, 1))],
            )"#;
            folder.write("lesson/a.ron", scene.replace("FILE", file));
            let said = folder.run("render lesson/a.ron -o a.html").ok().stderr;
            let note = format!("note: the page holds numbers from lesson/{file}\n");
            assert!(said.contains(&note), "{said}");
            let warning = "private/pay.csv is outside the scene's folder";
            assert_eq!(
                (said.contains("warning"), said.contains(warning)),
                (is_outside, is_outside)
            );
        }
        let said = folder.run("render private/pay.csv -o a.html").ok().stderr;
        assert_eq!(said, "note: the page holds numbers from private/pay.csv\n");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_library_that_the_window_cannot_load_is_named() {
        for library in ["libXi.so.6", "libXcursor.so.1"] {
            let folder = folder();
            // The loader takes the first file of each name, and these are no libraries.
            let (unversioned, _) = library.rsplit_once('.').unwrap();
            folder.write(library, "").write(unversioned, "");
            let mut command = folder.command();
            // A name with no colon stands for no display.
            command
                .env("DISPLAY", "none")
                .env("LD_LIBRARY_PATH", folder.path(""));
            Run::of(&mut command).refused(&["needs the system library libX", "libxi6"]);
        }
    }

    #[test]
    fn an_interrupted_render_leaves_the_old_file_and_nothing_else() {
        for (output, signal) in [("a.gif", "INT"), ("a.mp4", "TERM"), ("f%d.png", "INT")] {
            let folder = folder();
            let old = output.replace("%d", "0");
            let arguments = format!("hour.ron --size 320x180 -o {output}");
            let mut command = with_ffmpeg(&folder, "exec cat > /dev/null", &arguments);
            let names = folder.write(&old, "old").names();
            let mut child = interruptible(&mut command)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap();

            // The first look at the folder makes a draft too, but that one is gone at once.
            let mut sightings = 0;
            while sightings < 10 && child.try_wait().unwrap().is_none() {
                sleep(Duration::from_millis(20));
                sightings = if folder.names() == names {
                    0
                } else {
                    sightings + 1
                };
            }
            let kill = format!("kill -{signal} {}", child.id());
            assert!(
                Command::new("sh")
                    .args(["-c", &kill])
                    .status()
                    .unwrap()
                    .success()
            );

            Run::from(child.wait_with_output().unwrap()).refused(&["interrupted"]);
            assert_eq!(folder.names(), names, "{output}");
            assert_eq!(folder.read(&old), b"old");
        }
    }
}
