// The player in WebAssembly. `src/player` is its other side.

/**
 * @typedef {[number, number]} Place A place, in CSS pixels of the canvas.
 *
 * @typedef {object} Lesson
 * @property {{ sliders: string[] }} content What the player is opened with.
 * @property {number} aspect
 * @property {boolean} followsReader Whether it turns dark with the reader's system.
 * @property {boolean} canDrag
 * @property {boolean[]} isDriven For each slider, whether the timeline moves it too.
 * @property {number} duration
 * @property {number | null} fps
 * @property {number[]} stops The pauses, and the end.
 * @property {string | null} opening Where it opens if its address names no place, as in `#t=2&set=alpha=350`.
 * @property {{ seconds: number, title: string }[]} chapters
 *
 * @typedef {{ canvas: { width: number, height: number, isDark: boolean } }
 *   | { seek: number } | { tick: number }
 *   | { slide: { slider: number, at: number, pixel: number } }
 *   | { nudge: { slider: number, steps: number } }
 *   | { set: { slider: number, value: number } }
 *   | { press: { at: Place, isFinger: boolean } }
 *   | { move: { to: Place, isStraight: boolean } }
 *   | { doubleClick: Place }
 *   | { zoom: { about: Place | null, factor: number } }
 *   | { pinch: { about: Place, by: Place, factor: number } }
 *   | "release" | "leave" | "reset" | "sharpen" | "describe"} StageRequest
 *
 * @typedef {{ at: number, text: string, chosen: number | null }} SliderState
 * @typedef {{ beside: Place, isRising: boolean, rows: [string, string][] }} Card
 *
 * @typedef {object} Status
 * @property {SliderState[]} sliders
 * @property {string} cursor
 * @property {boolean} isHolding
 * @property {boolean} isChanged
 * @property {boolean} isRough
 * @property {Card | null} card
 * @property {string | null} warning
 * @property {{ words: string[], hasEffect: boolean[] } | null} description
 *
 * @typedef {{ path: Path2D, width: number, color: string }[]} Layer A width below 0 means a fill.
 *
 * @typedef {object} StageExports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} room
 * @property {() => number} open
 * @property {() => number} answer
 */

/** @param {string} base64 */
function decode(base64) {
  // Browsers have had this since 2025, and it is many times faster.
  const { fromBase64 } = /** @type {{ fromBase64?: (text: string) => Uint8Array<ArrayBuffer> }} */ (Uint8Array);
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * @param {string} base64
 * @param {CompressionFormat} format
 */
function inflate(base64, format) {
  const stream = new Response(decode(base64)).body?.pipeThrough(new DecompressionStream(format));
  return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
}

class Stage {
  /** @type {Layer[]} The picture, from back to front. */
  layers = [];

  /**
   * @param {string} player The module, gzipped and in base64.
   * @param {Lesson["content"]} content
   */
  static async open(player, content) {
    const module = await WebAssembly.compileStreaming(inflate(player, "gzip"));
    // Some of Bevy's crates ask for glue of their own, for work that the player never gives them.
    /** @type {WebAssembly.Imports} */
    const imports = {};
    for (const wanted of WebAssembly.Module.imports(module)) {
      (imports[wanted.module] ??= {})[wanted.name] = () => {
        throw new Error(`the player called ${wanted.name}`);
      };
    }
    imports.page = { seconds: () => performance.now() / 1000 };
    const instance = await WebAssembly.instantiate(module, imports);
    const stage = new Stage(/** @type {StageExports} */ (/** @type {unknown} */ (instance.exports)));
    stage.call("open", content);
    return stage;
  }

  /** @param {StageExports} exports */
  constructor(exports) {
    this.exports = exports;
  }

  /** @param {StageRequest[]} requests */
  ask(requests) {
    return this.call("answer", requests);
  }

  /**
   * @param {"open" | "answer"} name
   * @param {object} message
   * @returns {Status}
   */
  call(name, message) {
    const { memory, room } = this.exports;
    const sent = new TextEncoder().encode(JSON.stringify(message));
    // Any call may grow the memory, which gives it a new buffer.
    const place = room(sent.length) >>> 0;
    new Uint8Array(memory.buffer, place).set(sent);
    const reply = this.exports[name]() >>> 0;
    const lengths = new DataView(memory.buffer, reply);
    const json = reply + 8 + lengths.getUint32(0, true);
    /** @type {{ Ok: Status } | { Err: string }} */
    const outcome = JSON.parse(new TextDecoder().decode(new Uint8Array(memory.buffer, json, lengths.getUint32(4, true))));
    if ("Err" in outcome) throw new Error(outcome.Err);
    this.readPicture(new Float32Array(memory.buffer.slice(reply + 8, json)));
    return outcome.Ok;
  }

  /** @param {Float32Array} numbers As `PictureEncoder` writes them. */
  readPicture(numbers) {
    let at = 0;
    const next = () => numbers[at++];
    const readPath = () => {
      const [width, color] = [next(), `rgb(${next()} ${next()} ${next()} / ${next() / 255})`];
      const path = new Path2D();
      for (let left = next(); left > 0; left--) {
        const verb = next();
        if (verb === 0) path.moveTo(next(), next());
        else if (verb === 1) path.lineTo(next(), next());
        else if (verb === 2) path.quadraticCurveTo(next(), next(), next(), next());
        else if (verb === 3) path.bezierCurveTo(next(), next(), next(), next(), next(), next());
        else path.closePath();
      }
      return { path, width, color };
    };
    const layers = [];
    while (at < numbers.length) {
      const known = next();
      layers.push(known >= 0 ? this.layers[known] : Array.from({ length: next() }, readPath));
    }
    this.layers = layers;
  }
}
