// The clock, and the controls that play, pause and scrub.

/** @param {number} seconds */
function clock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

class Transport {
  /** Near enough to a pause to count as on it, in seconds. */
  static NEAR = 0.002;
  /** The most that one frame advances. A hidden tab gets no frames, and should not skip what it missed. */
  static LONGEST_STEP = 0.25;
  /** @type {number | undefined} The animation frame that is waited for, while it plays. */
  frame;
  scrubber = /** @type {HTMLInputElement} */ (element("scrubber"));

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.lesson = player.lesson;
    this.seconds = this.lesson.duration;
    element("previous").hidden = element("next").hidden = this.lesson.stops.length === 1;
    this.scrubber.max = String(this.lesson.duration);
    this.scrubber.addEventListener("input", () => this.seek(this.scrubber.valueAsNumber));
    onArrows(this.scrubber, (steps) => this.seek(this.seconds + steps));
    element("play").addEventListener("click", () => this.toggle());
    element("previous").addEventListener("click", () => this.previous());
    element("next").addEventListener("click", () => this.next());
    this.markTrack();
  }

  get isPlaying() {
    return this.frame !== undefined;
  }

  get nextStop() {
    return this.lesson.stops.find((stop) => stop >= this.seconds + Transport.NEAR);
  }

  /** Stops the clock, and leaves the picture as it is. */
  pause() {
    if (this.frame === undefined) return;
    cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.show();
  }

  /**
   * @param {number} seconds
   * @param {StageRequest[]} then What else to ask for, before the picture is painted.
   */
  seek(seconds, ...then) {
    this.pause();
    // A link has its time to a thousandth, and must still land on its pause.
    const near = this.lesson.stops.find((stop) => Math.abs(stop - seconds) < Transport.NEAR);
    this.seconds = near ?? Math.min(this.lesson.duration, Math.max(0, seconds));
    this.player.change({ seek: this.seconds }, ...then);
    this.show();
  }

  previous() {
    this.seek(this.lesson.stops.findLast((stop) => stop <= this.seconds - Transport.NEAR) ?? 0);
  }

  next() {
    this.seek(this.nextStop ?? this.lesson.stops[0]);
  }

  /** Plays as far as the next pause, or stops playing. */
  toggle() {
    if (this.isPlaying) return this.seek(this.seconds);
    this.seek(this.nextStop === undefined ? 0 : this.seconds);
    const [end, fps] = [this.nextStop ?? 0, this.lesson.fps];
    let last = performance.now();
    const tick = () => {
      const now = performance.now();
      this.seconds += Math.min(Transport.LONGEST_STEP, (now - last) / 1000);
      last = now;
      if (this.seconds >= end) return this.seek(end);
      this.frame = requestAnimationFrame(tick);
      this.player.ask({ tick: fps ? Math.floor(this.seconds * fps) / fps : this.seconds });
      this.show();
    };
    tick();
  }

  show() {
    const { lesson, seconds } = this;
    const chapter = lesson.chapters.findLastIndex((each) => each.seconds <= seconds + Transport.NEAR);
    [...element("chapters").children].forEach((button, i) => button.setAttribute("aria-current", String(i === chapter)));
    element("chapters").dataset.current = lesson.chapters[chapter]?.title ?? "";
    [...element("pauses").children].forEach((dot, i) => dot.classList.toggle("passed", lesson.stops[i] <= seconds));
    setRange(this.scrubber, seconds, [clock(seconds), lesson.chapters[chapter]?.title].filter(Boolean).join(", "));
    element("clock").textContent = `${clock(seconds)} / ${clock(lesson.duration)}`;
    const action = this.isPlaying ? "Pause" : this.nextStop === undefined ? "Play from the start" : "Play";
    const play = element("play");
    play.classList.toggle("playing", this.isPlaying);
    play.setAttribute("aria-label", action);
    play.title = `${action} (Space)`;
  }

  markTrack() {
    const { chapters, stops, duration } = this.lesson;
    const percent = (/** @type {number} */ seconds) => `${(100 * seconds) / duration}%`;
    chapters.forEach(({ seconds, title }, i) => {
      const button = element("chapters").appendChild(document.createElement("button"));
      button.textContent = button.title = title;
      button.style.left = percent(seconds);
      button.style.maxWidth = percent((chapters[i + 1]?.seconds ?? duration) - seconds);
      button.addEventListener("click", () => this.seek(seconds));
    });
    for (const seconds of stops.slice(0, -1)) {
      element("pauses").appendChild(document.createElement("i")).style.left = percent(seconds);
    }
  }
}
