//! The sentence beneath a figure.

use bevy::prelude::*;

use super::bindings::{Bindings, Vocabulary, Written};
use super::error::Mistake;
use super::text::template;
use crate::draw::label::Template;
use crate::stage::figure::{
    self, Contents, Directed, Equation, FigureParts, Outline, Readout, ShownCaption,
};

/// A line or two of text beneath the panels of a [`Figure`](crate::stage::Figure).
///
/// In the text, `$…$` is LaTeX, `@{a}` is the present value of a formula, and `@{a:.2}` is the same
/// with two decimals. A figure shows its last caption, and a scene's figure shows only the scene's.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let a = commands.spawn(Sweep::linear(1.0..=3.0)).id();
///     commands.spawn(Caption::new(r"The period is $2\pi/a = @{tau/a:.2}$.").with("a", a));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[require(figure::NeedsFigure)]
pub struct Caption {
    text: String,
    #[entities]
    names: Bindings,
}

impl Caption {
    /// A caption with this text.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            names: default(),
        }
    }

    /// Gives an entity a name for its live values to use, as [`FormulaCurve::with`](super::FormulaCurve::with) does.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, entity: Entity) -> Self {
        self.names.0.insert(name.into(), entity);
        self
    }

    /// The text, as it was given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Changes the text, and keeps the names.
    pub fn set_text(&mut self, text: impl Into<String>) {
        self.text = text.into();
    }
}

/// The text of a [`Caption`] that has been read.
#[derive(Component)]
pub struct CaptionText(Template<Readout>);

impl Written for Caption {
    fn bindings(&self) -> &Bindings {
        &self.names
    }

    fn read(&self, entity: &mut EntityCommands, vocabulary: &Vocabulary) -> Result<(), Mistake> {
        entity.try_insert(CaptionText(template(&self.text, None, vocabulary)?));
        Ok(())
    }

    fn withdraw(entity: &mut EntityCommands) {
        entity.try_remove::<CaptionText>();
    }
}

/// Gives each figure that plays no scene its caption, and has its page make room for that and for its equations.
pub fn show_texts(
    mut figures: Query<
        (
            Entity,
            Option<&FigureParts>,
            &Contents,
            &mut Outline,
            &mut ShownCaption,
        ),
        Without<Directed>,
    >,
    captions: Query<&CaptionText>,
    equations: Query<&Equation>,
) {
    for (figure, parts, contents, mut outline, mut shown) in &mut figures {
        let parts = parts.into_iter().flat_map(|parts| parts.iter());
        let last = captions.iter_many([figure].into_iter().chain(parts)).last();
        let last = last.map(|caption| &caption.0);
        shown.set_if_neq(ShownCaption(last.map(|text| (text.clone(), 1.0))));
        let captions = Vec::from_iter(last.cloned());
        let equations = equations.iter_many(&contents.equations);
        let equations = Vec::from_iter(equations.map(|equation| vec![equation.text.clone()]));
        if (&outline.texts.captions, &outline.texts.equations) != (&captions, &equations) {
            (outline.texts.captions, outline.texts.equations) = (captions, equations);
        }
    }
}
