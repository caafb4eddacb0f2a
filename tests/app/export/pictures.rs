//! PNG and GIF, read back with decoders.

use std::collections::HashMap;
use std::io::Cursor;

use super::{RED, distance, folder, pixels};

/// A GIF as a viewer plays it: each frame's delay, and the colours then on screen.
fn play(gif: &[u8]) -> Vec<(u16, Vec<[u8; 4]>)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(gif).unwrap();
    let width = usize::from(decoder.width());
    let mut screen = vec![[0; 4]; width * usize::from(decoder.height())];
    let mut shown = Vec::new();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        assert!(frame.palette.is_none(), "a frame has colours of its own");
        for (i, &pixel) in frame.buffer.as_chunks::<4>().0.iter().enumerate() {
            let x = usize::from(frame.left) + i % usize::from(frame.width);
            let y = usize::from(frame.top) + i / usize::from(frame.width);
            if pixel[3] != 0 {
                screen[y * width + x] = pixel;
            }
        }
        shown.push((frame.delay, screen.clone()));
        if frame.dispose == gif::DisposalMethod::Background {
            screen.fill([0; 4]);
        }
    }
    shown
}

fn png_size(png: &[u8]) -> (u32, u32) {
    png::Decoder::new(Cursor::new(png))
        .read_info()
        .unwrap()
        .info()
        .size()
}

#[test]
fn each_format_has_its_default_size_and_rate() {
    let folder = folder();
    folder.run("render sweep.ron -o a.png").ok();
    assert_eq!(png_size(&folder.read("a.png")), (1920, 1080));

    folder.run("render sweep.ron -o f%d.png --size 64x36").ok();
    assert!(folder.path("f47.png").exists() && !folder.path("f48.png").exists());

    folder.run("render sweep.ron -o a.gif").ok();
    let bytes = folder.read("a.gif");
    let decoder = gif::Decoder::new(&bytes[..]).unwrap();
    assert_eq!((decoder.width(), decoder.height()), (960, 540));
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    let delays: Vec<u16> = decoder
        .into_iter()
        .map(|frame| frame.unwrap().delay)
        .collect();
    assert_eq!(delays, [4; 20]);
}

#[test]
fn a_still_shows_the_end_unless_a_time_is_given() {
    let folder = folder();
    let still = |time: &str| {
        let run = folder
            .run(&format!("render sweep.ron -o a.png --size 160x90 {time}"))
            .ok();
        (folder.read("a.png"), run.stderr)
    };
    let (end, _) = still("");
    assert!(still("--time 0.8") == (end.clone(), String::new()));
    assert!(still("--time 0.5").0 != end);
    let (late, warning) = still("--time 9");
    assert!(late == end && warning.contains("past the end"), "{warning}");
}

#[test]
fn rendering_twice_gives_the_same_bytes() {
    let folder = folder();
    for format in ["png", "gif", "svg", "pdf"] {
        let [first, second] = ["a", "b"].map(|name| {
            folder
                .run(&format!(
                    "render sweep.ron -o {name}.{format} --size 160x90"
                ))
                .ok();
            folder.read(&format!("{name}.{format}"))
        });
        assert!(first == second, "{format}");
    }
}

#[test]
fn frames_rendered_in_parts_equal_those_of_one_run() {
    let folder = folder();
    let render = |rest: &str| {
        folder
            .run(&format!("render sweep.ron --size 161x91 {rest}"))
            .ok()
    };
    render("--fps 20 -o whole%02d.png");
    render("--fps 20 -o part%02d.png --frames 5..9");
    let parts: Vec<String> = folder
        .names()
        .into_iter()
        .filter(|n| n.starts_with("part"))
        .collect();
    assert_eq!(
        parts,
        ["part05.png", "part06.png", "part07.png", "part08.png"]
    );

    render("--fps 20 -o part%02d.png --frames ..5");
    render("--fps 20 -o part%02d.png --frames 9..100");
    for frame in 0..16 {
        let [whole, part] = ["whole", "part"].map(|n| folder.read(&format!("{n}{frame:02}.png")));
        assert!(whole == part, "frame {frame}");
    }
    render("--time 0.5 -o still.png");
    assert!(folder.read("still.png") == folder.read("whole10.png"));
    assert!(folder.read("whole09.png") != folder.read("whole10.png"));
}

#[test]
fn part_of_a_gif_equals_that_stretch_of_the_whole() {
    let folder = folder();
    folder
        .run("render sweep.ron --size 160x90 --fps 30 -o whole.gif")
        .ok();
    folder
        .run("render sweep.ron --size 160x90 --fps 30 -o part.gif --frames 10..17")
        .ok();
    let whole = play(&folder.read("whole.gif"));
    assert!(play(&folder.read("part.gif")) == whole[10..17]);
    assert_eq!(whole.iter().map(|(delay, _)| delay).sum::<u16>(), 80);
}

#[test]
fn a_gif_is_close_to_the_true_frames_and_no_colour_flickers() {
    let folder = folder();
    folder
        .run("render sweep.ron --size 240x135 --fps 10 -o a.gif")
        .ok();
    folder
        .run("render sweep.ron --size 240x135 --fps 10 -o f%d.png")
        .ok();
    let mut shown_for = HashMap::new();
    for (frame, (_, screen)) in play(&folder.read("a.gif")).into_iter().enumerate() {
        let truth = pixels(&folder.read(&format!("f{frame}.png")));
        assert_eq!(screen[0], truth[0], "the background");
        for (shown, wanted) in screen.into_iter().zip(truth) {
            assert_eq!(*shown_for.entry(wanted).or_insert(shown), shown);
            assert!(
                distance(&shown, &wanted) <= 24,
                "{wanted:?} is shown as {shown:?}"
            );
        }
    }
    let red = [RED[0], RED[1], RED[2], 255];
    assert_eq!(shown_for[&red], red);
}

#[test]
fn a_transparent_png_over_the_background_is_the_opaque_one() {
    let folder = folder();
    folder
        .run("render sweep.ron --size 240x135 -o solid.png")
        .ok();
    folder
        .run("render sweep.ron --size 240x135 -o clear.png --transparent")
        .ok();
    let (solid, clear) = (
        pixels(&folder.read("solid.png")),
        pixels(&folder.read("clear.png")),
    );
    assert_eq!(clear[0][3], 0);
    for (clear, wanted) in clear.iter().zip(&solid) {
        let alpha = f64::from(clear[3]) / 255.0;
        let mix = |i: usize| f64::from(clear[i]) * alpha + f64::from(solid[0][i]) * (1.0 - alpha);
        assert!(distance(&[0, 1, 2].map(|i| mix(i).round() as u8), wanted) <= 3);
    }
}

#[test]
fn a_transparent_gif_leaves_no_trail() {
    let folder = folder();
    let render = |out| {
        folder.run(&format!(
            "render sweep.ron --size 160x90 --transparent -o {out}"
        ))
    };
    render("a.gif --fps 10")
        .ok()
        .says(&["partial transparency"]);
    render("last.png --time 0.7").ok();
    let (_, last) = play(&folder.read("a.gif")).pop().unwrap();
    let mut compared = 0;
    for (shown, wanted) in last.iter().zip(pixels(&folder.read("last.png"))) {
        if let 0 | 255 = wanted[3] {
            assert_eq!(shown[3], wanted[3]);
            compared += 1;
        }
    }
    assert!(compared > 12_000, "{compared} of {}", last.len());
}

#[test]
fn a_table_makes_a_gif_of_one_frame() {
    let folder = folder();
    folder
        .run("render akima.csv --size 160x90 -o a.gif")
        .ok()
        .says(&["no timeline"]);
    assert_eq!(play(&folder.read("a.gif")).len(), 1);
}

#[test]
fn the_end_of_an_hour_can_be_rendered_alone() {
    let folder = folder();
    folder
        .run("render hour.ron --size 64x36 --frames 215999.. -o f%d.png")
        .ok();
    assert!(folder.path("f215999.png").exists() && !folder.path("f216000.png").exists());
}

#[test]
fn any_size_within_the_limit_works() {
    let folder = folder();
    for (width, height) in [(1, 1), (16_384, 9), (9, 16_384)] {
        folder
            .run(&format!(
                "render sweep.ron -o a.png --size {width}x{height}"
            ))
            .ok();
        assert_eq!(png_size(&folder.read("a.png")), (width, height));
    }
}

#[test]
#[ignore = "needs over 1 GB of memory"]
fn the_largest_image_is_drawn_to_its_last_rows() {
    let folder = folder();
    folder
        .run("render sweep.ron -o a.png --size 16384x16384")
        .ok();
    let mut reader = png::Decoder::new(Cursor::new(folder.read("a.png")))
        .read_info()
        .unwrap();
    assert_eq!(reader.info().size(), (16_384, 16_384));
    let (mut rows, mut last_inked) = (0, 0);
    while let Some(row) = reader.next_row().unwrap() {
        rows += 1;
        let bytes = row.data();
        if bytes[3..] != bytes[..bytes.len() - 3] {
            last_inked = rows;
        }
    }
    assert!(
        rows == 16_384 && last_inked > 15_000,
        "{rows} rows, inked to {last_inked}"
    );
}

#[test]
fn a_word_that_is_taken_for_a_frames_number_gets_a_warning() {
    let folder = folder();
    let render = |name| {
        folder
            .run(&format!(
                "render sweep.ron --size 64x36 --frames 0..1 -o {name}"
            ))
            .ok()
    };
    render("50%done.png").says(&["warning", "500one.png"]);
    assert!(folder.path("500one.png").exists());
    assert_eq!(render("f%04d.png").stderr, "");
}
