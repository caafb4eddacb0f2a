// Reads the stored pictures and paints them.

async function inflate(script) {
  const text = atob(script.textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

class Reader {
  constructor(bytes, at = 0, end = bytes.length) {
    Object.assign(this, { bytes, at, end });
  }
  get more() {
    return this.at < this.end;
  }
  byte() {
    return this.bytes[this.at++];
  }
  number() {
    for (let number = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      number += (byte & 127) * scale;
      if (!(byte & 128)) return number;
    }
  }
  step() {
    const zigzag = this.number();
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  }
}

// Entries stay packed until they are painted, so a long film takes little memory.
class Pool {
  chunks = [];
  starts = [];
  readFrom(reader) {
    for (let count = reader.number(); count > 0; count--) {
      this.chunks.push(reader.bytes);
      this.starts.push(reader.at);
      const length = reader.number();
      reader.at += length;
    }
  }
  open(id) {
    const reader = new Reader(this.chunks[id], this.starts[id]);
    const length = reader.number();
    reader.end = reader.at + length;
    return reader;
  }
}

class Geometry {
  static CACHED_PATHS = 30000;
  pools = { contours: new Pool(), paths: new Pool(), texts: new Pool(), layers: new Pool(), pictures: new Pool() };
  paths = new Map();

  constructor(chunks, quantum) {
    this.quantum = quantum;
    for (const chunk of chunks) {
      const reader = new Reader(chunk);
      for (const pool of Object.values(this.pools)) pool.readFrom(reader);
    }
  }

  // Paints at `scale` device pixels to a pixel of the scene.
  paint(context, picture, scale) {
    const unit = scale * this.quantum;
    context.lineCap = context.lineJoin = "round";
    for (const { path, x, y, color, width } of this.marks(picture)) {
      context.setTransform(unit, 0, 0, unit, x * unit, y * unit);
      if (width === null) {
        context.fillStyle = color;
        context.fill(this.path(path));
      } else if (width > 0) {
        context.strokeStyle = color;
        context.lineWidth = width / this.quantum;
        context.stroke(this.path(path));
      }
    }
  }

  // The texts in a picture, but for the numbers along its axes.
  words(picture) {
    const texts = [...this.marks(picture)].filter((mark) => mark.text !== null).map((mark) => {
      const { bytes, at, end } = this.pools.texts.open(mark.text);
      return new TextDecoder().decode(bytes.subarray(at, end));
    });
    return [...new Set(texts)].filter((text) => /\p{L}/u.test(text));
  }

  *marks(picture) {
    const layers = this.pools.pictures.open(picture);
    for (let layer = 0; layers.more; ) {
      const marks = this.pools.layers.open((layer += layers.step()));
      for (let path = 0, x = 0, y = 0; marks.more; ) {
        path += marks.step();
        x += marks.step();
        y += marks.step();
        const color = `rgb(${marks.byte()} ${marks.byte()} ${marks.byte()} / ${marks.byte() / 255})`;
        const [stroke, text] = [marks.number(), marks.number()];
        yield { path, x, y, color, width: stroke ? (stroke - 1) / 100 : null, text: text ? text - 1 : null };
      }
    }
  }

  path(id) {
    if (this.paths.has(id)) return this.paths.get(id);
    if (this.paths.size >= Geometry.CACHED_PATHS) this.paths.clear();
    const path = new Path2D();
    const parts = this.pools.paths.open(id);
    for (let x = 0, y = 0; parts.more; ) {
      const contour = this.pools.contours.open(parts.number());
      Geometry.trace(path, contour, (x += parts.step()), (y += parts.step()));
    }
    this.paths.set(id, path);
    return path;
  }

  static trace(path, contour, x, y) {
    const verbs = ["closePath", "lineTo", "quadraticCurveTo", "bezierCurveTo"];
    path.moveTo(x, y);
    while (contour.more) {
      const count = contour.byte();
      const points = [];
      for (let i = 0; i < count; i++) points.push((x += contour.step()), (y += contour.step()));
      path[verbs[count]](...points);
    }
  }
}
