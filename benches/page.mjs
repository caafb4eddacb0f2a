// Times live pages in Chromium, beside a page of Plotly.js, and prints the results as Markdown.
//
//     npm ci
//     node benches/page.mjs target/release/fairline [SCENE...]
//
// It exits 1 if a target is missed. See docs/speed.md.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ name: string, bytes: number, written: number, shown: number, live: number, drag: number, slide: number, idle: number }} Result */

const STEPS = 60;
const [fairline, ...chosen] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "fairline-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Runs in each page before its own script. It notes when the page goes live, and how long events take. */
function watch() {
  new MutationObserver((_, observer) => {
    if (!document.querySelector("canvas, .plot-container .trace")) return;
    observer.disconnect();
    requestAnimationFrame(() => performance.mark("live"));
  }).observe(document, { childList: true, subtree: true });
  for (const type of ["pointermove", "input"]) {
    let start = 0;
    addEventListener(type, () => (start = performance.now()), true);
    addEventListener(type, () => performance.measure(type, { start }));
  }
}

/** @param {string} file */
async function open(file) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(watch);
  await page.goto(pathToFileURL(file).href);
  await page.waitForFunction(() => ["live", "first-contentful-paint"].every((name) => performance.getEntriesByName(name).length));
  const at = (/** @type {string} */ name) => page.evaluate((mark) => performance.getEntriesByName(mark)[0].startTime, name);
  return { page, shown: await at("first-contentful-paint"), live: await at("live") };
}

/**
 * The median time of the page's handlers for one kind of event, while the mouse drags to and fro.
 * @param {Page} page
 * @param {string} type
 * @param {number[] | null} from
 * @param {number[]} reach
 */
async function stepTime(page, type, from, reach) {
  if (!from) return NaN;
  await page.mouse.move(from[0], from[1]);
  await page.mouse.down();
  await page.evaluate(() => performance.clearMeasures());
  for (let step = 1; step <= STEPS; step++) {
    const along = Math.sin((2 * Math.PI * step) / STEPS);
    await page.mouse.move(from[0] + along * reach[0], from[1] + along * reach[1]);
  }
  await page.mouse.up();
  return median(await page.evaluate((kind) => performance.getEntriesByName(kind).map((entry) => entry.duration), type));
}

/** Runs in a page. Finds the middle one of the places where a point, a dot or a curve can be dragged. */
function findSomethingToDrag() {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
  const { left, top, right, bottom } = canvas.getBoundingClientRect();
  /** @type {[number[][], number[][]]} */
  const [dots, curves] = [[], []];
  for (let clientX = left; clientX < right; clientX += 22) {
    for (let clientY = top; clientY < bottom; clientY += 16) {
      canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, pointerType: "mouse" }));
      const isCurve = document.getElementById("card")?.textContent?.includes("slope");
      if (canvas.style.cursor === "grab") (isCurve ? curves : dots).push([clientX, clientY]);
    }
  }
  return dots[dots.length >> 1] ?? curves[curves.length >> 1] ?? null;
}

/** @param {string} name @returns {Promise<Result>} */
async function measure(name) {
  const file = join(folder, `${name}.html`);
  const start = performance.now();
  execFileSync(fairline, ["render", name, "-o", file]);
  const written = performance.now() - start;
  const { page, shown, live } = await open(file);
  const drag = await stepTime(page, "pointermove", await page.evaluate(findSomethingToDrag), [6, 50]);
  await page.keyboard.press("Escape");
  await page.waitForTimeout(400);
  const sliders = page.locator(".slider:not(.idle) input");
  const box = (await sliders.count()) > 0 ? await sliders.first().boundingBox() : null;
  const slide = await stepTime(page, "input", box && [box.x + box.width / 2, box.y + box.height / 2], [0.45 * (box?.width ?? 0), 0]);

  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const scriptTime = async () => {
    await page.waitForTimeout(700);
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find((metric) => metric.name === "ScriptDuration")?.value ?? NaN);
  };
  const idle = -(await scriptTime()) + (await scriptTime());
  await page.close();
  return { name, bytes: statSync(file).size, written, shown, live, drag, slide, idle };
}

/** A page of Plotly.js that works offline, with a curve of 200 points through ten markers. */
async function measurePeer() {
  const file = join(folder, "plotly.html");
  const library = readFileSync(new URL("../node_modules/plotly.js-dist-min/plotly.min.js", import.meta.url), "utf8");
  const script = `
    const along = (count) => Array.from({ length: count }, (_, i) => (9 * i) / (count - 1));
    const heights = (k) => [200, 10].map((count) => along(count).map((x) => Math.sin(k * x)));
    Plotly.newPlot("plot", ["lines", "markers"].map((mode, i) => ({ mode, x: along([200, 10][i]), y: heights(1)[i] })));
    slider.oninput = () => Plotly.restyle("plot", { y: heights(slider.valueAsNumber) });`;
  const controls = '<div id="plot" style="height: 700px"></div><input id="slider" type="range" max="2" step="any" style="width: 400px">';
  writeFileSync(file, `<!doctype html><meta charset="utf-8">${controls}<script>${library}</script><script>${script}</script>`);
  const { page, live } = await open(file);
  const box = await page.locator("#slider").boundingBox();
  const step = await stepTime(page, "input", box && [box.x + 200, box.y + box.height / 2], [180, 0]);
  await page.close();
  return { bytes: statSync(file).size, live, step };
}

try {
  const listed = execFileSync(fairline, ["scenes"], { encoding: "utf8" }).trim().split("\n");
  /** @type {Result[]} */
  const results = [];
  const peers = [];
  for (const name of chosen.length > 0 ? chosen : listed.map((line) => line.split(" ")[0])) {
    if (results.length % 8 === 0) peers.push(await measurePeer());
    results.push(await measure(name));
    console.error(JSON.stringify(results.at(-1), (_, value) => (typeof value === "number" ? Number(value.toFixed(1)) : value)));
  }
  const [live, step] = [median(peers.map((peer) => peer.live)), median(peers.map((peer) => peer.step))];
  /** @type {[string, Exclude<keyof Result, "name">, number, number, string?][]} Each row's work, key, peer and target, and its scene if it has only one. */
  const rows = [
    ["the file", "bytes", peers[0].bytes, 4.5e6],
    ["writing it", "written", NaN, 1000],
    ["until the picture shows", "shown", live, NaN],
    ["until it is live", "live", live, 1500],
    ["script in one step of a drag", "drag", step, 8],
    ["script in one step of a slider", "slide", step, 8],
    ["… on `pendulum`, which solves and traces afresh", "slide", step, 8, "pendulum"],
    ["script in 0.7 s of rest", "idle", NaN, 0],
  ];
  console.log("| work | median page | worst page | Plotly.js | median's ratio | target |\n|---|--:|--:|--:|--:|---|");
  for (const [work, key, peer, target, only] of rows) {
    const show = (/** @type {number} */ value) =>
      Number.isNaN(value) ? "" : key === "bytes" ? `${(value / 1e6).toFixed(2)} MB` : `${value.toFixed(value < 20 ? 1 : 0)} ms`;
    const measured = results.filter((result) => !Number.isNaN(result[key]) && result.name === (only ?? result.name));
    if (measured.length === 0) continue;
    const [middle, worst] = [median(measured.map((result) => result[key])), measured.reduce((a, b) => (b[key] > a[key] ? b : a))];
    const isMissed = worst[key] > target;
    if (isMissed) process.exitCode = 1;
    const ratio = Number.isNaN(peer) ? "" : `${(middle / peer).toFixed(2)}×`;
    const name = worst[key] > middle ? `, \`${worst.name}\`` : "";
    console.log(`| ${work} | ${show(middle)} | ${show(worst[key])}${name} | ${show(peer)} | ${ratio} | ${show(target)}${isMissed ? ": **missed**" : ""} |`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
