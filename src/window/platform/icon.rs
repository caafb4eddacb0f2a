//! The icon in the title bar and the task bar. Wayland and macOS take none from a window.

use std::io::Cursor;

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::WindowCreated;
use bevy::winit::WINIT_WINDOWS;
use winit::window::Icon;

/// winit's windows can be reached only from the main thread, which the marker asks for.
pub fn give_to_new_windows(mut created: MessageReader<WindowCreated>, _: NonSendMarker) {
    for event in created.read() {
        WINIT_WINDOWS.with_borrow(|windows| {
            if let Some(window) = windows.get_window(event.window) {
                window.set_window_icon(icon());
                #[cfg(windows)]
                winit::platform::windows::WindowExtWindows::set_taskbar_icon(&**window, icon());
            }
        });
    }
}

fn icon() -> Option<Icon> {
    // `scripts/draw-icon.sh` makes this file.
    let file = Cursor::new(include_bytes!("icon.png"));
    let mut reader = png::Decoder::new(file).read_info().ok()?;
    let mut pixels = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut pixels).ok()?;
    Icon::from_rgba(pixels, frame.width, frame.height).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_icon_can_be_read() {
        assert!(super::icon().is_some());
    }
}
