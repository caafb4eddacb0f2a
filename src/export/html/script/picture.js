// The canvas, and the card of numbers over it.

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Changes the element only if it must, since that makes the browser lay the page out again.
 * @param {Element} target
 * @param {string} text
 */
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

class Picture {
  /** Below this many pixels, the picture gives up its shape and takes all the room that it has. */
  static SMALL = 768 * 432;
  room = element("picture");
  canvas = document.createElement("canvas");
  card = document.createElement("dl");
  /** @type {Layer[]} */
  painted = [];
  cardSize = { shape: "", width: 0, height: 0 };
  /** The canvas's place in its room, and its size, in CSS pixels. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;

  constructor() {
    this.canvas.setAttribute("role", "img");
    this.canvas.tabIndex = -1;
    this.card.id = "card";
    this.card.hidden = true;
    this.room.replaceChildren(this.canvas, this.card);
  }

  /**
   * Sizes the canvas for its room, which also clears it.
   * @param {number} aspect
   */
  fit(aspect) {
    const room = this.room.getBoundingClientRect();
    const width = Math.min(room.width, room.height * aspect);
    const isSmall = (width * width) / aspect < Picture.SMALL || matchMedia("(max-width: 40rem)").matches;
    this.width = Math.max(1, Math.round(isSmall ? room.width : width));
    this.height = Math.max(1, Math.round(isSmall ? room.height : width / aspect));
    this.left = (room.width - this.width) / 2;
    this.top = (room.height - this.height) / 2;
    this.canvas.style.width = `${this.width}px`;
    this.canvas.style.height = `${this.height}px`;
    this.canvas.width = Math.max(1, Math.round(this.width * devicePixelRatio));
    this.canvas.height = Math.max(1, Math.round(this.height * devicePixelRatio));
    this.painted = [];
  }

  /** @param {Layer[]} layers */
  paint(layers) {
    const context = this.canvas.getContext("2d");
    const isSame = layers.length === this.painted.length && layers.every((layer, i) => layer === this.painted[i]);
    if (!context || isSame) return;
    this.painted = layers;
    context.setTransform(this.canvas.width / this.width, 0, 0, this.canvas.height / this.height, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    context.lineCap = context.lineJoin = "round";
    for (const { path, width, color } of layers.flat()) {
      if (width < 0) {
        context.fillStyle = color;
        context.fill(path);
      } else if (width > 0) {
        context.strokeStyle = color;
        context.lineWidth = width;
        context.stroke(path);
      }
    }
  }

  /**
   * Puts the card in a corner that the curve does not run through, and that a finger does not cover.
   * @param {Card | null} card
   * @param {boolean} isFinger
   */
  showCard(card, isFinger) {
    this.card.hidden = !card;
    if (!card) return;
    const cells = card.rows.flatMap(([name, value]) => [name, value.replace(/^-/, "−")]);
    if (cells.length !== this.card.childElementCount) {
      this.card.replaceChildren(...card.rows.flatMap(() => [document.createElement("dt"), document.createElement("dd")]));
    }
    cells.forEach((text, i) => setText(this.card.children[i], text));
    // Measuring makes the browser lay the page out, so it is done only when the size may have changed.
    const shape = card.rows.map(([name, value]) => `${name} ${Math.max(7, value.length)}`).join();
    if (shape !== this.cardSize.shape) this.cardSize = { shape, width: this.card.offsetWidth, height: this.card.offsetHeight };
    const { width, height } = this.cardSize;
    const [x, y] = card.beside;
    const gap = isFinger ? 36 : 18;
    const isAbove = y - gap - height >= 0;
    const isLeft = x + gap + width > this.width || (x - gap - width >= 0 && card.isRising === isAbove);
    const left = Math.max(0, isLeft ? x - gap - width : x + gap);
    const top = isAbove ? y - gap - height : y + gap;
    this.card.style.translate = `${Math.round(this.left + left)}px ${Math.round(this.top + top)}px`;
  }
}
