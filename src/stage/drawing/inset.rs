//! Draws a panel's curves and points again, as an inset magnifies them.

use super::dots::dotted_sets;
use super::plots::Plots;
use super::tile::{Tile, Tiling};
use crate::draw::mark::{InsetBox, MarkPaths, PlottedMark};
use crate::draw::plot::dot_symbol;
use crate::draw::{Line, PaintedPath};

use crate::stage::figure::{Contents, PanelLayout};

/// Gives all the paths of an inset. `panel` has the inset's frame, and `marks` have been drawn in that.
pub fn magnify(
    inset: &InsetBox,
    plotted: &PlottedMark,
    marks: MarkPaths,
    panel: &PanelLayout,
    contents: &Contents,
    plots: &Plots,
) -> Vec<PaintedPath> {
    let (look, showing) = (plotted.look, plotted.showing);
    let (mut under, mut lines, mut over) = (Vec::new(), Vec::new(), Vec::new());
    for spline in plots.visible_in(panel) {
        let tiling = Tiling::of(spline, plots);
        for (group, chunk) in tiling.all_tiles() {
            let tile = Tile {
                panel,
                spline,
                tiling,
                group,
                chunk,
                is_rimmed: false,
            }
            .draw(plots);
            under.extend(tile.overlays.under);
            lines.extend(tile.lines);
            over.extend(tile.overlays.over.into_iter().chain(tile.overlays.symbols));
        }
    }
    for (data, color, opacity) in dotted_sets(panel, contents, plots) {
        let places: Vec<_> = data
            .iter()
            .filter_map(|point| inset.frame.place(point.position()))
            .collect();
        let symbol = dot_symbol(data, data.len(), false, color, &inset.frame, look);
        over.extend(
            symbol
                .into_iter()
                .flat_map(|symbol| symbol.paths(&places, opacity, look)),
        );
    }
    let mut content: Vec<_> = [marks.areas, under, lines, marks.lines, over, marks.dots].concat();
    content
        .iter_mut()
        .for_each(|path| path.color = path.color.faded(showing.opacity));
    let mut paths = inset.beneath(plotted.color(), showing, look);
    paths.extend(content);
    paths.extend(inset.rim(
        Line::solid(plotted.color(), plotted.size(2.6)).faded(showing.strength()),
        look,
    ));
    paths
}
