//! The live window: meshes, pointer, keys and panels.
