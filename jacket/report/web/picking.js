// Which part is under the pointer. Plotly's own picking stops at the sea's surface, and takes a drag for a click.
"use strict";

const REACH = 8, JOINT_REACH = 5; // pixels

const times = (matrix, v) => v.map((_, row) => v.reduce((sum, value, i) => sum + matrix[4 * i + row] * value, 0));

// A function that gives a point in the window's pixels; null behind the eye.
function projector() {
  const { glplot, dataScale, container } = byId("frame")._fullLayout.scene._scene;
  const { model, view, projection } = glplot.cameraParams, box = container.getBoundingClientRect();
  const unit = (i) => [0, 1, 2, 3].map((j) => (i === j ? (dataScale[i] ?? 1) : 0));
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => times(projection, times(view, times(model, unit(i)))));
  return ([px, py, pz]) => {
    const along = (i) => a[i] * px + b[i] * py + c[i] * pz + d[i], w = along(3);
    if (w <= 0) return null;
    return [box.left + (box.width * (1 + along(0) / w)) / 2, box.top + (box.height * (1 - along(1) / w)) / 2, w];
  };
}

function distanceToLine(x, y, [ax, ay], [bx, by]) {
  const dx = bx - ax, dy = by - ay;
  const t = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}

function encloses(corners, x, y) {
  const sides = corners.map(([ax, ay], i) => {
    const [bx, by] = corners[(i + 1) % corners.length];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  });
  return sides.every((side) => side > 0) || sides.every((side) => side < 0);
}

// The nearest pile's head or joint; or else the nearest member; or else the foremost plate; or null.
function partAt({ clientX: x, clientY: y }) {
  if (!byId("frame")._fullLayout?.scene._scene?.glplot) return null; // no WebGL
  const onScreen = projector();
  const nearest = (kind, reach, distanceTo) => {
    let found = null;
    for (const [name, part] of parts[kind]) {
      const points = part.points.map(onScreen), distance = points.includes(null) ? Infinity : distanceTo(points);
      if (distance < reach) [found, reach] = [{ kind, name }, distance];
    }
    return found;
  };
  const toPoint = ([[px, py]]) => Math.hypot(x - px, y - py);
  const depth = (corners) => (encloses(corners, x, y) ? corners.reduce((sum, c) => sum + c[2], 0) / corners.length : Infinity);
  const member = (reach) => nearest("member", reach, ([a, b]) => distanceToLine(x, y, a, b));
  return (
    nearest("pile", REACH, toPoint) ?? nearest("joint", JOINT_REACH, toPoint) ??
    member(REACH / 2) ?? nearest("plate", Infinity, depth) ?? member(REACH)
  );
}

function watchPointer(hover, pick) {
  let pressed = null;
  const on = (type, handle) => byId("frame").addEventListener(type, handle, { capture: true });
  on("pointermove", (event) => event.buttons || hover(partAt(event)));
  on("pointerleave", () => hover(null));
  on("pointerdown", (event) => (pressed = event));
  on("pointerup", (event) => {
    const moved = pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity;
    if (moved < 4) pick(partAt(event));
  });
}
