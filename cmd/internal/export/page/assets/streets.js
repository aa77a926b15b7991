// Draws the streets that were read, faintly, and writes their names.

const STREET_METRES = 4; // wide
const STREET_FONT = `italic 11px ${FONT}`;
// How far aside a name goes, and what it may cover. Far is last, where it could be taken for the next street's.
const NAME_TRIES = [
  [11, CELL_CROSSED],
  [11, CELL_RESERVED],
  [24, 0],
];
const NAME_CELL = 4; // half the side of the squares that a name takes up

// Returns the streets in view as {name, points} in screen units, without the corners
// that are too close to show.
function drawStreets({ context, network, look }, camera) {
  const [west, north] = [camera.mapX(0), camera.mapY(0)];
  const [east, south] = [camera.mapX(camera.width), camera.mapY(camera.height)];
  const shown = [];
  for (const { name, corners, box } of network.streets) {
    if (box.east < west || box.west > east || box.south < north || box.north > south) continue;
    const points = [];
    corners.forEach((corner, index) => {
      const [x, y] = [camera.screenX(corner.x), camera.screenY(corner.y)];
      const last = points.at(-1);
      if (!last || index === corners.length - 1 || Math.abs(x - last[0]) + Math.abs(y - last[1]) > 2)
        points.push([x, y]);
    });
    shown.push({ name, points });
  }
  context.strokeStyle = look.theme.street;
  context.lineWidth = Math.max(1, Math.min(14, STREET_METRES / network.metresPerPixel(camera)));
  context.lineCap = context.lineWidth > 2 ? "round" : "butt";
  context.lineJoin = context.lineWidth > 2 ? "round" : "bevel";
  const trace = ({ points }) =>
    points.forEach(([x, y], index) => (index ? context.lineTo(x, y) : context.moveTo(x, y)));
  inBatches(context, shown, trace, () => context.stroke());
  return shown;
}

// Writes each name once, beside a stretch that is straight and long enough. It covers
// sites only where no stretch is free of them.
function nameStreets(frame, streets) {
  const named = new Set([undefined]);
  const widths = new Map();
  frame.context.font = STREET_FONT;
  for (const [aside, bearable] of NAME_TRIES) {
    for (const { name, points } of streets) {
      if (named.has(name)) continue;
      if (!widths.has(name)) widths.set(name, frame.context.measureText(name).width);
      const label = { name, width: widths.get(name), bearable };
      for (let start = 0; start < points.length && !named.has(name); start++) {
        const chord = straightFrom(points, start, label.width);
        if (chord && [-aside, aside].some((side) => nameStreet(frame, label, chord, side))) named.add(name);
      }
    }
  }
}

// The ends of the stretch from a start, west first, if it hardly bends for a length.
function straightFrom(points, start, length) {
  const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  let way = 0;
  for (let end = start + 1; end < points.length; end++) {
    way += between(points[end - 1], points[end]);
    if (way < length) continue;
    const chord = [points[start], points[end]].sort((a, b) => a[0] - b[0]);
    return between(...chord) > 0.98 * way ? chord : null;
  }
  return null;
}

// Writes to one side of the middle of a chord, if there is room.
function nameStreet({ context, space, look }, { name, width, bearable }, [[x1, y1], [x2, y2]], side) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const x = (x1 + x2) / 2 - side * sin;
  const y = (y1 + y2) / 2 + side * cos;
  const boxes = [];
  for (let along = -width / 2; along < width / 2; along += 2 * NAME_CELL) {
    boxes.push(boxAround(x + along * cos, y + along * sin, NAME_CELL));
    if (!space.bears(boxes.at(-1), bearable)) return false;
  }
  boxes.forEach((box) => space.mark(grown(box, 2 * NAME_CELL), CELL_TAKEN));
  context.save();
  context.translate(x, y);
  context.rotate(angle);
  drawLabel(context, look.theme, name, { x: -width / 2, y: -LABEL_HEIGHT / 2 }, look.theme.muted);
  context.restore();
  return true;
}
