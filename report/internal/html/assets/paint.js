// Painting projected solids on a canvas, as the printed drawings have them. Points
// are in pixels here, and y points down.

const POINT = 4 / 3; // pixels
const GREY = '#5c6670';
const TYPEFACE = '"Liberation Sans", Arial, Helvetica, sans-serif';

function trace(pen, points) {
  pen.beginPath();
  for (const p of points) pen.lineTo(p[0], p[1]);
}

function stroke(pen, colour, width, dashes = []) {
  if (width <= 0) return;
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes.map(dash => dash * POINT));
  pen.stroke();
}

function fillAndEdge(pen, fill, look, width) {
  pen.closePath();
  pen.fillStyle = fill;
  pen.fill();
  stroke(pen, look.stroke, width, look.dashes);
}

// Each form's painter takes the look's size and line width in pixels.
const painters = {
  line(pen, points, look, size, width) {
    trace(pen, points);
    stroke(pen, look.stroke, width, look.dashes);
  },
  polygon(pen, points, look, size, width) {
    trace(pen, points);
    fillAndEdge(pen, look.fill, look, width);
  },
  disc(pen, [[x, y]], look, size, width) {
    pen.beginPath();
    pen.arc(x, y, size, 0, 2 * Math.PI);
    fillAndEdge(pen, look.fill, look, width);
  },
  rod(pen, points, look, size, width) {
    trace(pen, points);
    stroke(pen, look.stroke, size + width);
    stroke(pen, look.fill, size - width);
  },
  drum(pen, ends, look, size, width) {
    const [back, front] = ends[0][2] < ends[1][2] ? ends : [ends[1], ends[0]];
    const axis = along(front, back, -1), heading = Math.atan2(axis[1], axis[0]);
    const thickness = size * axis[2] / Math.hypot(...axis), quarter = Math.PI / 2;
    const rim = (end, from, to) => pen.ellipse(end[0], end[1], thickness, size, heading, from, to);
    pen.beginPath();
    rim(back, quarter, 3 * quarter);
    rim(front, -quarter, quarter);
    fillAndEdge(pen, look.fill, look, width);
    pen.beginPath();
    rim(front, 0, 4 * quarter);
    fillAndEdge(pen, look.cap, look, width);
  },
  thread(pen, [a, b], look, size, width) {
    const heading = Math.atan2(b[1] - a[1], b[0] - a[0]), side = [-Math.sin(heading), Math.cos(heading), 0];
    trace(pen, [along(a, side, -size), along(b, side, size)]);
    stroke(pen, look.stroke, width);
  },
};

// Paints shapes at a scale, in pixels to a step of the film's coordinates.
function paintShapes(pen, shapes, scale) {
  const weight = clamp(SYMBOL * scale / 7, 0.5, POINT); // lines get finer with the symbols
  for (const { look, points } of shapes) painters[look.form](pen, points, look, look.size * scale, look.width * weight);
}

function paintPaths(pen, paths) {
  for (const { colour, points } of paths) {
    trace(pen, points);
    stroke(pen, colour, 1.2, [1.2, 1.8]);
  }
}

// Writes centred text, with a white edge that keeps it legible over lines.
function letter(pen, text, x, y, colour) {
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.setLineDash([]);
  pen.strokeStyle = '#ffffffd0';
  pen.lineWidth = 3;
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

// Paints the world's axes, but for one that points at the viewer.
function paintTriad(pen, camera, x, y) {
  pen.font = `11px ${TYPEFACE}`;
  [...'xyz'].forEach((name, i) => {
    const way = [camera.right[i], -camera.up[i]], length = Math.hypot(...way);
    if (length < 0.2) return;
    const tip = along([x, y], way, 22), neck = along(tip, way, -5 / length), side = [-way[1], way[0]];
    trace(pen, [[x, y], neck]);
    stroke(pen, GREY, 1);
    trace(pen, [tip, along(neck, side, 2 / length), along(neck, side, -2 / length)]);
    pen.fillStyle = GREY;
    pen.fill();
    letter(pen, name, ...along(tip, way, 7 / length), GREY);
  });
}

// Paints a round length that ends at a point.
function paintScaleBar(pen, pixelsPerUnit, unit, x, y) {
  const most = 100 / pixelsPerUnit, power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find(lead => lead * power <= most) ?? 1), start = x - length * pixelsPerUnit;
  trace(pen, [[start, y - 4], [start, y], [x, y], [x, y - 4]]);
  stroke(pen, GREY, 1);
  pen.font = `11px ${TYPEFACE}`;
  letter(pen, `${Number(length.toPrecision(1))} ${unit}`, (start + x) / 2, y - 10, GREY);
}

