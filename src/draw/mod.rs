//! Marks on a canvas: axes, curves, overlays and typeset labels.
