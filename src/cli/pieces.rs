//! `fairline pieces`.

use std::io::Write;

use super::args::Pieces;
use super::curves::{Curves, Member};
use super::logarithms;
use super::output::Failure;
use crate::curve::{Exact, Piece};
use crate::table::csv_text;

/// Prints one row for each control point or coefficient, since degrees vary from piece to piece.
pub fn run(args: &Pieces, out: &mut dyn Write) -> Result<(), Failure> {
    let curves = Curves::load(&args.selection)?;
    for member in curves.fit_quietly() {
        refuse_other_form(&member?, args.coefficients)?;
    }
    logarithms::warn_of(curves.logarithms());
    let header = match args.coefficients {
        true => "span,piece,x0,x1,index,coefficient",
        false => "span,piece,t0,t1,index,x,y",
    };
    let name_column = if curves.are_several() { "curve," } else { "" };
    writeln!(out, "{name_column}{header}")?;
    for member in curves.fit() {
        let member = member?;
        let name = match curves.are_several() {
            true => csv_text(&member.name) + ",",
            false => String::new(),
        };
        for (span_number, span) in (1usize..).zip(member.curve.spans()) {
            for (number, piece) in (1..).zip(span.pieces()) {
                let place = format!("{name}{span_number},{number}");
                write_piece(out, &place, &piece, args.coefficients)?;
            }
        }
    }
    Ok(())
}

fn write_piece(
    out: &mut dyn Write,
    place: &str,
    piece: &Piece,
    coefficients: bool,
) -> Result<(), Failure> {
    if coefficients {
        let (from, to) = (Exact(piece.start.x), Exact(piece.end.x));
        for (index, &coefficient) in piece.coefficients.iter().enumerate() {
            writeln!(out, "{place},{from},{to},{index},{}", Exact(coefficient))?;
        }
    } else {
        let (from, to) = (Exact(piece.range.start), Exact(piece.range.end));
        for (index, point) in piece.control_points.iter().enumerate() {
            let (x, y) = (Exact(point.x), Exact(point.y));
            writeln!(out, "{place},{from},{to},{index},{x},{y}")?;
        }
    }
    Ok(())
}

fn refuse_other_form(member: &Member, coefficients: bool) -> Result<(), String> {
    // Weights may leave some spans polynomial, so then every piece must be looked at.
    let is_weighted = member.curve.settings().get("weights").is_some();
    let mut pieces = member.curve.spans().flat_map(|span| span.pieces());
    let Some(piece) = pieces
        .find(|piece| !is_weighted || piece.control_points.is_empty())
        .or_else(|| member.curve.span(0)?.pieces().pop())
    else {
        return Ok(());
    };
    let fault = match coefficients {
        _ if member.spec.rule.is_some() => {
            "is typed as a formula, and only the built-in methods list their pieces; use `fairline sample`"
        }
        _ if piece.coefficients.is_empty() && piece.control_points.is_empty() => {
            "is not made of polynomials, so it has no pieces to list; use `fairline sample`"
        }
        true if piece.coefficients.is_empty() => {
            "is a plane curve, which has no coefficients in x; leave out --coefficients"
        }
        false if piece.control_points.is_empty() => {
            "is not a polynomial, so it has no Bézier points; add --coefficients"
        }
        _ => return Ok(()),
    };
    Err(format!(
        "curve `{}` ({}) {fault}",
        member.name,
        member.spec.method_name()
    ))
}
