//! Removing, renaming and renumbering things, with every reference to them kept true.

use super::part::Part;
use super::refusal::Refusal;
use super::rewrite::{Description, GONE};
use crate::scene::references::{Fate, Holder, Reference, Referent};
use crate::scene::{Action, CurveId, DataId, Form, PanelId, Scene, Target};

impl Scene {
    /// Gives each reference its fate, and makes one more `change` to the description. A mark that loses
    /// something that it stands on goes too, and so do the steps that are only about it.
    pub(super) fn redirect(
        &mut self,
        fate: &dyn Fn(&Reference) -> Fate,
        change: Option<&dyn Fn(&mut Description) -> Result<(), Refusal>>,
    ) -> Result<(), Refusal> {
        let mut touched = self.references();
        touched.retain(|reference| fate(reference) != Fate::Stays);
        if touched.is_empty() && change.is_none() {
            return Ok(());
        }
        touched.retain(|reference| fate(reference) == Fate::Goes);
        let is_lost = |id| touched.iter().any(|lost| lost.holder == Holder::Mark(id));
        let mut description = Description::of(self);
        change.map_or(Ok(()), |change| change(&mut description))?;
        self.redirect_in(&mut description.whole, &|reference| match reference.to {
            Referent::Thing(Target::Mark(id)) if is_lost(id) => Fate::Goes,
            _ => fate(reference),
        });
        *self = description.read()?;
        Ok(())
    }

    /// Removes a curve, a mark or a panel, with the steps about it and the marks on it. Its live values
    /// become dashes. It stays if anything else is made from it. The last panel gives way to a plain one.
    pub fn remove(&mut self, thing: Target) -> Result<(), Refusal> {
        let is_it = |reference: &Reference| reference.to == Referent::Thing(thing);
        let needs_it = |reference: &&Reference| {
            let is_needed = matches!(reference.holder, Holder::Groundwork | Holder::Step);
            is_it(reference) && reference.is_read && is_needed
        };
        if let (Some(reader), Target::Curve(id)) = (self.references().iter().find(needs_it), thing)
        {
            let (source, name) = (&reader.source, &self.curves[id.0].name);
            let reason = format!("The formula `{source}` reads {name}, so that curve must stay.");
            return Err(reason.into());
        }
        let is_nameless: Vec<_> = self.panels.iter().map(|p| p.name.is_none()).collect();
        let fate = |reference: &Reference| match (reference.to, thing) {
            _ if is_it(reference) => Fate::Goes,
            // A panel with no name goes by its number, which is now one less.
            (Referent::Thing(Target::Panel(PanelId(index))), Target::Panel(gone))
                if index > gone.0 && is_nameless[index] =>
            {
                Fate::Becomes(index.into())
            }
            _ => Fate::Stays,
        };
        self.redirect(&fate, Some(&|description| description.remove(thing.into())))
    }

    /// Removes a data set that no curve is fitted to, with the marks on its points and the steps that
    /// move them. It stays if anything else reads it.
    pub(super) fn remove_data(&mut self, id: DataId) -> Result<(), Refusal> {
        let fate = |reference: &Reference| match (reference.to, reference.holder) {
            (Referent::Point(of, _), Holder::Mark(_)) | (Referent::Data(of), Holder::Step)
                if of == id =>
            {
                Fate::Goes
            }
            _ => Fate::Stays,
        };
        let remove = |description: &mut Description| {
            description.list("data")?.remove(id.0);
            Ok(())
        };
        self.redirect(&fate, Some(&remove))
    }

    pub(super) fn with_curve_named(&self, id: CurveId, name: &str) -> Result<Self, Refusal> {
        let (old, new) = (&self.curves.get(id.0).ok_or(GONE)?.name, name.trim());
        if new.is_empty() || new.contains(['{', '}']) {
            return Err("A curve needs a name, without curly brackets.".into());
        }
        if new != old && self.target_named(new).is_some() {
            return Err(format!("Something is already called {new}.").into());
        }
        self.rewritten(|description| {
            self.redirect_in(&mut description.whole, &|reference| match reference.to
                == Referent::Thing(id.into())
            {
                true => Fate::Becomes(new.into()),
                false => Fate::Stays,
            });
            description.set(Part::Curve(id), "name", new.into())
        })
    }

    /// Gives the points of a set other indices in every formula and step that names them. A span follows
    /// the point that it starts at. Whatever stood on a point that has no index goes, but the scene's
    /// groundwork keeps that point's last place, which is `gone`.
    pub(super) fn renumber(
        &mut self,
        id: DataId,
        renumber: &dyn Fn(usize) -> Option<usize>,
        gone: Form,
    ) -> Result<(), Refusal> {
        self.timeline.retain(&mut |act| match &mut act.action {
            Action::Move(step) if step.data == id => {
                renumber(step.point).map(|to| step.point = to).is_some()
            }
            _ => true,
        });
        let set = self.data[id.0].name.clone();
        let count = self.data[id.0].points.len();
        let last_spans: Vec<_> = (self.curves.iter())
            .map(|curve| {
                let has_span_per_point =
                    curve.data == Some(id) && curve.method.promises().interpolates;
                has_span_per_point
                    .then_some(count.saturating_sub(2 - usize::from(curve.is_closed())))
            })
            .collect();
        let fate = |reference: &Reference| match reference.to {
            Referent::Point(of, Some(old)) if of == id => match renumber(old) {
                Some(new) if new == old => Fate::Stays,
                Some(new) => Fate::Becomes(format!("{set}[{}]", new + 1).as_str().into()),
                None if reference.holder == Holder::Groundwork => Fate::Becomes(gone.clone()),
                None => Fate::Goes,
            },
            // The two spans beside a point that has gone are now one.
            Referent::Span(curve, old) if let Some(last) = last_spans[curve.0] => {
                match renumber(old).unwrap_or(old.saturating_sub(1)).min(last) {
                    new if new == old => Fate::Stays,
                    new => Fate::Becomes((new + 1).into()),
                }
            }
            _ => Fate::Stays,
        };
        self.redirect(&fate, None)
    }
}
