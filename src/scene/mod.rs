//! The scene document, its validation, and the timeline as a pure function of time.
