// The marks of the map, drawn in screen units.

const FONT = 'system-ui, -apple-system, "Segoe UI", "Noto Sans", sans-serif';
const BADGE_RADIUS = 7;
const RING_GAP = 6; // around the selected node
// Browsers fill many short paths much faster than one long one.
const SHAPES_PER_PATH = 64;

function readTheme() {
  const style = getComputedStyle(document.documentElement);
  const colour = (name) => style.getPropertyValue(`--${name}`).trim();
  return {
    ground: colour("ground"),
    ink: colour("ink"),
    muted: colour("muted"),
    highlight: colour("highlight"),
    street: colour("street"),
    dark: matchMedia("(prefers-color-scheme: dark)").matches,
  };
}

function inBatches(context, items, trace, paint) {
  for (let start = 0; start < items.length; start += SHAPES_PER_PATH) {
    context.beginPath();
    items.slice(start, start + SHAPES_PER_PATH).forEach(trace);
    paint();
  }
}

function strokeLines(context, lines, colour, width, dash = []) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineCap = dash.length > 0 || width < 1.5 ? "butt" : "round";
  context.lineJoin = "round";
  context.setLineDash(dash);
  // The pieces of one route are joined, so that its dashes run on round corners.
  const trace = ([x1, y1, x2, y2, link], index, batch) => {
    const last = batch[index - 1];
    const continues = link && last?.[4] === link && Math.hypot(last[2] - x1, last[3] - y1) < 0.01;
    if (!continues) context.moveTo(x1, y1);
    context.lineTo(x2, y2);
  };
  inBatches(context, lines, trace, () => context.stroke());
  context.setLineDash([]);
}

// Draws links in one of the styles of scene/style.go.
function drawLinks(context, theme, lines, { colour, dash, double }, width) {
  if (double) {
    strokeLines(context, lines, colour, width + 2.6);
    strokeLines(context, lines, theme.ground, Math.max(1.2, width * 0.4));
  } else {
    const unit = Math.max(2, width);
    strokeLines(
      context,
      lines,
      colour,
      width,
      dash?.map((length) => length * unit),
    );
  }
}

function drawDots(context, points, radius, fill, outline) {
  context.fillStyle = fill;
  context.strokeStyle = outline;
  context.lineWidth = Math.min(1.4, radius / 2);
  const trace = ([x, y]) => {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  };
  inBatches(context, points, trace, () => {
    context.fill();
    context.stroke();
  });
}

function drawDiamonds(context, points, radius, fill, outline) {
  const reach = 1.15 * radius;
  context.fillStyle = fill;
  context.strokeStyle = outline;
  context.lineWidth = Math.min(1.2, reach / 4);
  const trace = ([x, y]) => {
    context.moveTo(x, y - reach);
    context.lineTo(x + reach, y);
    context.lineTo(x, y + reach);
    context.lineTo(x - reach, y);
    context.lineTo(x, y - reach);
  };
  inBatches(context, points, trace, () => {
    context.fill();
    context.stroke();
  });
}

function drawSquares(context, points, radius, fill, outline) {
  context.fillStyle = fill;
  context.strokeStyle = outline;
  context.lineWidth = Math.min(2, radius / 3);
  for (const [x, y] of points) {
    context.beginPath();
    context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius / 3);
    context.fill();
    context.stroke();
  }
}

function drawBadge(context, theme, x, y, { colour, sign }) {
  drawDots(context, [[x, y]], BADGE_RADIUS, colour, theme.ground);
  context.font = `700 12px ${FONT}`;
  context.textAlign = "center";
  context.fillStyle = "#fff";
  context.fillText(sign, x, y + 4.2);
}

function labelFont(strong) {
  return `${strong ? "650 12.5px" : "11.5px"} ${FONT}`;
}

function drawLabel(context, theme, text, box, colour) {
  context.textAlign = "left";
  context.lineJoin = "round";
  context.lineWidth = 3.5;
  context.strokeStyle = theme.ground;
  context.strokeText(text, box.x, box.y + 11);
  context.fillStyle = colour;
  context.fillText(text, box.x, box.y + 11);
}

// Sizes a canvas for the screen's pixels, clears it, and returns its context.
function prepareCanvas(canvas, width, height) {
  const ratio = Math.min(2, devicePixelRatio);
  const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * ratio)));
  if (canvas.width !== columns || canvas.height !== rows) {
    Object.assign(canvas, { width: columns, height: rows });
  }
  const context = canvas.getContext("2d");
  context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}
