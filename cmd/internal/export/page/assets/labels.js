// Names as many nodes as there is room for, the most important first.

const MAX_LABEL_TRIES = 1200;
const MAX_LABEL_CHARACTERS = 32;
const FEW_SWITCHES = 60;
const FEW_HOMES = 60;
const FEW_CHANGES = 10;
const LABEL_AIR = 30; // around each label of a crowded map

// Draws the labels of a frame, and returns them as {node, box}.
function drawLabels(frame, camera) {
  const { context, space, crowded } = frame;
  const { theme, selected, byChange } = frame.look;
  const chosen = selected
    .filter((node) => camera.shows(node) && (!node.isJunction || node === frame.look.ringed))
    .map((node) => [camera.screenX(node.x), camera.screenY(node.y), node]);
  const switches = frame.points.filter(([, , node]) => node.isSwitch && !node.unused);
  // These are named even at the price of covering a site.
  const vital = [...chosen, ...(switches.length <= FEW_SWITCHES ? switches : [])];
  markObstacles(frame, vital);

  const labels = [];
  const tried = new Set();
  for (const [x, y, node] of [...vital, ...frame.points.slice(0, MAX_LABEL_TRIES)]) {
    if (tried.has(node)) continue;
    tried.add(node);
    const isVital = vital.some((point) => point[2] === node);
    if (!isVital && !deservesLabel(frame, node)) continue;
    const strong = (node.isSwitch && !node.unused) || node === frame.look.ringed;
    const text = shortened(labelOf(node));
    context.font = labelFont(strong);
    // A site on top of a switch keeps clear of the larger marker.
    const under = !crowded && switches.find((at) => Math.hypot(at[0] - x, at[1] - y) < 3);
    const radius =
      frame.radius(under ? under[2] : node) + (node === frame.look.ringed ? RING_GAP : 0);
    const { width } = context.measureText(text);
    const box = space.place(x, y, radius, width, isVital ? CELL_RESERVED : CELL_CROSSED);
    if (!box) continue;
    if (crowded) space.mark(grown(box, LABEL_AIR), CELL_RESERVED);
    const faint = !isVital && !strong && (node.unused || (byChange && !node.touched));
    drawLabel(context, theme, text, box, faint ? theme.muted : theme.ink);
    labels.push({ node, box });
  }
  return labels;
}

// On a map of many homes, the room goes to the names of the streets.
function deservesLabel({ network, points, look }, node) {
  if (node.isJunction) return network.layout === "tree" && !node.label;
  if (network.trenches.length === 0 || node.isSwitch || points.length <= FEW_HOMES) return true;
  return look.byChange && node.status && network.changes.length <= FEW_CHANGES;
}

// On a crowded map a label cannot help covering sites and links, so it may.
function markObstacles(frame, vital) {
  const { space } = frame;
  const mark = ([x, y, node], cost) => space.mark(boxAround(x, y, frame.radius(node) - 1), cost);
  frame.look.covered.forEach((box) => space.mark(box, CELL_TAKEN));
  vital.forEach((point) => mark(point, CELL_TAKEN));
  if (!frame.crowded) {
    frame.lines.forEach((line) => space.cross(line));
    const staysClear = (node) => node.isJunction || (frame.look.byChange && node.status);
    frame.points.forEach((point) => mark(point, staysClear(point[2]) ? CELL_TAKEN : CELL_RESERVED));
  }
}

function shortened(name) {
  const characters = [...name];
  if (characters.length <= MAX_LABEL_CHARACTERS) return name;
  return `${characters.slice(0, MAX_LABEL_CHARACTERS - 1).join("")}…`;
}
