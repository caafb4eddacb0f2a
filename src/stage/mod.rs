//! The ECS world: components, and the systems that animate, refit and redraw.
