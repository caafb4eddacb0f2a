//! One step of a drag in the window: `cargo bench --features bench --bench drag`.

fn main() {
    fairline::__bench_drag();
}
