//! Pictures to files, from a stage run without a window.
