// The mouse and fingers on the canvas. The page scrolls as usual, unless something is being dragged.

class PointerInput {
  /** How far the wheel turns, in pixels, to zoom by a factor of e. */
  static WHEEL_PER_E = 400;
  /** @type {Map<number, Place>} Each pointer that is down. */
  down = new Map();
  /** Whether the one pointer that is down is dragging. */
  isDragging = false;
  isFinger = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Player} player
   */
  constructor(canvas, player) {
    this.canvas = canvas;
    this.player = player;
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.lift(event, "release"));
    canvas.addEventListener("pointercancel", (event) => this.lift(event, "leave"));
    canvas.addEventListener("pointerleave", () => {
      // A finger leaves as it lifts, and what it tapped must stay read out.
      if (this.isFinger || this.down.size > 0) return;
      canvas.blur();
      player.ask("leave");
    });
    canvas.addEventListener("dblclick", (event) => player.change({ doubleClick: this.placeOf(event) }, "release"));
    canvas.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    // These come just after the pointer's events, which have found out what is under the finger.
    for (const type of ["touchstart", "touchmove"]) {
      const keepFromScrolling = (/** @type {Event} */ event) => {
        if (event.cancelable && (this.isDragging || this.down.size > 1)) event.preventDefault();
      };
      canvas.addEventListener(type, keepFromScrolling, { passive: false });
    }
  }

  /**
   * @param {MouseEvent} event
   * @returns {Place}
   */
  placeOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button !== 0) return;
    const at = this.placeOf(event);
    this.down.set(event.pointerId, at);
    this.canvas.setPointerCapture(event.pointerId);
    this.isFinger = event.pointerType !== "mouse";
    if (this.down.size > 1) {
      this.isDragging = false;
      this.player.ask("leave");
      return;
    }
    const isHolding = this.player.ask({ press: { at, isFinger: this.isFinger } })?.isHolding ?? false;
    this.isDragging = isHolding || !this.isFinger;
    if (isHolding) this.player.transport.pause();
  }

  /** @param {PointerEvent} event */
  move(event) {
    const [to, from] = [this.placeOf(event), this.down.get(event.pointerId)];
    const move = { move: { to, isStraight: event.shiftKey } };
    if (!from) {
      if (event.pointerType !== "mouse" || this.player.transport.isPlaying) return;
      if (this.isFinger) this.player.ask("leave");
      this.isFinger = false;
      this.player.ask(move);
      return;
    }
    this.down.set(event.pointerId, to);
    const other = [...this.down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) this.pinch(other, from, to);
    else if (this.isDragging) this.player.ask(move);
  }

  /**
   * Pans and zooms so that the picture stays under two fingers, of which one has moved.
   * @param {Place} still
   * @param {Place} from
   * @param {Place} to
   */
  pinch(still, from, to) {
    const apart = (/** @type {Place} */ [x, y]) => Math.max(20, Math.hypot(x - still[0], y - still[1]));
    /** @type {Place} */
    const middle = [(still[0] + to[0]) / 2, (still[1] + to[1]) / 2];
    /** @type {Place} */
    const by = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
    this.player.change({ pinch: { about: middle, by, factor: apart(to) / apart(from) } });
  }

  /**
   * @param {PointerEvent} event
   * @param {"release" | "leave"} how
   */
  lift(event, how) {
    if (!this.down.delete(event.pointerId)) return;
    this.isDragging = false;
    this.player.change(how);
  }

  /**
   * The wheel scrolls the page until the reader has clicked the picture. A touchpad's pinch comes with Ctrl.
   * @param {WheelEvent} event
   */
  turnWheel(event) {
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== this.canvas && !document.fullscreenElement) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
    const turn = Math.max(-120, Math.min(120, event.ctrlKey ? 4 * pixels : pixels));
    this.player.change({ zoom: { about: this.placeOf(event), factor: Math.exp(-turn / PointerInput.WHEEL_PER_E) } });
  }
}
