//! Writing a cell for another program to read.

/// A user's text as a CSV cell that a spreadsheet will not take for a formula.
pub fn csv_text(text: &str) -> String {
    let formula = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let risky = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(formula);
    let guard = if risky { "'" } else { "" };
    // Some spreadsheets split at semicolons and tabs too.
    if text.contains([',', '"', '\n', '\r', ';', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::csv_text;

    #[test]
    fn names_stay_text() {
        assert_eq!(csv_text("fan[1]"), "fan[1]");
        assert_eq!(csv_text("=1+1"), "'=1+1");
        assert_eq!(csv_text(" @a"), "' @a");
        assert_eq!(csv_text("-f(\"a\",1)"), "\"'-f(\"\"a\"\",1)\"");
        assert_eq!(csv_text("a;=1"), "\"a;=1\"");
    }
}
