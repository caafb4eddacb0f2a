// Runs the player of a page in Node, through the page's own script, and prints what it draws.
//
// Each line of input is `{"page": PATH, "frames": [REQUESTS, ...]}`. For each frame, the output is a
// line of JSON with its status and its paths, each as [width, colour, SVG path data].

const { readFileSync } = require("node:fs");
const { runInThisContext } = require("node:vm");

globalThis.Path2D = class {
  data = "";
  add(verb, numbers) {
    this.data += verb + numbers.map((number) => number.toFixed(4)).join(" ");
  }
  moveTo = (...numbers) => this.add("M", numbers);
  lineTo = (...numbers) => this.add("L", numbers);
  quadraticCurveTo = (...numbers) => this.add("Q", numbers);
  bezierCurveTo = (...numbers) => this.add("C", numbers);
  closePath = () => this.add("Z", []);
};
const script = readFileSync(`${__dirname}/../script/stage.js`, "utf8");
const { Stage, inflate } = runInThisContext(`${script}; ({ Stage, inflate })`);

async function main() {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const { page, frames } = JSON.parse(line);
    const html = readFileSync(page, "utf8");
    const block = (id) => html.match(new RegExp(`<script id="${id}"[^>]*>([^<]*)`))[1];
    const stage = await Stage.open(block("player"), (await inflate(block("lesson"), "deflate").json()).content);
    for (const requests of frames) {
      const status = stage.ask(requests);
      for (let { isRough } = status; isRough; ) ({ isRough } = stage.ask(["sharpen"]));
      const paths = stage.layers.flat().map(({ width, color, path }) => [width, color, path.data]);
      console.log(JSON.stringify({ status, paths }));
    }
  }
}

void main();
