// Matches where the reader has put the sliders to the nearest stored picture.

class Slider {
  constructor(element, { values, log }) {
    this.element = element;
    this.param = Number(element.dataset.param);
    this.input = element.querySelector("input");
    this.values = values;
    this.spread = log ? Math.log : (value) => value;
    this.places = values.map((value) => this.place(value));
    // A number that took more room as it changed would move the slider under the pointer.
    const longest = Math.max(5, ...values.map((value) => String(value).length));
    element.querySelector(".value").style.width = `${longest + 1}ch`;
  }

  // How far along the slider a value lies, from 0 to 1.
  place(value) {
    const [low, high, here] = [this.values[0], this.values.at(-1), value].map(this.spread);
    return Math.min(1, Math.max(0, (here - low) / (high - low) || 0));
  }

  // A notch's value is shown in full, and one from the timeline to about a notch's precision.
  show(value, idle) {
    const next = Math.max(1, this.values.findIndex((notch) => notch >= value));
    const gap = Math.abs(this.values[next] - this.values[next - 1]);
    const digits = Math.ceil(Math.log10(Math.abs(value) / gap)) + 1;
    const shown = this.values.includes(value) ? value : Number(value.toPrecision(Math.min(15, Math.max(3, digits || 0))));
    const text = String(shown).replace("-", "−");
    setRange(this.input, this.place(value), text);
    this.element.querySelector(".value").textContent = text;
    this.element.classList.toggle("idle", idle);
  }
}

function setRange(input, value, text) {
  input.value = value;
  input.style.setProperty("--at", value / input.max || 0);
  input.setAttribute("aria-valuetext", text);
}

// `moved` maps each slider that the reader has moved to its place, the latest last. Where a stop
// has no picture with all of them moved, the earliest go back to the timeline's values.
function nearestShot(stop, moved) {
  for (const wanted = [...moved]; ; wanted.shift()) {
    let best = null;
    for (const [notches, shot] of stop.shots) {
      if (notches.filter((notch) => notch !== null).length !== wanted.length) continue;
      let distance = 0;
      for (const [slider, place] of wanted) distance += Math.abs(slider.places[notches[slider.param]] - place);
      if (distance < (best?.distance ?? Infinity)) best = { distance, notches, shot };
    }
    if (best) return best;
  }
}
