// The scene, as scene.py packed it.
"use strict";

const byId = (id) => document.getElementById(id);
const scene = JSON.parse(byId("scene").textContent);
const animation = scene.animation;
const LEAST = 0, GREATEST = 1, OWN = 2, FIRST_PHASE = 3; // the order of the curves

async function inflate(text) {
  const letters = atob(text), zipped = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) zipped[i] = letters.charCodeAt(i);
  return new Response(new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const unpackJson = async (text) => JSON.parse(new TextDecoder().decode(await inflate(text)));

// Calls back once, when the element is about to be scrolled into view.
function whenNear(target, callback) {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    callback();
  }, { rootMargin: "200px" });
  observer.observe(target);
}

async function unpack(text, Kind) {
  const planes = new Uint8Array(await inflate(text));
  const size = Kind.BYTES_PER_ELEMENT, count = planes.length / size, bytes = new Uint8Array(planes.length);
  for (let plane = 0; plane < size; plane++) {
    for (let i = 0; i < count; i++) bytes[i * size + plane] = planes[plane * count + i];
  }
  return new Kind(bytes.buffer);
}

async function unpackForces() {
  if (!animation?.curves) return;
  const kinds = { position: Float32Array, stress: Float32Array, axial: Float32Array, step: Float64Array };
  for (const [key, Kind] of Object.entries(kinds)) animation[key] = await unpack(animation[key], Kind);
  const curves = (animation.curves = await unpack(animation.curves, Int32Array));
  for (let i = 0, slope = 0, value = 0; i < curves.length; i++) {
    slope += (curves[i] >>> 1) ^ -(curves[i] & 1);
    curves[i] = value += slope;
  }
  // Appurtenances have no stations, and no row among the results.
  animation.count = 0;
  animation.rows = scene.names.map((_, m) => (animation.stations[m + 1] > animation.stations[m] ? animation.count++ : null));
}

const hasForces = (member) => (animation?.rows?.[member] ?? null) !== null;
const positionsOf = (member) => [...animation.position.subarray(animation.stations[member], animation.stations[member + 1])];

function curveOf(member, curve, force) {
  const start = (6 * curve + force) * animation.position.length;
  const step = animation.step[(force < 3 ? 0 : animation.count) + animation.rows[member]];
  const whole = animation.curves.subarray(start + animation.stations[member], start + animation.stations[member + 1]);
  return Array.from(whole, (value) => value * step);
}

function atPhase(key, phase) {
  return animation.rows.map((row) => (row === null ? null : animation[key][phase * animation.count + row]));
}

const largest = (values) => values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);

// The next three round as tables/numbers.py does. An exact half goes to the even digit, as in Python.
function fixed(value, decimals) {
  const long = value.toFixed(decimals + 40), isEvenHalf = /[02468]\.?50{39}$/.test(long);
  const text = isEvenHalf ? long.slice(0, -40).replace(/\.$/, "") : value.toFixed(decimals);
  return Number(text) ? text : text.replace("-", "");
}

// To some digits of `size`, so that rounding noise beside it shows as zero.
function figure(value, size = value, digits = 4) {
  size = Math.abs(size);
  if (size < 1e-300) return "0";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  if (size < 1e-6 || size >= 1e13) return value.toExponential(digits - 1).replace(/e([-+])(\d)$/, "e$10$2");
  return fixed(value, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

function forceText(value, size) {
  return size < 1e-6 ? "0" : figure(Math.abs(value) >= 1e4 ? Number(value.toPrecision(4)) : value, size);
}

// Plotly reads tags and entities in its labels.
const plainLabel = (text) => text.replace(/[&<>$]/g, (letter) => `&#${letter.charCodeAt(0)};`);
