// Names beside the parts of the moving drawing. Each keeps its side while the
// mechanism plays, so that it travels with its part instead of jumping about.

const LETTER = 12; // pixels high
const CELL = 4; // the side of a square of the map of what is drawn
const LONGEST_NAME = 24; // characters

const keyOf = label => label.look.fill + label.look.bold + label.text;

// Sets the pen's font for a label, and returns its text and the width of that.
function measure(pen, label) {
  const letters = [...label.text], over = letters.length - LONGEST_NAME;
  if (over > 0) letters.splice(LONGEST_NAME * 2 / 3, over + 1, '…');
  const text = letters.join('');
  pen.font = `${label.look.bold ? 'bold ' : ''}${LETTER}px ${TYPEFACE}`;
  return { text, width: pen.measureText(text).width };
}

// Returns the squares of the map that a box touches.
function squares(x, y, width, height) {
  const list = [];
  for (let i = Math.floor((x - width / 2) / CELL); i * CELL <= x + width / 2; i++) {
    for (let k = Math.floor((y - height / 2) / CELL); k * CELL <= y + height / 2; k++) list.push(i * 4096 + k);
  }
  return list;
}

// Returns the squares that the shapes cover within a picture of some size.
function inked(shapes, scale, within) {
  const map = new Set();
  for (const { look, points } of shapes) {
    const girth = Math.min(80, Math.abs(look.size) * scale * (look.form === 'rod' ? 1 : 1.7));
    points.forEach((p, i) => {
      const way = along(points[Math.max(i - 1, 0)], p, -1);
      const steps = clamp(Math.ceil(Math.hypot(way[0], way[1]) / CELL), 1, 400);
      for (let k = 0; k < steps; k++) {
        const [x, y] = along(p, way, k / steps);
        if (within(x, y, 0)) squares(x, y, girth, girth).forEach(square => map.add(square));
      }
    });
  }
  return map;
}

// Returns a map from each label that has room to its offset from its part.
function placeLabels(pen, labels, shapes, scale, width, height) {
  const within = (x, y, wide) => x > wide / 2 && x < width - wide / 2 && y > LETTER / 2 && y < height - LETTER / 2;
  const drawn = inked(shapes, scale, within), offsets = new Map();
  const written = new Set([...squares(40, height - 40, 64, 64), ...squares(width - 60, height - 16, 110, 28)]); // the triad and scale bar
  for (const label of labels) {
    const [x, y] = middle(label.points), wide = measure(pen, label).width;
    let best = null, least = Infinity;
    for (const gap of [3, 9, 16]) {
      for (let k = 0; k < 12 && gap < least; k++) {
        const way = [Math.cos((k + 1) * Math.PI / 6), -Math.sin((k + 1) * Math.PI / 6)];
        const offset = way.map((v, i) => v * (label.look.size * scale + gap) + clamp(1.3 * v, -0.5, 0.5) * [wide, LETTER][i]);
        if (!within(x + offset[0], y + offset[1], wide)) continue;
        const covered = squares(x + offset[0], y + offset[1], wide, LETTER - 3);
        const hidden = covered.filter(square => drawn.has(square)).length, cost = gap + 3 * hidden;
        if (cost < least && hidden < covered.length / 3 && !covered.some(square => written.has(square))) [best, least] = [offset, cost];
      }
    }
    if (best) {
      offsets.set(keyOf(label), best);
      squares(x + best[0], y + best[1], wide + 4, LETTER).forEach(square => written.add(square));
    }
  }
  return offsets;
}

function paintLabels(pen, labels, offsets) {
  for (const label of labels) {
    const offset = offsets.get(keyOf(label));
    if (offset) letter(pen, measure(pen, label).text, ...along(offset, middle(label.points), 1), label.look.fill);
  }
}

