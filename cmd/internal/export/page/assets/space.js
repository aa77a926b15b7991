// Knows which parts of the window are in use, and finds room for labels.

const LABEL_CELL = 3;
const LABEL_HEIGHT = 14;
// Where a label may go, best first: right, left, above, below, then the corners.
const LABEL_SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];
// What it costs a label to cover a cell. A label says how much it can bear.
const CELL_CROSSED = 1; // by a link
const CELL_RESERVED = 4; // for a site, or as air around a label
const CELL_TAKEN = 255;

class LabelSpace {
  constructor(width, height) {
    this.columns = Math.ceil(width / LABEL_CELL);
    this.rows = Math.ceil(height / LABEL_CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  // Notes a line, which labels avoid where they can.
  cross([x1, y1, x2, y2]) {
    const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) / LABEL_CELL) || 1;
    for (let step = 0; step <= steps; step++) {
      const column = Math.floor((x1 + ((x2 - x1) * step) / steps) / LABEL_CELL);
      const row = Math.floor((y1 + ((y2 - y1) * step) / steps) / LABEL_CELL);
      if (column >= 0 && column < this.columns && row >= 0 && row < this.rows) {
        this.cells[row * this.columns + column] ||= CELL_CROSSED;
      }
    }
  }

  mark(box, cost) {
    const [left, top, right, bottom] = cellsUnder(box);
    for (let row = Math.max(0, top); row <= Math.min(this.rows - 1, bottom); row++) {
      for (let column = Math.max(0, left); column <= Math.min(this.columns - 1, right); column++) {
        const at = row * this.columns + column;
        this.cells[at] = Math.max(this.cells[at], cost);
      }
    }
  }

  // Takes and returns the best box for a label around a marker, or null.
  place(x, y, radius, width, bearable) {
    let best = null;
    let least = Infinity;
    for (const [across, down] of LABEL_SIDES) {
      const gap = (radius + LABEL_CELL + 0.5) * (across && down ? 0.8 : 1);
      const box = {
        x: x + across * (gap + width / 2) - width / 2,
        y: y + down * (gap + LABEL_HEIGHT / 2) - LABEL_HEIGHT / 2,
        width,
        height: LABEL_HEIGHT,
      };
      const cost = this.#cost(box, bearable);
      if (cost < least) [best, least] = [box, cost];
      if (least === 0) break;
    }
    if (best) this.mark(grown(best, 2), CELL_TAKEN);
    return best;
  }

  bears(box, bearable) {
    return this.#cost(box, bearable) < Infinity;
  }

  #cost(box, bearable) {
    const [left, top, right, bottom] = cellsUnder(box);
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return Infinity;
    let cost = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = this.cells[row * this.columns + column];
        if (cell > bearable) return Infinity;
        cost += cell;
      }
    }
    return cost;
  }
}

function cellsUnder({ x, y, width, height }) {
  return [x, y, x + width, y + height].map((edge) => Math.floor(edge / LABEL_CELL));
}

function grown({ x, y, width, height }, by) {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

function boxAround(x, y, radius) {
  return grown({ x, y, width: 0, height: 0 }, radius);
}
