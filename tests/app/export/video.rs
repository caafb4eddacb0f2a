//! MP4 and WebM, as `ffprobe` and `ffmpeg` see them.

use std::process::Command;

use serde_json::Value;

use super::{RED, distance, folder, pixels};
use crate::support::{Folder, Run};

/// Asserts what `ffprobe` says of a file's one stream.
#[track_caller]
fn assert_probed(folder: &Folder, name: &str, expected: &[(&str, &str)]) {
    let mut ffprobe = Command::new("ffprobe");
    ffprobe
        .args("-v error -count_frames -show_streams -of json".split(' '))
        .arg(folder.path(name));
    let report: Value = serde_json::from_str(&Run::of(&mut ffprobe).ok().stdout).unwrap();
    assert_eq!(report["streams"].as_array().unwrap().len(), 1);
    for &(key, value) in expected {
        assert_eq!(
            report["streams"][0][key].to_string().trim_matches('"'),
            value,
            "{key} of {name}"
        );
    }
}

/// The pixels of every frame in turn, converted as the file's tags say.
fn decode(folder: &Folder, name: &str) -> Vec<[u8; 4]> {
    let mut ffmpeg = Command::new("ffmpeg");
    if name.ends_with(".webm") {
        // ffmpeg's own VP9 decoder drops the alpha.
        ffmpeg.args(["-c:v", "libvpx-vp9"]);
    }
    ffmpeg.arg("-i").arg(folder.path(name));
    ffmpeg.args("-sws_flags accurate_rnd+full_chroma_int -f rawvideo -pix_fmt rgba -".split(' '));
    let output = ffmpeg.output().unwrap();
    assert!(output.status.success());
    output.stdout.as_chunks().0.to_vec()
}

const COLOR_TAGS: [(&str, &str); 4] = [
    ("color_range", "tv"),
    ("color_space", "bt709"),
    ("color_primaries", "bt709"),
    ("color_transfer", "iec61966-2-1"),
];

#[test]
#[ignore = "needs ffmpeg"]
fn an_mp4_is_what_slides_and_browsers_play() {
    let folder = folder();
    folder
        .run("render sweep.ron -o a.mp4 --size 321x179")
        .ok()
        .says(&["322x180"]);
    let stream = [
        ("codec_name", "h264"),
        ("pix_fmt", "yuv420p"),
        ("width", "322"),
        ("height", "180"),
    ];
    assert_probed(&folder, "a.mp4", &stream);
    assert_probed(
        &folder,
        "a.mp4",
        &[("nb_read_frames", "48"), ("avg_frame_rate", "60/1")],
    );
    assert_probed(&folder, "a.mp4", &COLOR_TAGS);

    let bytes = folder.read("a.mp4");
    let place = |name: &[u8]| bytes.windows(4).position(|window| window == name).unwrap();
    assert!(
        place(b"moov") < place(b"mdat"),
        "the index is not at the front"
    );
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_warning_about_levels_agrees_with_the_encoder() {
    let folder = folder();
    for (fps, level) in [(144, "52"), (145, "60")] {
        let run = folder.run(&format!(
            "render sweep.ron -o a.mp4 --size 2560x1440 --fps {fps} --frames 0..1"
        ));
        assert_eq!(run.ok().stderr.contains("--fps 144"), level == "60");
        assert_probed(&folder, "a.mp4", &[("level", level)]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn webm_and_gif_have_the_size_and_frames_asked_for() {
    let folder = folder();
    for (name, codec) in [("a.webm", "vp9"), ("a.gif", "gif")] {
        folder
            .run(&format!(
                "render sweep.ron -o {name} --size 320x180 --fps 20"
            ))
            .ok();
        assert_probed(
            &folder,
            name,
            &[("codec_name", codec), ("nb_read_frames", "16")],
        );
        assert_probed(&folder, name, &[("width", "320"), ("height", "180")]);
    }
    assert_probed(&folder, "a.webm", &[("pix_fmt", "yuv420p")]);
    assert_probed(&folder, "a.webm", &COLOR_TAGS);
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_video_decodes_to_the_colours_that_were_drawn() {
    let folder = folder();
    folder
        .run("render sweep.ron -o still.png --size 640x360 --time 0.5")
        .ok();
    let truth = pixels(&folder.read("still.png"));
    for name in ["a.mp4", "a.webm"] {
        folder
            .run(&format!(
                "render sweep.ron -o {name} --size 640x360 --fps 10"
            ))
            .ok();
        let frame = &decode(&folder, name)[5 * truth.len()..];
        assert!(
            distance(&frame[0], &truth[0]) <= 2,
            "the background of {name}"
        );

        // The wrong matrix would put this red out by more than 15.
        let on_the_curve = frame
            .iter()
            .zip(&truth)
            .filter(|(_, wanted)| wanted[..3] == RED);
        let mut errors: Vec<u8> = on_the_curve
            .map(|(shown, _)| distance(shown, &RED))
            .collect();
        assert!(errors.len() > 1_000, "{} red pixels", errors.len());
        errors.sort();
        assert!(
            errors[errors.len() / 2] <= 3,
            "{name} is out by {}",
            errors[errors.len() / 2]
        );
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_grid_survives_a_camera_move() {
    let folder = folder();
    let step = r#"Sweep(param: "alpha", to: 20, seconds: 0.6)"#;
    let camera = "Camera(x: (0.3, 0.6), y: (0, 1), seconds: 1)";
    folder.write("camera.ron", super::SWEEP.replace(step, camera));
    folder
        .run("render camera.ron -o a.mp4 --size 1280x720 --fps 20")
        .ok();
    folder
        .run("render camera.ron -o still.png --size 1280x720 --time 0.7")
        .ok();
    let truth = pixels(&folder.read("still.png"));
    let frame = &decode(&folder, "a.mp4")[14 * truth.len()..];

    let is_faint = |pixel: &[u8; 4]| (10..20).contains(&distance(pixel, &truth[0]));
    let faint: Vec<_> = frame
        .iter()
        .zip(&truth)
        .filter(|(_, wanted)| is_faint(wanted))
        .collect();
    let kept = faint
        .iter()
        .filter(|(shown, _)| distance(*shown, &frame[0]) >= 7)
        .count();
    assert!(faint.len() > 1_000, "{} faint pixels", faint.len());
    assert!(kept * 10 > faint.len() * 9, "{kept} of {}", faint.len());
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_webm_can_be_transparent() {
    let folder = folder();
    folder
        .run("render sweep.ron -o a.webm --size 320x180 --fps 10 --transparent")
        .ok();
    folder
        .run("render sweep.ron -o still.png --size 320x180 --time 0.5 --transparent")
        .ok();
    let truth = pixels(&folder.read("still.png"));
    let frame = &decode(&folder, "a.webm")[5 * truth.len()..];
    let error = |(shown, wanted): (&[u8; 4], &[u8; 4])| usize::from(shown[3].abs_diff(wanted[3]));
    assert_eq!(frame[0][3], 0);
    assert!(frame.iter().zip(&truth).map(error).sum::<usize>() < truth.len());
}

#[test]
#[ignore = "needs ffmpeg"]
fn encoding_twice_gives_the_same_bytes() {
    let folder = folder();
    for format in ["mp4", "webm"] {
        let [first, second] = ["a", "b"].map(|name| {
            folder
                .run(&format!(
                    "render sweep.ron -o {name}.{format} --size 640x360"
                ))
                .ok();
            folder.read(&format!("{name}.{format}"))
        });
        assert!(first == second, "{format}");
    }
}

#[cfg(unix)]
#[test]
#[ignore = "needs ffmpeg"]
fn odd_names_stay_file_names() {
    let folder = folder();
    folder.write("pipe:1/100%d/inside", "");
    for name in [
        "-a:b.mp4",
        "concat:a|b.webm",
        "pipe:1/100%d/ä $HOME 'x'.mp4",
    ] {
        let arguments = ["render", "sweep.ron", "--size", "64x36", "-o", name];
        Run::of(folder.command().args(arguments)).ok();
        assert_probed(&folder, name, &[("nb_read_frames", "48")]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_table_is_held_for_two_seconds() {
    let folder = folder();
    folder
        .run("render akima.csv -o a.mp4 --size 160x90")
        .ok()
        .says(&["no timeline"]);
    assert_probed(&folder, "a.mp4", &[("nb_read_frames", "120")]);
}

#[test]
#[ignore = "needs ffmpeg"]
fn an_hour_of_video_is_written() {
    let folder = folder();
    folder.write(
        "wait.ron",
        super::SWEEP.replace("seconds: 0.6)", "seconds: 0.8), Wait(seconds: 3599)"),
    );
    folder
        .run("render wait.ron -o a.mp4 --size 64x36 --fps 1")
        .ok();
    assert_probed(
        &folder,
        "a.mp4",
        &[("nb_read_frames", "3600"), ("duration", "3600.000000")],
    );
}

#[cfg(unix)]
#[test]
#[ignore = "needs ffmpeg and GNU parallel"]
fn the_parallel_recipe_gives_the_video_of_one_run() {
    let page = include_str!("../../../docs/export.md");
    let block = |language: &str| {
        let (_, rest) = page.rsplit_once(&format!("```{language}\n")).unwrap();
        rest.split_once("```").unwrap().0
    };
    let folder = Folder::new();
    folder.write("sweep.ron", block("ron"));
    let binary = std::path::Path::new(env!("CARGO_BIN_EXE_fairline"));
    let path = format!(
        "{}:{}",
        binary.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut bash = Command::new("bash");
    bash.args(["-e", "-o", "pipefail", "-c", block("bash")])
        .current_dir(folder.path(""));
    Run::of(bash.env("PATH", path).env("PARALLEL_HOME", folder.path(""))).ok();
    assert_probed(
        &folder,
        "sweep.mp4",
        &[("nb_read_frames", "240"), ("duration", "4.000000")],
    );
    assert_probed(&folder, "sweep.mp4", &COLOR_TAGS);

    // A frame out of place, at a join or anywhere, would be far from its twin.
    folder
        .run("render sweep.ron --size 1280x720 -o whole.mp4")
        .ok();
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.args("-i sweep.mp4 -i whole.mp4 -lavfi psnr -f null -".split(' '));
    let log = Run::of(ffmpeg.current_dir(folder.path(""))).ok().stderr;
    let worst = log
        .rsplit_once(" min:")
        .unwrap()
        .1
        .split(' ')
        .next()
        .unwrap();
    assert!(worst.parse::<f64>().unwrap() > 42.0, "{worst} dB");
}
