// Which member is under the pointer. Plotly's own picking stops at the sea's surface, and takes a drag for a click.
"use strict";

const REACH = 8; // pixels

const times = (matrix, v) => v.map((_, row) => v.reduce((sum, value, i) => sum + matrix[4 * i + row] * value, 0));

// In the window's pixels; null behind the eye.
function onScreen(point) {
  const { glplot, dataScale, container } = byId("frame")._fullLayout.scene._scene;
  const { model, view, projection } = glplot.cameraParams, box = container.getBoundingClientRect();
  const [x, y, , w] = times(projection, times(view, times(model, [...point.map((v, i) => v * dataScale[i]), 1])));
  return w > 0 ? [box.left + (box.width * (1 + x / w)) / 2, box.top + (box.height * (1 - y / w)) / 2] : null;
}

function distanceToLine(x, y, [ax, ay], [bx, by]) {
  const dx = bx - ax, dy = by - ay;
  const t = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}

// The nearest within reach, or -1.
function memberAt({ clientX, clientY }) {
  if (!byId("frame")._fullLayout.scene._scene?.glplot) return -1; // no WebGL
  let found = -1, nearest = REACH;
  scene.tips.forEach((tips, member) => {
    const [a, b] = tips.map(onScreen);
    const distance = a && b ? distanceToLine(clientX, clientY, a, b) : Infinity;
    if (distance < nearest) [found, nearest] = [member, distance];
  });
  return found;
}

function watchPointer(hover, pick) {
  let pressed = null;
  const on = (type, handle) => byId("frame").addEventListener(type, handle, { capture: true });
  on("pointermove", (event) => event.buttons || hover(memberAt(event)));
  on("pointerleave", () => hover(-1));
  on("pointerdown", (event) => (pressed = event));
  on("pointerup", (event) => {
    const moved = pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity;
    if (moved < 4) pick(memberAt(event));
  });
}
