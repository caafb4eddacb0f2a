// Joins the stage to the picture and the controls, and has the keys, the links and the line of status.

class Player {
  /** How long the reader must rest before the slower work is done, in milliseconds. */
  static REST = 150;
  static ZOOM_STEP = 1.4;
  dark = matchMedia("screen and (prefers-color-scheme: dark)");
  /** @type {number | undefined} */
  restTimer;
  /** @type {number | undefined} */
  sharpenTimer;
  /** Whether the reader has done anything yet. Until then, the address stays as it was given. */
  hasBegun = false;
  hasFailed = false;

  /**
   * @param {Lesson} lesson
   * @param {Stage} stage
   */
  constructor(lesson, stage) {
    this.lesson = lesson;
    this.stage = stage;
    this.picture = new Picture();
    this.pointer = new PointerInput(this.picture.canvas, this);
    this.transport = new Transport(this);
    this.sliders = [...document.querySelectorAll(".slider")].map((row, index) => new Slider(row, index, this));
  }

  begin() {
    element("fullscreen").hidden = !document.fullscreenEnabled;
    element("controls").inert = false;
    this.listen();
    this.stage.ask([this.fit()]);
    this.follow(location.hash || (this.lesson.opening ?? ""));
    this.hasBegun = false;
  }

  /**
   * Has the stage carry out some requests, and shows what comes of them.
   * @param {StageRequest[]} requests
   */
  ask(...requests) {
    if (this.hasFailed) return undefined;
    try {
      const status = this.stage.ask(requests);
      this.show(status);
      // A map sharpens in short turns, between which the browser takes the reader's input.
      clearTimeout(this.sharpenTimer);
      if (status.isRough) this.sharpenTimer = setTimeout(() => this.ask("sharpen"));
      return status;
    } catch (error) {
      this.hasFailed = true;
      this.transport.pause();
      say("The player has failed. Reload the page to start again.", true);
      throw error;
    }
  }

  /**
   * The same, for requests that may change what the page's address and its labels should say.
   * @param {StageRequest[]} requests
   */
  change(...requests) {
    this.ask(...requests);
    this.hasBegun = true;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.rest(), Player.REST);
  }

  rest() {
    if (this.transport.isPlaying || this.pointer.down.size > 0) return;
    this.ask("describe");
    try {
      if (this.hasBegun) history.replaceState(null, "", this.link());
    } catch {
      // A sandboxed frame may not change its address. The button still gives the link.
    }
  }

  /** @param {Status} status */
  show({ sliders, cursor, isChanged, card, warning, description }) {
    const { picture } = this;
    picture.paint(this.stage.layers);
    picture.canvas.style.cursor = cursor;
    this.sliders.forEach((slider, i) => slider.show(sliders[i]));
    element("reset").setAttribute("aria-disabled", String(!isChanged));
    if (description) picture.canvas.setAttribute("aria-label", description.words.join("; "));
    if (description || this.transport.isPlaying) {
      this.sliders.forEach((slider, i) => slider.setIdle(description?.hasEffect[i] === false));
    }
    say(warning ?? this.hint(), warning !== null);
    picture.showCard(card, this.pointer.isFinger);
  }

  hint() {
    const { lesson, transport, sliders } = this;
    if (transport.isPlaying) return "";
    if (sliders.some((slider) => slider.isIdle && slider.input === document.activeElement)) {
      return "That slider changes nothing at this moment.";
    }
    const things = [lesson.canDrag && "a point", sliders.some((slider) => !slider.isIdle) && "a slider"].filter(Boolean);
    const offer = things.length > 0 ? `Drag ${things.join(" or ")}` : "Point at a curve for its values";
    if (lesson.duration === 0) return `${offer}.`;
    if (transport.nextStop === undefined) return `${offer}, or play from the start.`;
    return transport.seconds > 0 ? `Paused. ${offer}, then play on.` : "";
  }

  /**
   * Sizes the canvas, and gives the request that lays the picture out on it.
   * @returns {StageRequest}
   */
  fit() {
    this.picture.fit(this.lesson.aspect);
    const { width, height } = this.picture;
    return { canvas: { width, height, isDark: this.lesson.followsReader && this.dark.matches } };
  }

  /** The address of this moment, with the sliders that the reader has moved. */
  link() {
    const chosen = this.lesson.content.sliders.flatMap((name, i) => {
      const value = this.sliders[i].state?.chosen ?? null;
      return value === null ? [] : [`set=${encodeURIComponent(name)}=${encodeURIComponent(value)}`];
    });
    const time = this.lesson.duration > 0 ? [`t=${Number(this.transport.seconds.toFixed(3))}`] : [];
    const address = new URL(location.href);
    address.hash = [...time, ...chosen].join("&");
    return address.href;
  }

  /**
   * Goes to a link such as `#t=12.5&set=alpha=2`. Whatever it cannot follow, it leaves and names.
   * @param {string} hash
   */
  follow(hash) {
    const parts = new URLSearchParams(hash.slice(1));
    const sets = parts.getAll("set").map((text) => {
      const [name, value] = text.split("=");
      return { text, set: { slider: this.lesson.content.sliders.indexOf(name), value: parseNumber(value) } };
    });
    const bad = sets.filter(({ set }) => set.slider < 0 || !Number.isFinite(set.value));
    const good = sets.filter((each) => !bad.includes(each)).map(({ set }) => ({ set }));
    const seconds = parseNumber(parts.get("t"));
    this.transport.seek(Number.isNaN(seconds) ? this.transport.seconds : seconds, ...good, "release");
    if (bad.length > 0) this.tell(`The link sets “${bad[0].text}”, which is no slider and number of this page.`, true);
  }

  /**
   * Shows a message until the reader next does something.
   * @param {string} message
   * @param {boolean} isWarning
   */
  tell(message, isWarning) {
    clearTimeout(this.restTimer);
    this.ask("describe");
    say(message, isWarning);
  }

  async copyLink() {
    try {
      await navigator.clipboard.writeText(this.link());
      this.tell("Copied a link to this moment and these sliders.", false);
    } catch {
      this.tell(this.link(), false);
    }
  }

  listen() {
    const zoom = (/** @type {number} */ steps) => () => this.change({ zoom: { about: null, factor: Player.ZOOM_STEP ** steps } });
    const buttons = {
      reset: () => this.change("reset"),
      "zoom-in": zoom(1),
      "zoom-out": zoom(-1),
      link: () => void this.copyLink(),
      fullscreen: toggleFullScreen,
    };
    for (const [id, act] of Object.entries(buttons)) element(id).addEventListener("click", act);
    for (const link of document.getElementById("transcript")?.querySelectorAll("a") ?? []) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        this.follow(link.hash);
        this.transport.toggle();
        this.picture.room.scrollIntoView({ block: "nearest" });
      });
    }
    addEventListener("hashchange", () => {
      this.ask("reset");
      this.follow(location.hash);
    });
    addEventListener("keydown", (event) => this.press(event, buttons));
    const refit = () => this.ask(this.fit());
    this.dark.addEventListener("change", refit);
    // This also tells of a new density of pixels, which comes with a zoom or another screen.
    addEventListener("resize", refit);
    let isFirst = true;
    new ResizeObserver(() => {
      if (!isFirst) refit();
      isFirst = false;
    }).observe(this.picture.room);
  }

  /**
   * @param {KeyboardEvent} event
   * @param {Record<string, () => void>} buttons
   */
  press(event, buttons) {
    const { transport } = this;
    const isOn = (/** @type {string} */ selector) => event.target instanceof Element && event.target.matches(selector);
    const ownsKey = event.key === " " ? isOn("button, summary") : isOn("input") && /^(Home|End|Page)/.test(event.key);
    if (event.defaultPrevented || ownsKey || event.ctrlKey || event.altKey || event.metaKey) return;
    /** @type {Record<string, (() => void) | undefined>} */
    const timed = {
      " ": () => transport.toggle(),
      // A presenter's clicker sends these two.
      PageDown: () => {
        if (transport.isPlaying) transport.next();
        else if (transport.nextStop !== undefined) transport.toggle();
      },
      PageUp: () => transport.previous(),
      ArrowRight: () => transport.next(),
      ArrowLeft: () => transport.previous(),
      Home: () => transport.seek(0),
      End: () => transport.seek(Infinity),
    };
    /** @type {Record<string, string | undefined>} */
    const shortcuts = { Escape: "reset", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", f: "fullscreen" };
    const act = buttons[shortcuts[event.key] ?? ""] ?? (this.lesson.duration > 0 ? timed[event.key] : undefined);
    if (!act) return;
    event.preventDefault();
    act();
  }
}

/** @param {string | null | undefined} text */
function parseNumber(text) {
  return text?.trim() ? Number(text) : NaN;
}

function toggleFullScreen() {
  if (document.fullscreenElement) void document.exitFullscreen();
  else if (document.fullscreenEnabled) void document.querySelector("main")?.requestFullscreen();
}

/**
 * @param {string} message
 * @param {boolean} isWarning
 */
function say(message, isWarning) {
  const status = element("status");
  setText(status, message);
  status.classList.toggle("warning", isWarning);
}

async function start() {
  const still = [...element("picture").children];
  try {
    /** @type {Lesson} */
    const lesson = await inflate(element("lesson").textContent ?? "", "deflate").json();
    const stage = await Stage.open(element("player").textContent ?? "", lesson.content);
    new Player(lesson, stage).begin();
  } catch (error) {
    element("picture").replaceChildren(...still);
    element("controls").hidden = true;
    say("This page cannot play: it is damaged, or the browser is older than 2023 or has WebAssembly turned off.", true);
    throw error;
  }
}

void start();
