//! `fairline sample`.

mod places;
mod rows;

use std::io::Write;

use super::args::{Column, Sample};
use super::curves::{Curves, Member};
use super::logarithms;
use super::output::{Failure, warn};
use places::Places;

pub fn run(args: &Sample, out: &mut dyn Write) -> Result<(), Failure> {
    if args.weights.is_some() && args.inflection_near.is_none() {
        return Err(Failure::of("--weights applies only to --inflection-near"));
    }
    let mut curves = Curves::load(&args.selection)?;
    curves.extrapolation = args.extrapolate;
    logarithms::check_sample(curves.logarithms(), args)?;
    let columns = match &args.columns[..] {
        [] if curves.are_several() => &[Column::Curve, Column::X, Column::Y][..],
        [] => &[Column::X, Column::Y],
        chosen => chosen,
    };

    // An area or a length is measured from the start of the range.
    if !(columns.contains(&Column::Area) || columns.contains(&Column::Length)) {
        curves.places.clone_from(&args.at);
    }
    // Whatever can be refused is refused before the first row.
    if curves.are_several() {
        curves.check_each(|member| Ok(choose_places(&curves, member, args, columns).map(drop)?))?;
    }
    for (index, member) in curves.fit().enumerate() {
        let member = member?;
        let Places { samples, warnings } = choose_places(&curves, &member, args, columns)?;
        for warning in warnings {
            warn(curves.about(&member.name, warning));
        }
        if index == 0 {
            rows::write_header(out, columns)?;
        }
        rows::write(out, columns, &member, samples)?;
    }
    Ok(())
}

/// The places to print on one curve, once it is known to have these columns.
fn choose_places<'a>(
    curves: &Curves,
    member: &'a Member,
    args: &Sample,
    columns: &[Column],
) -> Result<Places<'a>, String> {
    let places = rows::check(columns, member).and_then(|()| places::choose(args, member));
    places.map_err(|text| curves.about(&member.name, text))
}
