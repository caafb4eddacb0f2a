//! Headless Chromium, driven through its DevTools pipe with real pointer and key events.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::pixels::Pixels;
use crate::support::Folder;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --hide-scrollbars \
    --disable-background-networking --disable-component-update --disable-sync \
    --force-color-profile=srgb --window-size=960,1000 --remote-debugging-pipe";

/// A place in the window, in CSS pixels.
pub type Place = (f64, f64);

pub struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    sent: u64,
    is_phone: bool,
}

impl Browser {
    /// Opens a page of `folder`, and waits for its player.
    pub fn open(folder: &Folder, page: &str) -> Self {
        let mut browser = Self::start(folder);
        browser.visit(folder, page);
        browser
    }

    /// Opens a page, which may be followed by `#` and a place in it, and waits for its player.
    pub fn visit(&mut self, folder: &Folder, page: &str) {
        self.load(folder, page);
        self.wait_for("document.querySelector('canvas[aria-label]')");
    }

    /// The same, without waiting.
    pub fn load(&mut self, folder: &Folder, page: &str) {
        self.call("Page.navigate", json!({ "url": "about:blank" }));
        let url = format!("file://{}", folder.path(page).display());
        self.call("Page.navigate", json!({ "url": url }));
    }

    pub fn start(folder: &Folder) -> Self {
        let mut command = Command::new("sh");
        // The pipe is descriptors 3 and 4.
        command.args([
            "-c",
            r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null"#,
            "sh",
        ]);
        command.args(FLAGS.split_whitespace());
        command.arg("--host-resolver-rules=MAP * ~NOTFOUND");
        command.arg(format!(
            "--user-data-dir={}",
            folder.path("profile").display()
        ));
        if folder.path(".").metadata().unwrap().uid() == 0 {
            command.arg("--no-sandbox");
        }
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self {
            child,
            replies,
            session: None,
            sent: 0,
            is_phone: false,
        };

        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        browser.resize(960, 1000);
        browser.prefer("light");
        browser
    }

    fn send(&mut self, method: &str, params: Value) -> std::io::Result<()> {
        self.sent += 1;
        let mut message = json!({ "id": self.sent, "method": method, "params": params });
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        write!(self.child.stdin.as_ref().unwrap(), "{message}\0")
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        let mut reply = self.reply_to(method, params);
        assert!(reply["error"].is_null(), "{method}: {reply}");
        reply["result"].take()
    }

    fn reply_to(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params).expect("chromium is running");
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "chromium is missing, or has stopped");
            let reply: Value = serde_json::from_slice(&bytes).unwrap();
            if reply["id"] == self.sent {
                return reply;
            }
        }
    }

    pub fn eval(&mut self, script: &str) -> Value {
        let params = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", params);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// Chromium refuses a question while one page gives way to the next, and is then asked again.
    pub fn wait_for(&mut self, condition: &str) {
        let start = Instant::now();
        loop {
            let question = json!({ "expression": format!("Boolean({condition})") });
            let reply = self.reply_to("Runtime.evaluate", question);
            let result = &reply["result"];
            assert!(result["exceptionDetails"].is_null(), "{condition}: {reply}");
            if result["result"]["value"] == true {
                return;
            }
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "never: {condition}: {reply}"
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn text(&mut self, selector: &str) -> String {
        let text = self.eval(&format!("document.querySelector({selector:?}).textContent"));
        text.as_str().unwrap().to_owned()
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let size =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    /// From now on, the screen is a phone's, and drags are made with a finger.
    pub fn become_a_phone(&mut self) {
        let size = json!({ "width": 390, "height": 600, "deviceScaleFactor": 2, "mobile": true });
        self.call("Emulation.setDeviceMetricsOverride", size);
        self.call(
            "Emulation.setTouchEmulationEnabled",
            json!({ "enabled": true, "maxTouchPoints": 2 }),
        );
        self.is_phone = true;
    }

    /// Sets the reader's colour scheme.
    pub fn prefer(&mut self, scheme: &str) {
        let features = json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
        self.call("Emulation.setEmulatedMedia", features);
    }

    /// Presses in the middle of an element, and lets go a `fraction` of the way along it.
    pub fn drag(&mut self, selector: &str, fraction: f64) {
        let rect = self.eval(&format!(
            "(e => (e.scrollIntoView({{ block: 'nearest' }}), e.getBoundingClientRect().toJSON()))(document.querySelector({selector:?}))"
        ));
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|key| rect[key].as_f64().unwrap());
        let [from, to] = [0.5, fraction].map(|along| (x + along * width, y + height / 2.0));
        self.drag_between(from, to);
    }

    pub fn drag_between(&mut self, from: Place, to: Place) {
        if self.is_phone {
            return self.touch(&[(from, to)]);
        }
        for (kind, (x, y)) in [
            ("mousePressed", from),
            ("mouseMoved", to),
            ("mouseReleased", to),
        ] {
            let event = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Moves each of some fingers from one place to another, and lifts them.
    pub fn touch(&mut self, fingers: &[(Place, Place)]) {
        for step in 0..=8 {
            let t = f64::from(step) / 8.0;
            let place = |(id, (from, to)): (usize, &(Place, Place))| json!({ "id": id, "x": from.0 + t * (to.0 - from.0), "y": from.1 + t * (to.1 - from.1) });
            let kind = if step == 0 { "touchStart" } else { "touchMove" };
            let places: Value = fingers.iter().enumerate().map(place).collect();
            self.call(
                "Input.dispatchTouchEvent",
                json!({ "type": kind, "touchPoints": places }),
            );
            self.wait_for_a_frame();
        }
        self.call(
            "Input.dispatchTouchEvent",
            json!({ "type": "touchEnd", "touchPoints": [] }),
        );
        self.wait_for_a_frame();
    }

    /// Rests the mouse on a place, or taps it with a finger.
    pub fn point_at(&mut self, (x, y): Place) {
        match self.is_phone {
            true => self.touch(&[((x, y), (x, y))]),
            false => {
                _ = self.call(
                    "Input.dispatchMouseEvent",
                    json!({ "type": "mouseMoved", "x": x, "y": y }),
                )
            }
        }
        self.wait_for_a_frame();
    }

    fn wait_for_a_frame(&mut self) {
        self.eval(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
        );
    }

    pub fn click(&mut self, selector: &str) {
        self.drag(selector, 0.5);
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": kind, "key": key }),
            );
        }
    }

    /// The top 960×540 pixels of the screen, which is the picture.
    pub fn picture(&mut self) -> Pixels {
        self.wait_for_a_frame();
        let clip = json!({ "clip": { "x": 0, "y": 0, "width": 960, "height": 540, "scale": 1 } });
        let shot = self.call("Page.captureScreenshot", clip);
        Pixels::decode(&STANDARD.decode(shot["data"].as_str().unwrap()).unwrap())
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.session = None;
        if self.send("Browser.close", json!({})).is_err() {
            let _ = self.child.kill();
        }
        let _ = self.child.wait();
    }
}
