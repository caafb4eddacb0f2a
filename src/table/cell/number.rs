//! Numbers as people and spreadsheets write them.

use smallvec::SmallVec;

use crate::table::Decimal;

/// The longest number that is read, in characters. Seventeen digits identify any `f64`.
const LONGEST: usize = 400;

/// Reads a number whose decimal mark is `decimal`. The result may be infinite if it overflows.
///
/// Percent and currency signs are dropped. Thousands separators must stand where they belong.
pub fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    if let Some(value) = parse_bare(text, decimal) {
        return Some(value);
    }
    let (negative, digits) = strip_ornaments(text)?;
    let (mantissa, exponent) = match digits.split_once(['e', 'E', 'd', 'D']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent)),
        None => (digits, None),
    };
    let (mark, other_mark) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (whole, fraction) = match mantissa.split_once(|c| narrow(c) == mark) {
        // A comma at either end is punctuation, as in "1, 2".
        Some(("", _) | (_, "")) if decimal == Decimal::Comma => return None,
        Some(parts) => parts,
        None => (mantissa, ""),
    };
    let is_separator = |c: char| narrow(c) == other_mark || c.is_whitespace() || "'’".contains(c);
    let grouped = whole.contains(is_separator);
    if grouped && (exponent.is_some() || !is_well_grouped(whole, is_separator)) {
        return None;
    }

    // The number is spelt anew for the standard library's correctly rounded parser.
    let mut plain = SmallVec::<[u8; 64]>::new();
    let mut write = |lead: &str, digits: &mut dyn Iterator<Item = char>| {
        plain.extend_from_slice(lead.as_bytes());
        for digit in digits.map(narrow) {
            plain.push((digit.is_ascii_digit() && plain.len() < LONGEST).then_some(digit as u8)?);
        }
        Some(())
    };
    write("", &mut whole.chars().filter(|&c| !is_separator(c)))?;
    write(".", &mut fraction.chars())?;
    if let Some((negative, digits)) = exponent.map(strip_sign) {
        let lead = if negative == Some(true) { "e-" } else { "e+" };
        write(lead, &mut digits.chars())?;
    }
    let value: f64 = str::from_utf8(&plain).ok()?.parse().ok()?;
    Some(if negative { -value } else { value })
}

/// Reads a number with a decimal point, or failing that with a decimal comma.
pub fn parse_either(text: &str) -> Option<f64> {
    parse(text, Decimal::Point).or_else(|| parse(text, Decimal::Comma))
}

/// Takes a footnote's mark off the end of a number: `14.9*`, `14.9†` or `14.9 [a]`.
pub fn without_footnote(text: &str) -> &str {
    match text.as_bytes() {
        [.., b'(' | b'[', letter, b')' | b']'] if is_flag(*letter) => &text[..text.len() - 3],
        _ => text.trim_end_matches(['*', '#', '†', '‡']),
    }
    .trim_end()
}

/// Also takes off the letter by which an archive flags a value, as in `14.9 p`. Only a column that
/// is known to hold numbers may do this, since `5 b` could be a name.
pub fn without_flag(text: &str) -> &str {
    match text.as_bytes() {
        [.., b' ', letter] | [.., b'0'..=b'9', letter @ (b'e' | b'E')] if is_flag(*letter) => {
            text[..text.len() - 1].trim_end()
        }
        _ => without_footnote(text),
    }
}

/// Whether a letter is a flag, such as e for "estimated" or p for "provisional". A letter that could be
/// a unit or a factor, as in `5 m`, `5k` or `2B`, is not.
fn is_flag(letter: u8) -> bool {
    b"abeprEPR".contains(&letter)
}

/// Reads the commonest spelling quickly: a sign, digits, and a mark between two of them.
fn parse_bare(text: &str, decimal: Decimal) -> Option<f64> {
    let mark = if decimal == Decimal::Comma {
        b','
    } else {
        b'.'
    };
    let mut buffer = [0; 24];
    let bytes = buffer.get_mut(..text.len())?;
    let mut previous = b' ';
    for (slot, byte) in bytes.iter_mut().zip(text.bytes()) {
        *slot = match byte {
            b'0'..=b'9' | b'-' => byte,
            _ if byte == mark && previous.is_ascii_digit() => b'.',
            _ => return None,
        };
        previous = byte;
    }
    fast_float2::parse(bytes)
        .ok()
        .filter(|_| previous.is_ascii_digit())
}

/// Whether groups of three follow a first group of one to three, or they are as in the Indian 12,34,567.
fn is_well_grouped(whole: &str, is_separator: impl Fn(char) -> bool + Copy) -> bool {
    let separator = whole.chars().find(|&c| is_separator(c));
    let mut lengths =
        whole
            .split(|c| Some(c) == separator)
            .map(|group| match group.contains(is_separator) {
                true => 0,
                false => group.chars().count(),
            });
    let (first, last) = (lengths.next().unwrap_or(0), lengths.next_back());
    let western = (1..=3).contains(&first) && lengths.clone().all(|length| length == 3);
    let indian = (1..=2).contains(&first) && separator == Some(',') && lengths.all(|n| n == 2);
    last == Some(3) && !whole.starts_with(['0', '０']) && (western || indian)
}

/// Takes off everything around the digits, and says whether it made the number negative.
fn strip_ornaments(text: &str) -> Option<(bool, &str)> {
    let text = text
        .split_once(" #")
        .map_or(text, |(value, _)| value)
        .trim_end();
    // Two ways of making a spreadsheet keep a number as text.
    let text = between(text, "=\"", "\"").unwrap_or(text);
    let text = text.strip_prefix('\'').unwrap_or(text);

    let text = strip_units(text);
    let (bracketed, text) = between(text, "(", ")").map_or((false, text), |inner| (true, inner));
    let (leading, text) = strip_sign(text);
    let text = strip_units(text);
    let (trailing, text) = text
        .strip_suffix(is_minus)
        .map_or((false, text), |t| (true, t));
    match (bracketed, leading, trailing) {
        (false, sign, false) => Some((sign == Some(true), text)),
        (true, None, false) | (false, None, true) => Some((true, text)),
        _ => None,
    }
}

fn strip_units(text: &str) -> &str {
    const CODES: [&str; 17] = [
        "US$", "CA$", "R$", "A$", "C$", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "kr",
        "zł", "Kč", "元", "円",
    ];
    let is_digit = |c: char| c.is_ascii_digit();
    if text.starts_with(is_digit) && text.ends_with(is_digit) {
        return text;
    }
    let is_currency = |c: char| matches!(c, '$' | '¢'..='¥' | '₠'..='⃀' | '฿' | '＄' | '￥' | '￦');
    let text = text.trim();
    let text = (CODES.iter().find_map(|code| text.strip_prefix(code)))
        .or_else(|| text.strip_prefix(is_currency))
        .unwrap_or(text);
    (CODES.iter().find_map(|code| text.strip_suffix(code)))
        .or_else(|| text.strip_suffix(|c| is_currency(c) || narrow(c) == '%'))
        .unwrap_or(text)
        .trim()
}

/// The sign, as whether it is a minus, and the rest.
fn strip_sign(text: &str) -> (Option<bool>, &str) {
    match (text.strip_prefix(is_minus), text.strip_prefix(['+', '＋'])) {
        (Some(rest), _) => (Some(true), rest),
        (_, Some(rest)) => (Some(false), rest),
        _ => (None, text),
    }
}

fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '‐' | '‑' | '‒' | '–' | '－')
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// The ASCII form of a full-width character.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xFEE0) as u8),
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::parse;
    use crate::table::Decimal::{Comma, Point};

    #[test]
    fn spellings_of_one_number() {
        let with_point = [
            "-1234.5",
            "−1234.5",
            "–1,234.5",
            "(1,234.50)",
            "1234.5-",
            "-$1,234.50",
            "$-1234.5",
            "($1,234.50)",
            "$ (1,234.50)",
            "-1 234.5",
            "-1'234.5",
            "-1.2345D+03",
            "-12345e−1",
            "-1234.5%",
            "-1234.5 EUR",
            "－１２３４．５",
            "'-1234.5",
            "=\"-1234.5\"",
            "-1234.5 # low",
        ];
        for text in with_point {
            assert_eq!(parse(text, Point), Some(-1234.5), "{text}");
        }
        for text in [
            "-1234,5",
            "-1.234,5",
            "-1\u{a0}234,5 €",
            "-1,2345E3",
            "R$ -1.234,50",
        ] {
            assert_eq!(parse(text, Comma), Some(-1234.5), "{text}");
        }
        assert_eq!(parse("12,34,567", Point), Some(1_234_567.0));
    }

    #[test]
    fn near_misses_are_not_numbers() {
        let texts = [
            "",
            ".",
            "-",
            "$",
            "1,23",
            "1,2345",
            "0,123",
            "1234,567",
            "1,,234",
            "1 2",
            "1.2.3",
            "--1",
            "(-1)",
            "-1-",
            "1e",
            "e5",
            "1e1.5",
            "5d",
            "1,234 567",
            "0x10",
            "inf",
            "<5",
            "1/2",
            "1-2",
            "5 kg",
            "1,",
            "10²",
        ];
        for text in texts {
            assert_eq!(parse(text, Point), None, "{text}");
        }
        for text in ["1.5", "1,", ",5", "1.234e3", "12.34.567", "0.123"] {
            assert_eq!(parse(text, Comma), None, "{text}");
        }
    }

    #[test]
    fn every_float_reads_back_exactly() {
        let mut rng = fastrand::Rng::with_seed(1);
        let values = std::iter::repeat_with(|| f64::from_bits(rng.u64(..)));
        for value in values.filter(|v| v.is_finite()).take(2000) {
            let text = format!("{value:e}");
            assert_eq!(parse(&text.replace('e', "D"), Point), Some(value));
            assert_eq!(parse(&text.replace('.', ","), Comma), Some(value));
        }
    }
}
