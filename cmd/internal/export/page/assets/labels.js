// Puts names beside nodes so that none covers another, or a marker.

const LABEL_CELL = 3;
const LABEL_HEIGHT = 14;
const LABEL_CHARACTERS = 32;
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
const [CELL_FREE, CELL_CROSSED, CELL_TAKEN] = [0, 1, 2];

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

  // Bars a box to labels.
  take(box) {
    const [left, top, right, bottom] = cellsUnder(box);
    const first = Math.max(0, left);
    const last = Math.min(this.columns - 1, right);
    for (let row = Math.max(0, top); row <= bottom && first <= last; row++) {
      const start = row * this.columns;
      this.cells.fill(CELL_TAKEN, start + first, start + last + 1);
    }
  }

  // Takes and returns the best box for a label around a marker, or null.
  place(x, y, radius, width, margin) {
    let best = null;
    let fewest = Infinity;
    for (const [across, down] of LABEL_SIDES) {
      const gap = (radius + LABEL_CELL + 0.5) * (across && down ? 0.8 : 1);
      const box = {
        x: x + across * (gap + width / 2) - width / 2,
        y: y + down * (gap + LABEL_HEIGHT / 2) - LABEL_HEIGHT / 2,
        width,
        height: LABEL_HEIGHT,
      };
      const crossings = this.#crossings(box);
      if (crossings < fewest) [best, fewest] = [box, crossings];
      if (fewest === 0) break;
    }
    if (best) this.take(grown(best, margin));
    return best;
  }

  #crossings(box) {
    const [left, top, right, bottom] = cellsUnder(box);
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return Infinity;
    let crossings = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = this.cells[row * this.columns + column];
        if (cell === CELL_TAKEN) return Infinity;
        if (cell !== CELL_FREE) crossings++;
      }
    }
    return crossings;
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

function labelText(name) {
  const characters = [...name];
  if (characters.length <= LABEL_CHARACTERS) return name;
  return `${characters.slice(0, LABEL_CHARACTERS - 1).join("")}…`;
}
