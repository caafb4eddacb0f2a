//! No message is a dead end. Every table that these tests read also has its hints followed here.

use super::*;
use crate::table::{Error, Key, Wording};

/// All that a reading has to say: its error, or its warnings and what to do about its order.
fn messages(reading: &Result<Table, Error>) -> Vec<&Error> {
    match reading {
        Ok(table) => table
            .warnings
            .iter()
            .chain(table.disorder.iter().map(|disorder| &disorder.advice))
            .collect(),
        Err(error) => vec![error],
    }
}

/// Follows the first hint of each message, which must then be gone. A refusal is followed on until
/// it gives a table, or a cause that no option could mend. Returns how many hints were followed.
#[track_caller]
pub fn follow_hints(bytes: &[u8], options: &Options, reading: &Result<Table, Error>) -> usize {
    let mut followed = 0;
    for message in messages(reading) {
        let (mut message, mut options) = (message.clone(), options.clone());
        let mut seen = vec![message.clone()];
        while let Some(remedy) = message.remedies(&options).into_iter().next() {
            let next = read_bytes("t.csv", bytes, &remedy.options);
            followed += 1;
            assert!(
                seen.len() < 50 && !messages(&next).iter().any(|message| seen.contains(message)),
                "the hint of this leads in a circle: {message}\n{}",
                String::from_utf8_lossy(bytes)
            );
            let Err(error) = next else { break };
            seen.push(error.clone());
            (message, options) = (error, remedy.options);
        }
    }
    followed
}

/// The table that the first hint of a refusal, or of the advice on a table's order, leads to.
#[track_caller]
pub fn after_first_hint(text: &str, hint: &str) -> Table {
    let reading = read_bytes("t.csv", text.as_bytes(), &Options::default());
    let message = *messages(&reading).last().expect("there is a message");
    let help = message.help(Wording::Flags).unwrap_or_default();
    assert!(help.starts_with(&format!("use `{hint}`")), "{message}");
    read_with(text, &message.remedies(&Options::default())[0].options)
}

#[test]
fn a_name_that_is_not_there_gets_one_that_is() {
    let long = "plant,week,height\nfern,1,2\nfern,2,3\nivy,1,1\nivy,2,4\n";
    let wide = "region,2019,2020\nNorth,1,2\nSouth,3,4\n";
    for (text, options, hint) in [
        (long, given(&[(Key::X, "q")]), "--x week"),
        (long, given(&[(Key::Y, "9")]), "--y height"),
        (long, given(&[(Key::By, "q")]), "--by plant"),
        (
            long,
            given(&[(Key::By, "plant"), (Key::Group, "oak")]),
            "--group fern",
        ),
        (wide, given(&[(Key::Row, "Suoth")]), "--row South"),
    ] {
        assert_refused_with(text, &options, &[hint]);
    }
}

#[test]
fn a_hint_quotes_what_a_shell_would_run() {
    assert_warns(&read("t,a,b c\n1,2,3\n2,3,4"), &["`--y \"b c\"`"]);
    assert_warns(&read("t,a,$(it's)\n1,2,3\n2,3,4"), &[r"`--y '$(it'\''s)'`"]);
}

#[test]
fn each_option_is_set_as_it_is_written() {
    let values = [
        "t", "v", "who", "Ada", "North", "median", "-99", "2", "3", "tab", "comma", "gbk", "mdy",
    ];
    let options = given(&Key::ALL.into_iter().zip(values).collect::<Vec<_>>());
    assert_eq!(Key::ALL.map(|key| options.get(key).concat()), values);
    assert!(
        Key::ALL
            .iter()
            .all(|&key| Options::default().get(key).is_empty())
    );
}
