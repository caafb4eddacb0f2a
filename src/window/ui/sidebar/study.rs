//! Studying a curve's family: what it should keep, a map of any measure over its sliders, and its best member.

use bevy_egui::egui::{Button, Ui, vec2};

use crate::formula::{Followed, Kind};
use crate::scene::{CurveId, Edit, Knob, Mark, MarkKind, Part};
use crate::session::wording;
use crate::window::studies::{self, GOALS, Search, Studies};
use crate::window::ui::Session;
use crate::window::ui::widgets::{Field, chip_ui, note_ui};

/// The measures that are on offer. One that is 0 or 1 has a name for each.
const MEASURES: [(&str, &[&str]); 8] = [
    ("monotone", &["not monotone", "monotone"]),
    ("convex", &["not convex", "convex"]),
    ("inflections", &[]),
    ("loops", &[]),
    ("energy", &[]),
    ("overshoot", &[]),
    ("length", &[]),
    ("error", &[]),
];

fn chips_ui(ui: &mut Ui, note: &str, chips: impl FnOnce(&mut Ui)) {
    ui.add_space(2.0);
    note_ui(ui, note);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().interact_size.y = 23.0;
        chips(ui);
    });
}

pub fn study_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (screen, spec) = (session.screen, session.screen.spec(curve));
    let kept = session.studies.of_sliders(screen, curve);
    chips_ui(ui, "Show in green where it stays", |ui| {
        for goal in GOALS.into_iter().skip(usize::from(spec.data.is_none())) {
            let is_on = kept.contains(&goal);
            // The first choice takes the place of what was assumed.
            let others = session.studies.chosen().unwrap_or_default();
            let goals = GOALS.into_iter().filter(|own| {
                if *own == goal {
                    !is_on
                } else {
                    others.contains(own)
                }
            });
            session.on_click(
                chip_ui(ui, is_on, goal.name),
                Studies::choose(spec.name.clone(), goals.collect()),
            );
        }
    });
    let all = studies::knobs(screen, curve);
    if all.is_empty() {
        return note_ui(ui, "It has no slider to map it over.");
    }
    let knobs = knobs_ui(ui, &all, session);
    let params: Option<Vec<_>> = knobs.iter().map(|knob| knob.param()).collect();
    let panel = params.and_then(|params| screen.scene().study_over(&params));
    let shown = panel.map_or("", |panel| {
        screen.scene().panels[panel.0].plot.formulas()[0]
            .formula
            .source()
    });
    let plot = |source: String, names| Edit::Study(knobs.clone(), source, names);
    chips_ui(
        ui,
        if knobs.len() > 1 {
            "Map beside it"
        } else {
            "Plot beside it"
        },
        |ui| {
            let has_truth = screen.scene().data_of(spec).function().is_some();
            for (measure, names) in MEASURES
                .into_iter()
                .filter(|own| own.0 != "error" || has_truth)
            {
                let source = format!("{}.{measure}", spec.name);
                let panel = panel.filter(|_| source == shown);
                let edit = panel.map_or_else(
                    || plot(source, names),
                    |panel| Edit::Remove(Part::Panel(panel)),
                );
                session.on_click(chip_ui(ui, panel.is_some(), measure), edit);
            }
        },
    );
    let hint = format!("or a formula: {}.max", spec.name);
    if let (_, Some(source)) =
        Field::new("Measure", shown.to_owned(), &hint, ui.available_width()).ui(ui)
    {
        session.ask(plot(source, &[]));
    }
}

/// Offers the sliders of a curve, and gives the one or two that are chosen.
fn knobs_ui(ui: &mut Ui, all: &[Knob], session: &Session) -> Vec<Knob> {
    let (scene, id) = (
        session.screen.scene(),
        ui.id().with(("over", session.files.visits)),
    );
    let name = |knob: &Knob| match *knob {
        Knob::Param(id) => scene.params[id.0].name.clone(),
        Knob::Key(_, key, _) => key.to_owned(),
    };
    // A key becomes a parameter of the same name once it is plotted, and stays chosen.
    let mut names: Vec<String> = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    names.retain(|own| all.iter().any(|knob| name(knob) == *own));
    if names.is_empty() {
        let plotted = scene
            .panels
            .iter()
            .find_map(|panel| panel.plot.formulas().first());
        let plotted = plotted.map(|own| Vec::from_iter(own.over.iter().map(|&id| Knob::Param(id))));
        let usual = plotted.filter(|own| own.iter().all(|knob| all.contains(knob)));
        names = usual
            .as_deref()
            .unwrap_or(all)
            .iter()
            .take(2)
            .map(name)
            .collect();
    }
    if all.len() > 1 {
        chips_ui(ui, "Over one slider or two", |ui| {
            for own in all.iter().map(name) {
                let place = names.iter().position(|chosen| *chosen == own);
                match (chip_ui(ui, place.is_some(), &own).clicked(), place) {
                    (true, Some(place)) if names.len() > 1 => _ = names.remove(place),
                    (true, None) => names = vec![names[names.len() - 1].clone(), own],
                    _ => {}
                }
            }
        });
    }
    let chosen = names
        .iter()
        .filter_map(|own| all.iter().copied().find(|knob| name(knob) == *own));
    let chosen = chosen.collect();
    ui.data_mut(|data| data.insert_temp(id, names));
    chosen
}

/// A button for each formula that the scene follows over its sliders, which takes those to their best values.
pub fn best_members_ui(ui: &mut Ui, session: &mut Session) {
    for mark in &session.screen.scene().marks {
        let Some(followed) = mark.geometry.followed() else {
            continue;
        };
        let objective = objective(mark, &followed, session);
        let button = ui.add_enabled(
            !session.studies.is_searching(),
            Button::new(format!("Go to {}", objective.words)).wrap(),
        );
        let about = "Searches the whole range of each slider, and moves it to its best value";
        if button.on_hover_text(about).clicked()
            && let Some(search) = objective.search(followed, session)
        {
            session.ask(Studies::search(search));
        }
    }
}

/// What makes a member the best.
struct Objective {
    words: String,
    /// This formula is least there.
    cost: String,
    /// Whether it must lie in the same region of its map as the dot does.
    keeps_region: bool,
    /// The words for when there is none.
    failure: String,
}

impl Objective {
    fn search(self, followed: Followed, session: &Session) -> Option<Search> {
        let (scene, moment) = (
            session.screen.scene(),
            session.screen.live.player().moment(),
        );
        let (Followed { formula, over, .. }, mut cost) = (followed, self.cost);
        if self.keeps_region {
            let values = scene.values(formula.inputs().to_vec(), &moment);
            let here = formula.measured(&values).unwrap_or_default();
            cost = format!("if(({}) == {here}, {cost}, inf)", formula.source().trim());
        }
        Some(Search {
            params: over.iter().map(|id| scene.params[id.0].clone()).collect(),
            cost: scene.follow(&cost, over, moment)?,
            failure: self.failure,
        })
    }
}

/// Where many members are as good, as all are that are monotone, the best has the least energy.
fn objective(mark: &Mark, followed: &Followed, session: &Session) -> Objective {
    let (screen, formula) = (session.screen, &followed.formula);
    let curve = formula.first_curve();
    let source = formula.source().trim();
    let measure = curve
        .and_then(|name| source.strip_prefix(name)?.strip_prefix('.'))
        .unwrap_or(source);
    let is_in_focus = screen.focus.curve.map(|id| &*screen.spec(id).name) == curve;
    let mut goals = session
        .studies
        .chosen()
        .filter(|_| is_in_focus)
        .unwrap_or_default()
        .to_vec();
    let is_verdict = matches!(measure, "monotone" | "convex");
    goals.extend(
        GOALS
            .into_iter()
            .find(|goal| is_verdict && goal.name == measure && !goals.contains(goal)),
    );
    let energy = curve.map_or("0".to_owned(), |name| format!("{name}.energy"));
    let mut keeps_region = false;
    let (words, mut cost) = match measure {
        _ if is_verdict => ("the least energy".to_owned(), energy),
        _ if formula.kind() == Kind::Test => (
            format!("the least energy where {source}"),
            format!("if({source}, {energy}, inf)"),
        ),
        "inflections" | "loops" | "cusps" => (
            format!("the fewest {measure}"),
            format!("{source} + atan(asinh({energy}))/2"),
        ),
        _ if matches!(&mark.geometry.kind, MarkKind::Map(map) if !map.names.is_empty()) => {
            keeps_region = true;
            ("the least energy in this region".to_owned(), energy)
        }
        _ if measure.len() > 24 => (
            format!("the least in panel {}", mark.panel.0 + 1),
            source.to_owned(),
        ),
        _ => (format!("the least {measure}"), source.to_owned()),
    };
    let mut failure = format!("{source} has no value anywhere in the sliders’ ranges");
    let mut proviso = String::new();
    if let Some(allowed) = curve.and_then(|name| studies::condition(name, &goals)) {
        let goals = studies::described(&goals);
        cost = format!("if({allowed}, {cost}, inf)");
        (proviso, failure) = (
            format!(" that stays {goals}"),
            format!("no member in the sliders’ ranges is {goals}"),
        );
    }
    Objective {
        words: words + &proviso,
        cost,
        keeps_region,
        failure: wording::sentence(&failure),
    }
}
