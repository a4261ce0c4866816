// While a large frame is turned or zoomed, its members are sketched on a plain canvas and Plotly draws only the axes.
// Plotly's thick lines and see-through sheets are too slow for that without a graphics card.
"use strict";

const SHADES = 12, WHEEL_PAUSE = 300; // ms after the last turn of the wheel
const sketch = { canvas: null, aside: null, byColour: new Map(), timer: 0 };
const glPlot = () => byId("frame")._fullLayout?.scene._scene?.glplot;

// Few colours make few strokes.
function colourSketch(values, colouring) {
  const step = colouring && (colouring.high - colouring.low) / SHADES;
  const shade = (value) => (value > colouring.limit || !step || value === null ? value : Math.floor(value / step) * step);
  sketch.byColour.clear();
  scene.tips.forEach((tips, member) => {
    const colour = colouring ? colourOf(shade(values[member]), colouring) : UNKNOWN;
    if (!sketch.byColour.has(colour)) sketch.byColour.set(colour, []);
    sketch.byColour.get(colour).push(tips);
  });
}

function drawSketch(canvas) {
  if (canvas !== sketch.canvas) return;
  const pen = canvas.getContext("2d"), box = canvas.getBoundingClientRect(), onScreen = projector();
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (const [colour, members] of sketch.byColour) {
    pen.strokeStyle = colour;
    pen.beginPath();
    for (const tips of members) {
      const a = onScreen(tips[0]), b = onScreen(tips[1]);
      if (!a || !b) continue;
      pen.moveTo(a[0] - box.left, a[1] - box.top);
      pen.lineTo(b[0] - box.left, b[1] - box.top);
    }
    pen.stroke();
  }
  requestAnimationFrame(() => drawSketch(canvas));
}

function startSketch() {
  if (sketch.canvas || !glPlot()) return;
  const frame = byId("frame");
  sketch.aside = glPlot().objects.splice(0);
  sketch.canvas = element("canvas", { id: "sketch", width: frame.clientWidth, height: frame.clientHeight });
  sketch.canvas.getContext("2d", { willReadFrequently: true }); // which keeps it off the graphics card's queue
  frame.append(sketch.canvas);
  drawSketch(sketch.canvas);
}

function endSketch() {
  if (!sketch.canvas) return;
  sketch.canvas.remove();
  sketch.canvas = null;
  glPlot().objects.push(...sketch.aside);
  glPlot().redraw();
}

if (scene.names.length >= LARGE) {
  const on = (target, type, handle) => target.addEventListener(type, handle, { capture: true, passive: true });
  on(byId("frame"), "pointermove", (event) => event.buttons && startSketch());
  on(byId("frame"), "wheel", () => {
    startSketch();
    clearTimeout(sketch.timer);
    sketch.timer = setTimeout(endSketch, WHEEL_PAUSE);
  });
  for (const type of ["pointerup", "pointercancel"]) on(window, type, endSketch);
}
