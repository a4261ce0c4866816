// The frame in 3-D, with its colours and the sea.
"use strict";

const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [240, 215, 30]];
const RED_TO_BLUE = [[180, 4, 38], [238, 132, 104], [90, 90, 90], [123, 159, 249], [30, 60, 200]];
const UNKNOWN = "#c4c8ce", OVER = "#e11d1d", PINK = "#ff2fd0";
const CAMERA = { eye: { x: 1.35, y: -1.6, z: 0.75 }, center: { x: 0, y: 0, z: -0.1 } };
const MEMBERS = 0, CHOSEN = 1, SURFACE = 2; // the order of the traces
const LARGE = 600; // members, from which lines are thin and drawn at the screen's own resolution
const PLATES = Object.values(scene.parts.plate), OUTLINES = PLATES.map((plate) => plate.points);
const POINTS_PER_MEMBER = 3; // its ends and a gap

// The scales stay the same at every phase, so that colours can be compared.
function colourings() {
  const found = {}, { stress, force } = scene.units;
  const add = (key, name, values, more) => (found[key] = { name, values, low: 0, ramp: VIRIDIS, ...more });
  if (scene.utilisation) {
    const note = "Members and plates, over all design cases. Red: above 1. Pale grey: not checked.";
    add("utilisation", "Utilisation", () => scene.utilisation, { high: 1, limit: 1, note });
  }
  if (animation?.curves) {
    const high = Math.max(largest(scene.stress), largest(animation.stress)), most = Math.abs(largest(animation.axial));
    const note = `|N|/A + M/W [${stress}], which is not a code check. Pale grey: not known.`;
    add("stress", "Stress, as shown", (phase) => atPhase("stress", phase), { high, note });
    add("axial", "Axial force, as shown", (phase) => atPhase("axial", phase), {
      low: -most, high: most, ramp: RED_TO_BLUE, note: `Axial force [${force}]; tension is positive.`,
    });
    add("envelope", "Stress, all design cases", () => scene.stress, { high, note });
  }
  return found;
}

function colourOf(value, { low, high, ramp, limit }) {
  if (!Number.isFinite(value)) return UNKNOWN;
  if (value > limit) return OVER;
  const place = Math.min(1, Math.max(0, (value - low) / (high - low || 1))) * (ramp.length - 1);
  const i = Math.min(Math.floor(place), ramp.length - 2);
  return `rgb(${ramp[i].map((start, c) => Math.round(start + (place - i) * (ramp[i + 1][c] - start)))})`;
}

function columns(points) {
  return Object.fromEntries(["x", "y", "z"].map((axis, i) => [axis, points.map((point) => point && point[i])]));
}

const lines = (points, line) => ({ type: "scatter3d", mode: "lines", ...columns(points), line, hoverinfo: "skip" });

function sheet(heights, colour, opacity) {
  return {
    type: "surface", x: scene.site.x, y: scene.site.y, z: [heights, heights], opacity, hoverinfo: "skip",
    colorscale: [[0, colour], [1, colour]], showscale: false,
    contours: { x: { highlight: false }, y: { highlight: false }, z: { highlight: false } },
  };
}

const trianglesOf = ([a, b, c, d]) => (d ? [[a, b, c], [a, c, d]] : [[a, b, c]]);

function plateTraces() {
  const triangles = OUTLINES.flatMap(trianglesOf).flat();
  const corner = (offset) => Array.from({ length: triangles.length / 3 }, (_, n) => 3 * n + offset);
  const look = { color: UNKNOWN, opacity: 0.6, hoverinfo: "skip", lighting: { ambient: 1, diffuse: 0, specular: 0 } };
  return [
    { type: "mesh3d", ...columns(triangles), i: corner(0), j: corner(1), k: corner(2), ...look },
    lines(OUTLINES.flatMap((corners) => [...corners, corners[0], null]), { color: "#6b7280", width: 1 }),
  ];
}

// Plates have a utilisation, but no value on the other scales.
function plateColours(colouring) {
  const colour = (plate) => (colouring?.limit ? colourOf(plate.utilisation, colouring) : UNKNOWN);
  return PLATES.flatMap((plate) => trianglesOf(plate.points).map(() => colour(plate)));
}

// True proportions, in a box that does not move with the wave.
function sceneLayout() {
  const site = scene.site, spans = columns([...scene.tips.flat(), ...OUTLINES.flat(), ...scene.supports]);
  const sea = site ? { x: site.x.flat(), y: site.y.flat(), z: [site.mudline, ...site.surface.flat()] } : {};
  const bounds = Object.entries(spans).map(([axis, values]) => {
    const sorted = values.concat(sea[axis] ?? []).sort((a, b) => a - b);
    return [axis, sorted[0], sorted.at(-1)];
  });
  const size = Math.max(...bounds.map(([, low, high]) => high - low)) || 1, pad = 0.03 * size;
  const layout = { aspectmode: "manual", aspectratio: {}, camera: CAMERA, hovermode: false };
  for (const [axis, low, high] of bounds) {
    const title = { text: plainLabel(`${axis} [${scene.units.length}]`) };
    layout[`${axis}axis`] = { range: [low - pad, high + pad], title, showspikes: false, zeroline: false, nticks: 6 };
    layout.aspectratio[axis] = (1.15 * (high - low + 2 * pad)) / size;
  }
  return { scene: layout, margin: { l: 0, r: 0, t: 0, b: 0 }, showlegend: false, font: { size: 10 }, uirevision: 1 };
}

function frameTraces() {
  const points = scene.tips.flatMap(([a, b]) => [a, b, null]);
  const site = scene.site, marker = { color: "black", size: 3, symbol: "diamond" };
  return [
    lines(points, { width: scene.names.length < LARGE ? 5 : 1.5, color: UNKNOWN }),
    { ...lines([], { width: scene.names.length < LARGE ? 12 : 6, color: PINK }), marker: { color: PINK, size: 8 } },
    ...(site ? [sheet(site.surface[0], "#22a6c7", 0.3)] : []),
    ...(site ? [sheet(site.surface[0].map(() => site.mudline), "#8a6d46", 0.25)] : []),
    ...(PLATES.length ? plateTraces() : []),
    { type: "scatter3d", mode: "markers", ...columns(scene.supports), marker, hoverinfo: "skip" },
  ];
}

const FRAME_OPTIONS = {
  displaylogo: false, responsive: true, plotGlPixelRatio: scene.names.length < LARGE ? 2 : 1,
  modeBarButtons: [["pan3d", "tableRotation", "resetCameraLastSave3d"]],
};

// `chosen` holds the points of a joint, a member or a plate.
function drawFrame(chosen, phase, colouring) {
  const { data = frameTraces(), layout = sceneLayout() } = byId("frame"), traces = data.map((trace) => ({ ...trace }));
  if (colouring) {
    const color = colouring.values(phase).flatMap((value) => Array(POINTS_PER_MEMBER).fill(colourOf(value, colouring)));
    traces[MEMBERS].line = { ...traces[MEMBERS].line, color };
    byId("low").textContent = figure(colouring.low, colouring.low, 3);
    byId("high").textContent = figure(colouring.high, colouring.high, 3);
    byId("ramp").style.background = `linear-gradient(to right, ${colouring.ramp.map((rgb) => `rgb(${rgb})`)})`;
    byId("key-note").textContent = `${colouring.note} Pink: the chosen part.`;
  }
  endSketch();
  colourSketch(colouring?.values(phase), colouring);
  if (PLATES.length) traces.find((trace) => trace.type === "mesh3d").facecolor = plateColours(colouring);
  const outline = chosen.length > 2 ? [...chosen, chosen[0]] : chosen;
  Object.assign(traces[CHOSEN], columns(outline), { mode: chosen.length === 1 ? "markers" : "lines" });
  if (scene.site) traces[SURFACE].z = [scene.site.surface[phase], scene.site.surface[phase]];
  return Plotly.react("frame", traces, layout, FRAME_OPTIONS);
}
