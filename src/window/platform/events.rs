//! Input for egui that stays right when frames are slow.
//!
//! bevy_egui gives each key the modifiers held at the end of the frame, so that a quick Ctrl+Z can
//! arrive as a plain Z, and it reports a paste as typing. egui looks for what was clicked where the
//! pointer is at the end of the frame.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{self, Event, Modifiers};
use bevy_egui::{EguiClipboard, EguiInput, helpers};

use crate::window::ui::UiState;
use crate::window::wake::Waker;

pub fn send_to_egui(
    mut presses: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut clipboard: ResMut<EguiClipboard>,
    mut input: Single<&mut EguiInput>,
    window: Single<&Window>,
    mut state: ResMut<UiState>,
    waker: Res<Waker>,
    mut pending: Local<Vec<Event>>,
    mut held: Local<Modifiers>,
    mut reported: Local<Modifiers>,
) {
    // bevy_egui reports the modifiers on every frame, which would keep the window awake for ever.
    input.events.retain(|event| match event {
        Event::ModifiersChanged(now) => std::mem::replace(&mut *reported, *now) != *now,
        _ => true,
    });
    if focus_lost.read().count() > 0 {
        *held = Modifiers::NONE;
    }
    for press in presses.read() {
        translate(
            press,
            &mut held,
            &mut || clipboard.get_text(),
            &mut input.events,
        );
    }
    input
        .events
        .iter_mut()
        .for_each(|event| scroll_in_points(event, window.scale_factor()));
    if std::mem::take(&mut state.wants_paste) {
        input
            .events
            .push(Event::Paste(clipboard.get_text().unwrap_or_default()));
    }
    pending.append(&mut input.events);
    let count = count_for_this_frame(&pending, state.awaits_keyboard);
    input.events.extend(pending.drain(..count));
    if !pending.is_empty() {
        waker.wake();
    }
}

/// winit gives a touchpad's scroll in physical pixels, and bevy_egui passes that on as points.
fn scroll_in_points(event: &mut Event, pixels_per_point: f32) {
    if let Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta,
        ..
    } = event
    {
        *delta /= pixels_per_point;
    }
}

/// Counts the `events` that this frame can take. It stops after a run of button events, since a later
/// move would make egui see the click at the wrong place. A key that may move the keyboard elsewhere
/// gets a frame to itself, and no key is taken while a box `awaits_keyboard`.
fn count_for_this_frame(events: &[Event], awaits_keyboard: bool) -> usize {
    use egui::Key::{Enter, Escape, Tab};
    let is_button = |event: &Event| matches!(event, Event::PointerButton { .. });
    let is_key =
        |event: &Event| matches!(event, Event::Key { .. } | Event::Text(_) | Event::Paste(_));
    let moves_keyboard = |event: &Event| {
        matches!(
            event,
            Event::Key {
                key: Enter | Escape | Tab,
                ..
            }
        )
    };
    let ends_frame = |pair: &[Event]| {
        is_button(&pair[0]) && !is_button(&pair[1]) || pair.iter().any(moves_keyboard)
    };
    let count = events
        .windows(2)
        .position(ends_frame)
        .map_or(events.len(), |last| last + 1);
    let first_key = events[..count]
        .iter()
        .position(is_key)
        .filter(|_| awaits_keyboard);
    first_key.unwrap_or(count)
}

fn translate(
    press: &KeyboardInput,
    held: &mut Modifiers,
    clipboard: &mut dyn FnMut() -> Option<String>,
    events: &mut Vec<Event>,
) {
    let pressed = press.state.is_pressed();
    let is_mac = cfg!(target_os = "macos");
    match press.key_code {
        KeyCode::ShiftLeft | KeyCode::ShiftRight => held.shift = pressed,
        KeyCode::AltLeft | KeyCode::AltRight => held.alt = pressed,
        KeyCode::SuperLeft | KeyCode::SuperRight if is_mac => held.mac_cmd = pressed,
        // Ctrl goes by the logical key, since many people move it to Caps Lock.
        _ if press.logical_key == Key::Control => held.ctrl = pressed,
        _ => {}
    }
    held.command = if is_mac { held.mac_cmd } else { held.ctrl };

    let key = shortcut_key(press, *held);
    events.extend(key.map(|key| Event::Key {
        key,
        physical_key: helpers::bevy_to_egui_physical_key(&press.key_code),
        pressed,
        repeat: false,
        modifiers: *held,
    }));
    match key {
        _ if !pressed => {}
        Some(egui::Key::C) if held.command => events.push(Event::Copy),
        Some(egui::Key::X) if held.command => events.push(Event::Cut),
        Some(egui::Key::V) if held.command => events.extend(clipboard().map(Event::Paste)),
        _ => events.extend(typed_text(press, *held).map(|text| Event::Text(text.to_owned()))),
    }
}

/// Windows takes Ctrl with Alt for AltGr, which types such characters as @ and {.
fn is_alt_graph(held: Modifiers) -> bool {
    held.ctrl && held.alt
}

/// The key that a press stands for in a shortcut. egui ignores an extra Alt, so it must not see
/// the Q of an @ that is typed with AltGr.
fn shortcut_key(press: &KeyboardInput, held: Modifiers) -> Option<egui::Key> {
    let by_meaning = helpers::bevy_to_egui_key(&press.logical_key);
    let by_place = helpers::bevy_to_egui_physical_key(&press.key_code);
    match &press.logical_key {
        // A key that was down before the modifiers must still be seen to come up.
        _ if !press.state.is_pressed() => by_meaning.or(by_place),
        Key::Character(_) if is_alt_graph(held) => None,
        // On a layout without Latin letters, a shortcut goes by the key's place. Any other
        // character, such as the ß where others have a minus, means only itself.
        Key::Character(text) => {
            let is_letter = |key: &egui::Key| (egui::Key::A..=egui::Key::Z).contains(key);
            by_meaning.or(by_place.filter(|key| is_letter(key) && !held.alt && !text.is_ascii()))
        }
        Key::Dead(_) => None,
        _ => by_meaning.or(by_place),
    }
}

/// The text that a press types, unless it is meant as a shortcut.
fn typed_text(press: &KeyboardInput, held: Modifiers) -> Option<&str> {
    let text = press.text.as_deref()?;
    let is_shortcut = match is_alt_graph(held) {
        // Where Ctrl with Alt is not AltGr, the key reports its plain letter.
        true => text.chars().all(|c| c.is_ascii_alphanumeric()),
        false => held.command || held.ctrl,
    };
    (!is_shortcut && !text.contains(char::is_control)).then_some(text)
}

#[cfg(test)]
mod tests {
    use bevy::input::ButtonState::{Pressed, Released};

    use super::*;

    #[test]
    fn a_move_after_a_click_waits_for_the_next_frame() {
        let go = Event::PointerMoved(egui::Pos2::ZERO);
        let [press, release] = [true, false].map(|pressed| Event::PointerButton {
            pos: egui::Pos2::ZERO,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        assert_eq!(
            count_for_this_frame(&[go.clone(), press, release, go.clone()], false),
            3
        );
        assert_eq!(count_for_this_frame(&[go.clone(), go], false), 2);
    }

    #[test]
    fn typing_waits_for_the_box_that_it_is_meant_for() {
        let tab = Event::Key {
            key: egui::Key::Tab,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        };
        let events = [
            Event::Text("1".into()),
            Event::Text("2".into()),
            tab,
            Event::Text("3".into()),
        ];
        assert_eq!(count_for_this_frame(&events, false), 2);
        assert_eq!(count_for_this_frame(&events[2..], false), 1);
        assert_eq!(count_for_this_frame(&events, true), 0);
    }

    #[test]
    fn a_touchpad_scrolls_as_far_on_a_dense_screen() {
        let scroll = |unit, y| Event::MouseWheel {
            unit,
            delta: egui::vec2(0.0, y),
            modifiers: Modifiers::NONE,
            phase: egui::TouchPhase::Move,
        };
        for (unit, expected) in [
            (egui::MouseWheelUnit::Point, 20.0),
            (egui::MouseWheelUnit::Line, 40.0),
        ] {
            let mut event = scroll(unit, 40.0);
            scroll_in_points(&mut event, 2.0);
            assert_eq!(event, scroll(unit, expected));
        }
    }

    /// The shortcut's key and the text that a character gives while these modifiers are down.
    fn pressing(
        modifiers: &[(KeyCode, Key)],
        place: KeyCode,
        text: &str,
    ) -> (Option<egui::Key>, String) {
        let (mut held, mut events) = (Modifiers::NONE, Vec::new());
        let character = (place, Key::Character(text.into()));
        for (key_code, logical_key) in modifiers.iter().cloned().chain([character]) {
            let press = KeyboardInput {
                text: (key_code == place).then(|| text.into()),
                key_code,
                logical_key,
                state: Pressed,
                repeat: false,
                window: Entity::PLACEHOLDER,
            };
            events.clear();
            translate(
                &press,
                &mut held,
                &mut || Some("pasted".into()),
                &mut events,
            );
        }
        let mut seen = (None, String::new());
        for event in events {
            match event {
                Event::Key { key, .. } => seen.0 = Some(key),
                Event::Text(text) => seen.1 += &text,
                other => panic!("{text} gave {other:?}"),
            }
        }
        seen
    }

    #[test]
    fn alt_graph_types_and_is_no_shortcut() {
        let ctrl = (KeyCode::ControlLeft, Key::Control);
        let (alt, alt_graph) = (
            (KeyCode::AltLeft, Key::Alt),
            (KeyCode::AltRight, Key::AltGraph),
        );
        // From the German, Czech and Polish layouts.
        let characters = [
            (KeyCode::KeyQ, "@"),
            (KeyCode::KeyE, "€"),
            (KeyCode::KeyV, "@"),
            (KeyCode::KeyX, "#"),
            (KeyCode::KeyS, "ś"),
            (KeyCode::KeyF, "đ"),
        ];
        for (place, text) in characters {
            for held in [
                &[ctrl.clone(), alt.clone()][..],
                &[ctrl.clone(), alt_graph.clone()],
                std::slice::from_ref(&alt_graph),
            ] {
                assert_eq!(pressing(held, place, text), (None, text.into()));
            }
        }
        assert_eq!(
            pressing(&[ctrl.clone(), alt], KeyCode::KeyQ, "q"),
            (None, "".into())
        );
        assert_eq!(pressing(&[], KeyCode::Minus, "ß"), (None, "ß".into()));
        assert_eq!(
            pressing(&[ctrl], KeyCode::KeyS, "ы"),
            (Some(egui::Key::S), "".into())
        );
    }

    #[test]
    fn a_key_keeps_the_modifiers_that_were_down_when_it_was_pressed() {
        let command = match cfg!(target_os = "macos") {
            true => (KeyCode::SuperLeft, Key::Super),
            false => (KeyCode::ControlLeft, Key::Control),
        };
        let v = (KeyCode::KeyV, Key::Character("v".into()));
        let (mut held, mut events) = (Modifiers::NONE, Vec::new());
        for ((key_code, logical_key), state) in [
            (command.clone(), Pressed),
            (v.clone(), Pressed),
            (command, Released),
            (v, Pressed),
        ] {
            let press = KeyboardInput {
                text: (key_code == KeyCode::KeyV).then(|| "v".into()),
                key_code,
                logical_key,
                state,
                repeat: false,
                window: Entity::PLACEHOLDER,
            };
            translate(&press, &mut held, &mut || Some("1\t2".into()), &mut events);
        }
        events.retain(|event| !matches!(event, Event::Key { .. }));
        assert_eq!(
            events,
            [Event::Paste("1\t2".into()), Event::Text("v".into())]
        );
    }
}
