// The scene, as scene.py packed it.
"use strict";

const byId = (id) => document.getElementById(id);
const scene = JSON.parse(byId("scene").textContent);
const animation = scene.animation;
const LEAST = 0, GREATEST = 1, OWN = 2, FIRST_PHASE = 3; // the order of the curves

async function unpack(text, Kind) {
  const zipped = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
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

// To four digits of `size`, as in the tables, so that rounding noise shows as zero.
function figure(value, size = value) {
  const decimals = size ? Math.min(9, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(size))))) : 0;
  const text = value.toFixed(decimals);
  return Number(text) ? text : "0";
}

// Plotly reads tags and entities in its labels.
const plainLabel = (text) => text.replace(/[&<>$]/g, (letter) => `&#${letter.charCodeAt(0)};`);
