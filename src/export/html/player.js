// The clock, the controls and the canvas.

const $ = (id) => document.getElementById(id);
const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

class Player {
  // Near enough to a pause to count as on it, in seconds.
  static NEAR = 0.002;
  moved = new Map();
  playing = false;
  dark = matchMedia("screen and (prefers-color-scheme: dark)");
  canvas = document.createElement("canvas");

  constructor(index, geometry) {
    Object.assign(this, { index, geometry, seconds: index.duration });
    const slider = (element) => new Slider(element, index.params[element.dataset.param]);
    this.sliders = [...document.querySelectorAll(".slider")].map(slider);
    this.canvas.setAttribute("role", "img");
    $("picture").replaceChildren(this.canvas);
    $("controls").hidden = false;
    $("transport").hidden = index.duration === 0;
    $("previous").hidden = $("next").hidden = index.stops.length === 1;
    $("fullscreen").hidden = !document.fullscreenEnabled;
    $("scrubber").max = index.duration;
    this.markTrack();
    this.listen();
    this.follow(location.hash);
  }

  // The pause that the clock is on, if any. The end counts as one.
  get stop() {
    return this.playing ? undefined : this.index.stops.find((stop) => Math.abs(stop.seconds - this.seconds) < Player.NEAR);
  }

  get nextStop() {
    return this.index.stops.find((stop) => stop.seconds >= this.seconds + Player.NEAR);
  }

  seek(seconds) {
    this.seconds = Math.min(this.index.duration, Math.max(0, seconds));
    this.playing = false;
    this.moved.clear();
    this.show();
  }

  // Goes to the time in a link such as #t=12.5.
  follow(hash) {
    const seconds = /^#t=(\d+(\.\d+)?)$/.exec(hash)?.[1];
    this.seek(seconds === undefined ? this.seconds : Number(seconds));
  }

  previous() {
    this.seek(this.index.stops.findLast((stop) => stop.seconds <= this.seconds - Player.NEAR)?.seconds ?? 0);
  }

  next() {
    this.seek((this.nextStop ?? this.index.stops[0]).seconds);
  }

  // Plays as far as the next pause, or stops playing.
  toggle() {
    if (this.playing) return this.seek(this.seconds);
    this.seek(this.nextStop ? this.seconds : 0);
    const end = this.nextStop?.seconds ?? 0;
    const run = (this.playing = { last: performance.now() });
    const tick = () => {
      if (this.playing !== run) return;
      // A hidden tab gets no frames, and should not skip what it missed.
      const now = performance.now();
      this.seconds += Math.min(0.25, (now - run.last) / 1000);
      run.last = now;
      if (this.seconds >= end) return this.seek(end);
      this.show();
      requestAnimationFrame(tick);
    };
    tick();
  }

  // Moves a slider, at the nearest pause where it changes the picture.
  move(slider, place) {
    if (!this.stop?.live.includes(slider.param)) {
      const away = (stop) => Math.abs(stop.seconds - this.seconds);
      const stops = this.index.stops.filter((stop) => stop.live.includes(slider.param));
      this.seek(stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best)).seconds);
    }
    this.moved.delete(slider);
    this.moved.set(slider, place);
    this.show();
  }

  // Moves a slider to the next place in a direction that has a picture.
  nudge(slider, direction) {
    const from = Number(slider.input.value);
    this.move(slider, from);
    const ahead = (place) => direction * (place - from) > 1e-9;
    const places = slider.places.filter(ahead);
    const reached = (place) => nearestShot(this.stop, new Map(this.moved).set(slider, place)).notches[slider.param];
    const found = (direction > 0 ? places : places.reverse()).find((place) => ahead(slider.places[reached(place)]));
    this.move(slider, found ?? from);
  }

  // The pictures to show, one for each theme, and the value of each parameter in them.
  view() {
    const stop = this.stop;
    if (!stop) {
      const [, shot, values] = this.index.frames.findLast(([seconds]) => seconds <= this.seconds + Player.NEAR);
      return { shot, values };
    }
    const { notches, shot } = nearestShot(stop, this.moved);
    return { shot, values: notches.map((notch, i) => this.index.params[i].values[notch] ?? stop.values[i]) };
  }

  show() {
    const { index, seconds, stop } = this;
    const { shot, values } = this.view();
    const picture = this.dark.matches ? shot.at(-1) : shot[0];
    this.paint(picture);
    for (const slider of this.sliders) slider.show(values[slider.param], !stop?.live.includes(slider.param));

    const chapter = index.chapters.findLastIndex((chapter) => chapter.seconds <= seconds + Player.NEAR);
    [...$("chapters").children].forEach((button, i) => button.setAttribute("aria-current", i === chapter));
    [...$("pauses").children].forEach((dot, i) => dot.classList.toggle("passed", index.stops[i].seconds <= seconds));
    setRange($("scrubber"), seconds, [clock(seconds), index.chapters[chapter]?.title].filter(Boolean).join(", "));
    $("clock").textContent = `${clock(seconds)} / ${clock(index.duration)}`;
    const action = this.playing ? "Pause" : this.nextStop ? "Play" : "Play from the start";
    $("play").classList.toggle("playing", Boolean(this.playing));
    $("play").setAttribute("aria-label", action);
    $("play").title = `${action} (Space)`;
    if (!this.playing) this.canvas.setAttribute("aria-label", this.geometry.words(picture).join("; "));
    if ($("status").textContent !== this.hint()) $("status").textContent = this.hint();
  }

  hint() {
    if (!this.stop || this.index.duration === 0) return "";
    const slide = this.stop.live.length > 0;
    if (this.nextStop) return slide ? "Paused. Try the sliders, then play on." : "Paused. Play on when you are ready.";
    return slide ? "Try the sliders, or play from the start." : "";
  }

  paint(picture) {
    const { canvas, index } = this;
    const room = $("picture").getBoundingClientRect();
    const scale = devicePixelRatio * Math.min(room.width / index.width, room.height / index.height);
    if (picture === this.painted?.picture && scale === this.painted.scale) return;
    this.painted = { picture, scale };
    // Setting the size also clears the canvas.
    canvas.width = Math.max(1, Math.round(index.width * scale));
    canvas.height = Math.max(1, Math.round(index.height * scale));
    this.geometry.paint(canvas.getContext("2d"), picture, scale);
  }

  markTrack() {
    const { chapters, stops, duration } = this.index;
    const percent = (seconds) => `${(100 * seconds) / duration}%`;
    chapters.forEach(({ seconds, title }, i) => {
      const button = $("chapters").appendChild(document.createElement("button"));
      button.textContent = button.title = title;
      button.style.left = percent(seconds);
      button.style.maxWidth = percent((chapters[i + 1]?.seconds ?? duration) - seconds);
      button.onclick = () => this.seek(seconds);
    });
    for (const { seconds } of stops.slice(0, -1)) {
      $("pauses").appendChild(document.createElement("i")).style.left = percent(seconds);
    }
  }

  listen() {
    const directions = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
    const onArrows = (input, act) => {
      input.onkeydown = (event) => {
        if (!directions[event.key] || event.altKey || event.metaKey) return;
        event.preventDefault();
        act(directions[event.key]);
      };
    };
    for (const slider of this.sliders) {
      slider.input.oninput = () => this.move(slider, Number(slider.input.value));
      onArrows(slider.input, (direction) => this.nudge(slider, direction));
    }
    $("scrubber").oninput = () => this.seek(Number($("scrubber").value));
    onArrows($("scrubber"), (direction) => this.seek(this.seconds + direction));
    $("play").onclick = this.canvas.onclick = () => this.toggle();
    $("previous").onclick = () => this.previous();
    $("next").onclick = () => this.next();
    $("fullscreen").onclick = () => this.toggleFullScreen();
    for (const link of document.querySelectorAll("#transcript a")) {
      link.onclick = () => {
        this.follow(link.hash);
        this.toggle();
        $("picture").scrollIntoView({ block: "nearest" });
        return false;
      };
    }
    addEventListener("hashchange", () => this.follow(location.hash));
    addEventListener("keydown", (event) => this.press(event));
    this.dark.addEventListener("change", () => this.show());
    new ResizeObserver(() => this.show()).observe($("picture"));
  }

  press(event) {
    const ownsSpace = event.key === " " && event.target.matches("button, summary");
    if (event.defaultPrevented || ownsSpace || event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.target.matches("input") && /^(Home|End|Page)/.test(event.key)) return;
    const act = {
      " ": () => this.toggle(),
      // A presenter's clicker sends these two.
      PageDown: () => (this.playing ? this.next() : this.nextStop && this.toggle()),
      PageUp: () => this.previous(),
      ArrowRight: () => this.next(),
      ArrowLeft: () => this.previous(),
      Home: () => this.seek(0),
      End: () => this.seek(Infinity),
      Escape: () => this.seek(this.seconds),
      f: () => this.toggleFullScreen(),
    }[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  }

  toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else if (document.fullscreenEnabled) document.querySelector("main").requestFullscreen();
  }
}

try {
  const scripts = document.querySelectorAll('script[type="application/zlib"]');
  const [json, ...chunks] = await Promise.all([...scripts].map(inflate));
  const index = JSON.parse(new TextDecoder().decode(json));
  new Player(index, new Geometry(chunks, index.quantum));
} catch (error) {
  $("status").textContent = "This page cannot play: it is damaged, or the browser is older than 2023.";
  throw error;
}
