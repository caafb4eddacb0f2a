//! An export holds what its preview showed, and says what else went into it.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::*;
use crate::export::{Extent, Size};
use crate::scene::{Edit, ParamId};
use crate::window::files::draw_still;
use crate::window::wake::Waker;

const SWEPT: &str = r#"Scene(
    title: "k is @{k:.0}",
    params: {"k": (value: 1, range: (0, 400))},
    curves: [(name: "p", y: "k * x", over: (0, 1))],
    timeline: [Sweep(param: "k", to: 21, seconds: 2, ease: Linear), Pause, Set("k", 7), Wait(1)],
)"#;

fn order(format: Format) -> Order {
    Order {
        format,
        size: Some(Extent::Pixels(Size::new(320, 180))),
        ..Order::default()
    }
}

/// A window at a moment, perhaps with the slider held at a value.
fn window(text: &str, seconds: f64, held: Option<f64>) -> User {
    let mut user = User::with(text);
    user.world().player_mut().seek(seconds);
    if let Some(value) = held {
        crate::session::edit::apply(user.world(), Edit::SetParam(ParamId(0), value)).unwrap();
    }
    user
}

fn preview(user: &mut User, format: Format) -> Vec<u8> {
    let job = draw_still(
        user.world().player(),
        order(format),
        default(),
        &Waker::default(),
    );
    let pixels = job.wait().unwrap().unwrap().pixels;
    pixels.iter().flat_map(|pixel| pixel.to_array()).collect()
}

fn export(user: &mut User, format: Format, folder: &TempDir) -> PathBuf {
    let path = folder.path().join("out").with_extension(format.extension());
    user.intend(Intent::from(Request::Chosen(
        Purpose::Export(order(format)),
        path.clone(),
    )));
    user.wait_for(|user| user.get::<Files>().export.is_none());
    path
}

#[test]
fn a_preview_shows_a_picture_that_the_file_has() {
    for (format, held, seconds, shown) in [
        (Format::Pdf, Some(350.0), 1.0, Some(350.0)),
        (Format::Html, Some(350.0), 1.0, Some(350.0)),
        (Format::Gif, Some(350.0), 1.0, None),
        (Format::Pdf, None, 2.0, None),
        (Format::Html, None, 3.0, None),
    ] {
        let found = preview(&mut window(SWEPT, 1.0, held), format);
        let wanted = preview(&mut window(SWEPT, seconds, shown), Format::Png);
        assert!(found == wanted, "{format}, {held:?}");
    }
}

#[test]
#[ignore = "needs Poppler"]
fn a_pdf_has_a_page_with_the_slider_where_it_is_held() {
    let (folder, unpaused) = (TempDir::new().unwrap(), SWEPT.replace("Pause,", ""));
    let paused = SWEPT.replace("Pause,", "Wait(0.1), Pause, Wait(0.1),");
    for (text, held, titles) in [
        (&unpaused, Some(350.0), &["k is 350"][..]),
        (&unpaused, None, &["k is 11"]),
        (&paused, Some(350.0), &["k is 350", "k is 21", "k is 7"]),
        (&paused, None, &["k is 21", "k is 7"]),
    ] {
        let pdf = export(&mut window(text, 1.0, held), Format::Pdf, &folder);
        let words = std::process::Command::new("pdftotext")
            .arg(pdf)
            .arg("-")
            .output();
        let words = String::from_utf8(words.unwrap().stdout).unwrap();
        let lines = words.lines().map(str::trim);
        assert_eq!(
            lines
                .filter(|line| line.starts_with("k is"))
                .collect::<Vec<_>>(),
            titles
        );
    }
}

#[test]
fn a_page_opens_with_the_slider_where_it_is_held() {
    let folder = TempDir::new().unwrap();
    let page = export(&mut window(SWEPT, 1.0, Some(350.0)), Format::Html, &folder);
    let page = fs::read_to_string(page).unwrap();
    assert!(page.contains(">k is 350</text>"));
    let (_, data) = page.split_once(r#"type="application/zlib">"#).unwrap();
    let data = BASE64_STANDARD
        .decode(data.split_once('<').unwrap().0)
        .unwrap();
    let data = miniz_oxide::inflate::decompress_to_vec_zlib(&data).unwrap();
    let lesson: serde_json::Value = serde_json::from_slice(&data).unwrap();
    assert_eq!(lesson["opening"], "#t=1&set=%6B=350");
}

#[test]
fn the_window_names_the_tables_that_went_into_a_page() {
    let folder = TempDir::new().unwrap();
    let scene = folder.path().join("lesson/a.ron");
    fs::create_dir(folder.path().join("lesson")).unwrap();
    fs::write(folder.path().join("pay.csv"), "0,0\n1,1\n").unwrap();
    fs::write(&scene, r#"Scene(data: {"d": (file: "../pay.csv")})"#).unwrap();
    let mut user = User::opening(&scene);
    export(&mut user, Format::Html, &folder);
    assert!(user.sees("The page holds numbers from") && user.sees("pay.csv is outside the scene"));
}
