//! The three functions that the WebAssembly module exports.
//!
//! The script asks for [`room`], writes JSON there, and calls [`open`] or [`answer`]. Each of those
//! gives the address of a reply: the bytes of the picture and of some JSON, as two `u32`s, and then
//! those two. The JSON is `{"Ok": status}` or `{"Err": message}`.

// Only the exported names are unsafe.
#![allow(unsafe_code)]

use std::cell::RefCell;

use super::content::Content;
use super::reply::{PictureEncoder, Status};
use super::request::Request;
use super::sitting::Sitting;
use crate::draw::text;

#[derive(Default)]
struct Exchange {
    /// The request, and then the reply.
    bytes: Vec<u8>,
    sitting: Option<Sitting>,
    encoder: PictureEncoder,
}

thread_local! {
    static EXCHANGE: RefCell<Exchange> = RefCell::default();
}

#[cfg_attr(target_family = "wasm", unsafe(no_mangle))]
pub extern "C" fn room(length: usize) -> *mut u8 {
    EXCHANGE.with_borrow_mut(|exchange| {
        exchange.bytes.resize(length, 0);
        exchange.bytes.as_mut_ptr()
    })
}

/// Takes a page's [`Content`].
#[cfg_attr(target_family = "wasm", unsafe(no_mangle))]
pub extern "C" fn open() -> *const u8 {
    reply(|exchange| {
        let content: Content =
            serde_json::from_slice(&exchange.bytes).map_err(|error| error.to_string())?;
        text::carry(content.letters.iter().map(Into::into).collect());
        exchange.sitting = Some(Sitting::open(&content).map_err(|error| error.to_string())?);
        Ok(Default::default())
    })
}

/// Takes a list of [`Request`]s.
#[cfg_attr(target_family = "wasm", unsafe(no_mangle))]
pub extern "C" fn answer() -> *const u8 {
    reply(|exchange| {
        let requests: Vec<Request> =
            serde_json::from_slice(&exchange.bytes).map_err(|error| error.to_string())?;
        let sitting = exchange.sitting.as_mut().ok_or("no scene is open")?;
        requests
            .into_iter()
            .for_each(|request| sitting.handle(request));
        Ok((sitting.status(), exchange.encoder.encode(sitting.picture())))
    })
}

fn reply(work: fn(&mut Exchange) -> Result<(Status, Vec<f32>), String>) -> *const u8 {
    EXCHANGE.with_borrow_mut(|exchange| {
        let (status, numbers) = match work(exchange) {
            Ok((status, numbers)) => (Ok(status), numbers),
            Err(message) => (Err(message), Vec::new()),
        };
        let json = serde_json::to_vec(&status).expect("a status has no map in it");
        let bytes = &mut exchange.bytes;
        bytes.clear();
        for length in [size_of_val(&numbers[..]), json.len()] {
            bytes.extend((length as u32).to_le_bytes());
        }
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        bytes.extend(json);
        bytes.as_ptr()
    })
}
