//! How a kind of thing, such as a brace or a sweep, declares its word and its keys.
//!
//! A declaration makes a plain struct or enum, with one row for each key:
//!
//! ```text
//! /// This is the key's help, which the reference prints.
//! width: Option<f64> as Width = None, "Width" or "1";
//! ```
//!
//! A row has a name and a type, and the rest may be left out. `as` names a [spelling](Plain), `=` gives
//! the default that makes the key optional, the first text labels its control in the window, and the
//! text after `or` says what an absent value means. A name in brackets, as in `x("x_axis")`, is the key's
//! name where that differs from the field's.
//!
//! Whatever works on all kinds is a [`Visitor`] of those rows. It must handle the type of every row, so a
//! key that could not be read, saved or worked out does not compile.

/// What a row says of a key, apart from its type and its default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key {
    pub name: &'static str,
    /// The window has a control with this label, unless it is empty.
    pub label: &'static str,
    /// A few words say what happens while the key has no value.
    pub otherwise: &'static str,
    pub help: &'static str,
}

/// How a scene, the window and the reference speak of a kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct About {
    pub word: &'static str,
    pub label: &'static str,
    pub help: &'static str,
}

/// A *spelling* is one of the ways in which a type may be written in a scene. This is the usual one.
pub struct Plain;
/// Text with `$maths$` and no live values.
pub struct Maths;

/// Something that is done to each key whose value has this type and this spelling.
pub trait Visitor<T, Spelling = Plain> {
    /// `default` is absent for a key that must be given.
    fn visit(&mut self, key: &'static Key, value: &mut T, default: Option<T>);
}

/// Something with keys, all of which this visitor can handle.
pub trait Keyed<V> {
    fn visit_keys(&mut self, visitor: &mut V);
}

/// An enum with a variant for each kind of some thing.
pub trait Kinds: Sized {
    /// Makes one of each kind, with its defaults, and with blanks for the keys that must be given.
    fn all() -> Vec<Self>;

    fn about(&self) -> About;

    fn is_same_kind(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

/// Chooses between what a declaration gives, if it does, and a fallback.
macro_rules! first {
    ($chosen:expr $(, $unused:expr)?) => {
        $chosen
    };
}

/// Shows one row to a visitor.
macro_rules! visit_key {
    (
        $visitor:ident, $value:expr, [$($help:literal)+] $field:ident [$($name:literal)?] $type:ty,
        [$($spelling:ty)?] [$($default:expr)?] [$($label:literal $($otherwise:literal)?)?]
    ) => {{
        const KEY: $crate::kind::Key = $crate::kind::Key {
            name: $crate::kind::first!($($name,)? stringify!($field)),
            label: concat!($($label)?),
            otherwise: concat!($($($otherwise)?)?),
            help: concat!($($help),+).trim_ascii(),
        };
        let default = $crate::kind::first!($(Some($default),)? None);
        $crate::kind::Visitor::<$type, $($spelling)?>::visit($visitor, &KEY, $value, default);
    }};
}

/// Declares structs that have keys. Any fields that are no keys follow `and`. A kind, which [`kinds`] can
/// list, also has a label after its name, and after `as` the `Role` that says how it is treated.
macro_rules! keys {
    ($(
        $(#[doc = $about:literal])+
        pub struct $kind:ident $($title:literal)? {$(
            $(#[doc = $help:literal])+
            $field:ident $(($name:literal))?: $type:ty $(as $spelling:ty)? $(= $default:expr)?
            $(, $label:literal $(or $otherwise:literal)?)?;
        )*}
        $(and {$($(#[$note:meta])* $other:ident: $other_type:ty $(= $start:expr)?;)*})?
        $(as $role:expr;)?
    )+) => {$(
        $(#[doc = $about])+
        #[derive(Clone, Debug, PartialEq)]
        pub struct $kind {
            $($(#[doc = $help])+ pub $field: $type,)*
            $($($(#[$note])* pub $other: $other_type,)*)?
        }

        impl Default for $kind {
            fn default() -> Self {
                Self {
                    $($field: $crate::kind::first!($($default,)? Default::default()),)*
                    $($($other: $crate::kind::first!($($start,)? Default::default()),)*)?
                }
            }
        }

        impl<V> $crate::kind::Keyed<V> for $kind
        where
            $(V: $crate::kind::Visitor<$type, $($spelling)?>,)*
        {
            fn visit_keys(&mut self, _visitor: &mut V) {
                $($crate::kind::visit_key!(
                    _visitor, &mut self.$field, [$($help)+] $field [$($name)?] $type,
                    [$($spelling)?] [$($default)?] [$($label $($otherwise)?)?]
                );)*
            }
        }

        $crate::kind::keys!(@kind $kind [$($about)+] $($title)? $($role)?);
    )+};
    (@kind $kind:ident [$($about:literal)+]) => {};
    (@kind $kind:ident [$($about:literal)+] $title:literal $role:expr) => {
        impl $kind {
            pub const ABOUT: $crate::kind::About = $crate::kind::About {
                word: stringify!($kind),
                label: $title,
                help: concat!($($about),+).trim_ascii(),
            };
            pub const ROLE: Role = $role;
        }
    };
}

/// Gathers kinds that [`keys`] has declared into an enum, which derefs to their trait. A kind's file is
/// named before the first kind that it holds.
macro_rules! kinds {
    (
        $(#[doc = $about:literal])+
        pub enum $all:ident: dyn $behaviour:ident {$($($file:ident)?::$kind:ident,)+}
    ) => {
        $($(mod $file; pub use $file::*;)?)+

        $(#[doc = $about])+
        #[derive(Clone, Debug, PartialEq)]
        pub enum $all {$($kind($kind),)+}

        $(impl From<$kind> for $all {
            fn from(kind: $kind) -> Self {
                Self::$kind(kind)
            }
        })+

        impl $all {
            pub fn role(&self) -> Role {
                match self {$(Self::$kind(_) => $kind::ROLE,)+}
            }
        }

        impl std::ops::Deref for $all {
            type Target = dyn $behaviour;

            fn deref(&self) -> &Self::Target {
                match self {$(Self::$kind(kind) => kind,)+}
            }
        }

        impl $crate::kind::Kinds for $all {
            fn all() -> Vec<Self> {
                vec![$($kind::default().into()),+]
            }

            fn about(&self) -> $crate::kind::About {
                match self {$(Self::$kind(_) => $kind::ABOUT,)+}
            }
        }

        impl<V> $crate::kind::Keyed<V> for $all where $($kind: $crate::kind::Keyed<V>,)+ {
            fn visit_keys(&mut self, visitor: &mut V) {
                match self {$(Self::$kind(kind) => kind.visit_keys(visitor),)+}
            }
        }
    };
}

/// Declares an enum whose kinds are too small to be structs. A variant has rows in `( )` or in `{ }`, or
/// in `[ ]` names a struct whose keys are its own.
macro_rules! variants {
    (
        $(#[doc = $about:literal])+
        pub enum $all:ident $(<$generic:ident = $usual:ty>)? {$(
            $(#[doc = $does:literal])+
            $kind:ident $title:literal
            $(($(
                $(#[doc = $a_help:literal])+
                $a:ident: $a_type:ty $(as $a_spelling:ty)? $(= $a_default:expr)? $(, $a_label:literal)?;
            )+))?
            $({$(
                $(#[doc = $b_help:literal])+
                $b:ident: $b_type:ty $(as $b_spelling:ty)? $(= $b_default:expr)? $(, $b_label:literal)?;
            )+})?
            $([$inner:ident: $inner_type:ty])?,
        )+}
    ) => {
        $(#[doc = $about])+
        #[derive(Clone, Debug, PartialEq)]
        pub enum $all $(<$generic = $usual>)? {$(
            $(#[doc = $does])+
            $kind $(($($a_type),+))? $({$($b: $b_type),+})? $(($inner_type))?,
        )+}

        impl $(<$generic: Default>)? $crate::kind::Kinds for $all $(<$generic>)? {
            fn all() -> Vec<Self> {
                vec![$(
                    Self::$kind
                    $(($($crate::kind::first!($($a_default,)? Default::default())),+))?
                    $({$($b: $crate::kind::first!($($b_default,)? Default::default())),+})?
                    $((<$inner_type>::default()))?
                ),+]
            }

            fn about(&self) -> $crate::kind::About {
                match self {$(Self::$kind { .. } => $crate::kind::About {
                    word: stringify!($kind),
                    label: $title,
                    help: concat!($($does),+).trim_ascii(),
                },)+}
            }
        }

        impl<V, $($generic)?> $crate::kind::Keyed<V> for $all $(<$generic>)?
        where $(
            $($(V: $crate::kind::Visitor<$a_type, $($a_spelling)?>,)+)?
            $($(V: $crate::kind::Visitor<$b_type, $($b_spelling)?>,)+)?
            $($inner_type: $crate::kind::Keyed<V>,)?
        )+ {
            fn visit_keys(&mut self, visitor: &mut V) {
                match self {$(Self::$kind $(($($a),+))? $({$($b),+})? $(($inner))? => {
                    $($($crate::kind::visit_key!(
                        visitor, $a, [$($a_help)+] $a [] $a_type,
                        [$($a_spelling)?] [$($a_default)?] [$($a_label)?]
                    );)+)?
                    $($($crate::kind::visit_key!(
                        visitor, $b, [$($b_help)+] $b [] $b_type,
                        [$($b_spelling)?] [$($b_default)?] [$($b_label)?]
                    );)+)?
                    $($inner.visit_keys(visitor);)?
                })+}
            }
        }
    };
}

pub(crate) use {first, keys, kinds, variants, visit_key};
