//! Keeps colour from changing the spaces in a formula.
//!
//! RaTeX spaces a coloured stretch as one ordinary symbol, so a coloured `+` would lose the room
//! around it. It does see through a CSS style, so each coloured symbol is given one of those.

use ratex_parser::{Mode, ParseNode};

/// Replaces each coloured stretch of maths, at any depth, with its symbols.
pub fn color_each_symbol(formula: &mut Vec<ParseNode>) {
    in_row(formula, "black");
}

/// `around` is the colour of whatever has none of its own.
fn in_row(row: &mut Vec<ParseNode>, around: &str) {
    for mut node in std::mem::take(row) {
        in_node(&mut node, around);
        match node {
            ParseNode::Color {
                mode: Mode::Math,
                color,
                body,
                ..
            } => {
                row.extend(body.into_iter().map(|symbol| styled(symbol, &color)));
            }
            other => row.push(with_bare_base(other, around)),
        }
    }
}

fn in_node(node: &mut ParseNode, around: &str) {
    match node {
        ParseNode::Color { body, color, .. } => in_row(body, color),
        ParseNode::OrdGroup { body, .. }
        | ParseNode::LeftRight { body, .. }
        | ParseNode::MClass { body, .. }
        | ParseNode::Sizing { body, .. }
        | ParseNode::Styling { body, .. }
        | ParseNode::Text { body, .. } => in_row(body, around),
        ParseNode::Sqrt { body, .. }
        | ParseNode::Enclose { body, .. }
        | ParseNode::Overline { body, .. }
        | ParseNode::Underline { body, .. }
        | ParseNode::HorizBrace { base: body, .. } => in_node(body, around),
        ParseNode::GenFrac { numer, denom, .. } => {
            in_node(numer, around);
            in_node(denom, around);
        }
        ParseNode::SupSub { base, sup, sub, .. } => {
            for part in [base, sup, sub].into_iter().flatten() {
                in_node(part, around);
            }
        }
        ParseNode::Array { body, .. } => {
            for cell in body.iter_mut().flatten() {
                in_node(cell, around);
            }
        }
        _ => {}
    }
}

/// A subscript tucks under a slanted letter, and limits stand over a sum, only if that symbol is
/// bare. So its colour goes around the whole, and the scripts are given their own back.
fn with_bare_base(mut node: ParseNode, around: &str) -> ParseNode {
    if let ParseNode::SupSub {
        base: Some(base),
        sup,
        sub,
        ..
    } = &mut node
        && let ParseNode::Color { color, body, .. } = &**base
        && let [symbol] = &body[..]
    {
        let color = color.clone();
        **base = symbol.clone();
        for script in [sup, sub] {
            *script = script
                .take()
                .map(|script| Box::new(styled(*script, around)));
        }
        return styled(node, &color);
    }
    node
}

fn styled(symbol: ParseNode, color: &str) -> ParseNode {
    match symbol {
        // A line break acts only in the row itself.
        ParseNode::Cr { .. } => symbol,
        _ => ParseNode::Html {
            mode: Mode::Math,
            attributes: [("style".to_owned(), format!("color:{color}"))].into(),
            body: vec![symbol],
            loc: None,
        },
    }
}
