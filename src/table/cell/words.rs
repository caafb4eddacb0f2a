//! The words that have a meaning in a table.

/// Whether a cell says that it has no value, in the way of R, pandas, a database or a person.
pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 19] = [
        "nan", "-nan", "na", "n/a", "n.a.", "n.d.", "<na>", "nat", "null", "none", "nil",
        "missing", "\\n", "–", "—", "−", "?", ":", "…",
    ];
    let is_filler = |mark: &u8| text.bytes().all(|byte| byte == *mark);
    b"-.*".iter().any(is_filler) || is_among(text, &WORDS) || is_spreadsheet_error(text)
}

/// `#N/A`, `#DIV/0!`, `#NAME?` and their translations.
pub fn is_spreadsheet_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|code| {
        let shouted = code
            .chars()
            .all(|c| c.is_uppercase() || "/0!?¡".contains(c));
        matches!(code, "N/A" | "NV" | "N/D" | "N/B" | "Н/Д")
            || (shouted && code.len() > 3 && code.ends_with(['!', '?']))
    })
}

/// Whether a cell labels a row that sums up the others.
pub fn is_total(text: &str) -> bool {
    const LATIN: [&str; 22] = [
        "total",
        "totals",
        "subtotal",
        "grand total",
        "sum",
        "mean",
        "average",
        "avg",
        "median",
        "summe",
        "gesamt",
        "mittelwert",
        "somme",
        "moyenne",
        "totale",
        "totaal",
        "suma",
        "summa",
        "soma",
        "promedio",
        "razem",
        "toplam",
    ];
    const OTHER: [&str; 8] = [
        "Итого",
        "Всего",
        "合计",
        "总计",
        "合計",
        "平均",
        "합계",
        "Σ",
    ];
    let text = text.strip_suffix(':').unwrap_or(text);
    is_among(text, &LATIN) || OTHER.contains(&text)
}

/// Looser than [`is_total`], for a row that cannot be data anyway: `Max`, or `Sum of y`.
pub fn is_summary(text: &str) -> bool {
    const WORDS: [&str; 12] = [
        "min", "max", "minimum", "maximum", "count", "std", "stdev", "stddev", "sd", "standard",
        "variance", "grand",
    ];
    let first = text.split([' ', ':', '.', '(']).next().unwrap_or(text);
    is_total(first) || is_among(first, &WORDS)
}

/// Whether a cell under a header reads as a unit.
pub fn is_unit(text: &str) -> bool {
    const UNITS: &str = "s ms us ns sec secs seconds min minutes h hr hrs hours d day days yr \
        years m mm cm km um nm in ft mi metres meters g mg kg lb l ml mol mmol k c f v mv kv a ma \
        w kw mw j kj kwh ev kev mev n kn pa hpa kpa mpa gpa bar mbar atm psi hz khz mhz ghz rpm \
        db rad deg degc degrees ohm ppm ppb mph usd eur gbp percent unit units count counts a.u. \
        second hour volt volts amp amps ampere watt watts kelvin celsius sequence";
    let bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    let symbolic = text.chars().count() <= 12 && text.contains(|c| "/%°µμΩ²³^$€£¥℃".contains(c));
    bracketed || symbolic || UNITS.split(' ').any(|unit| unit.eq_ignore_ascii_case(text))
}

/// Whether a header names a column of dates.
pub fn is_date_header(text: &str) -> bool {
    const WORDS: [&str; 7] = ["date", "datum", "fecha", "day", "yyyymmdd", "日期", "日付"];
    text.split(['_', ' ']).any(|word| is_among(word, &WORDS))
}

/// Whether a header is a word for the time of day.
pub fn is_time_word(text: &str) -> bool {
    is_among(
        text,
        &[
            "time", "hour", "zeit", "uhrzeit", "heure", "hora", "ora", "时间",
        ],
    )
}

/// Whether a header, with its unit, names a time that runs on: `t`, `t/s` or `Elapsed time (min)`.
pub fn is_time_header(text: &str) -> bool {
    const NAMES: &str = "time times timestamp elapsed zeit temps tiempo tempo tijd tid czas čas \
        время 时间 時間 時刻 시간 date year month week day";
    const UNITS: &str = "s ms us µs μs ns sec secs second seconds min minute minutes h hr hrs hour \
        hours d days weeks months yr years";
    let is_in = |list: &str, word: &str| list.split(' ').any(|other| other == word.to_lowercase());
    let words: Vec<&str> = (text.split(|c: char| !c.is_alphabetic()))
        .filter(|word| !word.is_empty())
        .collect();
    // A word after a slash or "per" is a unit's, as in "km/day".
    let name = text.split(['/', '(', '[']).next().unwrap_or(text);
    let mut name_words = name
        .split(|c: char| !c.is_alphabetic())
        .take_while(|&word| word != "per");
    match words[..] {
        ["t" | "T"] => true,
        // With any other unit, it is a temperature or a thickness.
        ["t" | "T", .., unit] => is_in(UNITS, unit) || unit == "с",
        [unit] if unit.len() > 3 && is_in(UNITS, unit) => true,
        _ => name_words.any(|word| is_in(NAMES, word)),
    }
}

/// Whether a cell is `###` or longer, which a spreadsheet shows where a column is too narrow.
pub fn is_too_wide_to_show(text: &str) -> bool {
    text.len() >= 3 && text.bytes().all(|byte| byte == b'#')
}

/// Whether a header names a column of weekdays.
pub fn is_weekday_header(text: &str) -> bool {
    is_among(
        text,
        &[
            "day",
            "weekday",
            "dow",
            "tag",
            "wochentag",
            "jour",
            "día",
            "dia",
            "giorno",
            "星期",
            "曜日",
        ],
    )
}

/// Whether a text is one of `words`, in any letter case.
pub fn is_among(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
