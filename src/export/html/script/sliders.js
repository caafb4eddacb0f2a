// The sliders under the picture.

/** @type {Record<string, number | undefined>} How many steps each key moves a slider or the scrubber. */
const ARROWS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/**
 * @param {HTMLInputElement} input
 * @param {(steps: number) => void} act
 */
function onArrows(input, act) {
  input.addEventListener("keydown", (event) => {
    const steps = ARROWS[event.key];
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    act(steps);
  });
}

/**
 * @param {HTMLInputElement} input
 * @param {number} value
 * @param {string} text What a screen reader says for the value.
 */
function setRange(input, value, text) {
  input.valueAsNumber = value;
  input.style.setProperty("--at", String(value / Number(input.max) || 0));
  input.setAttribute("aria-valuetext", text);
}

class Slider {
  /** @type {SliderState | undefined} */
  state;
  /** Whether it changes nothing at this time. */
  isIdle = false;

  /**
   * @param {Element} row
   * @param {number} index
   * @param {Player} player
   */
  constructor(row, index, player) {
    this.row = row;
    this.input = /** @type {HTMLInputElement} */ (row.querySelector("input"));
    this.value = /** @type {Element} */ (row.querySelector(".value"));
    const move = (/** @type {StageRequest[]} */ ...requests) => {
      // The timeline would take its own slider straight back.
      if (player.lesson.isDriven[index]) player.transport.pause();
      this.state = undefined;
      player.change(...requests);
    };
    this.input.addEventListener("input", () => {
      move({ slide: { slider: index, at: this.input.valueAsNumber, pixel: 1 / Math.max(100, this.input.offsetWidth) } });
    });
    this.input.addEventListener("change", () => player.change("release"));
    onArrows(this.input, (steps) => move({ nudge: { slider: index, steps } }, "release"));
  }

  /** @param {SliderState} state */
  show(state) {
    if (state.at !== this.state?.at || state.text !== this.state.text) {
      setRange(this.input, state.at, state.text);
      this.value.textContent = state.text;
    }
    this.state = state;
  }

  /** @param {boolean} isIdle */
  setIdle(isIdle) {
    this.isIdle = isIdle;
    this.row.classList.toggle("idle", isIdle);
  }
}
