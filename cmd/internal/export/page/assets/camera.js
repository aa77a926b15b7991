// What part of the map is in the window. Map units are metres of the
// projection; screen units are CSS pixels. Both have y downwards.

const FLIGHT_MS = 350;
const MAX_SCALE = 50;

class Camera {
  x = 0;
  y = 0;
  scale = 1;
  minScale = 0;
  width = 1;
  height = 1;
  #flight = 0;

  constructor(onMove) {
    this.onMove = onMove;
  }

  screenX(x) {
    return (x - this.x) * this.scale + this.width / 2;
  }

  screenY(y) {
    return (y - this.y) * this.scale + this.height / 2;
  }

  mapX(x) {
    return (x - this.width / 2) / this.scale + this.x;
  }

  mapY(y) {
    return (y - this.height / 2) / this.scale + this.y;
  }

  moveTo({ x, y, scale }) {
    cancelAnimationFrame(this.#flight);
    Object.assign(this, { x, y, scale });
    this.onMove();
  }

  panBy(right, down) {
    const { x, y, scale } = this;
    this.moveTo({ x: x - right / scale, y: y - down / scale, scale });
  }

  // The view that is closer by a factor, with one screen point held still.
  zoomed(factor, atX = this.width / 2, atY = this.height / 2) {
    const scale = Math.min(MAX_SCALE, Math.max(this.minScale, this.scale * factor));
    return {
      x: this.mapX(atX) - (atX - this.width / 2) / scale,
      y: this.mapY(atY) - (atY - this.height / 2) / scale,
      scale,
    };
  }

  // The view that shows the nodes, and at least leastSpan of the map, in the
  // part of the window that is free of the given insets.
  framing(nodes, leastSpan, { left = 0, bottom = 0 } = {}) {
    let [west, north, east, south] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { x, y } of nodes) {
      west = Math.min(west, x);
      east = Math.max(east, x);
      north = Math.min(north, y);
      south = Math.max(south, y);
    }
    if (nodes.length === 0) west = north = east = south = 0;
    const room = (size) => Math.max(40, size - Math.min(150, size / 4));
    const scale = Math.min(
      MAX_SCALE,
      room(this.width - left) / Math.max(east - west, leastSpan),
      room(this.height - bottom) / Math.max(south - north, leastSpan),
    );
    return {
      x: (west + east - left / scale) / 2,
      y: (north + south + bottom / scale) / 2,
      scale,
    };
  }

  flyTo(target) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.moveTo(target);
      return;
    }
    const { x, y, scale } = this;
    const start = performance.now();
    const step = () => {
      const time = Math.min(1, (performance.now() - start) / FLIGHT_MS);
      const eased = time * time * (3 - 2 * time);
      const now = scale * (target.scale / scale) ** eased;
      // Moving in step with the window's width keeps one point still on screen.
      const widening = 1 / target.scale - 1 / scale;
      const zooms = Math.abs(widening * scale) > 1e-6;
      const moved = zooms ? (1 / now - 1 / scale) / widening : eased;
      this.moveTo({ x: x + (target.x - x) * moved, y: y + (target.y - y) * moved, scale: now });
      if (time < 1) this.#flight = requestAnimationFrame(step);
    };
    step();
  }

  // A map segment in screen units, cut to the window, or null if it is outside.
  // Cutting keeps the dashes of a link cheap however far the map is zoomed in.
  clip([fromX, fromY, toX, toY]) {
    const x = this.screenX(fromX);
    const y = this.screenY(fromY);
    const across = (toX - fromX) * this.scale;
    const down = (toY - fromY) * this.scale;
    const [enterX, leaveX] = crossing(x, across, this.width);
    const [enterY, leaveY] = crossing(y, down, this.height);
    const enter = Math.max(0, enterX, enterY);
    const leave = Math.min(1, leaveX, leaveY);
    if (enter > leave) return null;
    return [x + across * enter, y + down * enter, x + across * leave, y + down * leave];
  }

  // The pieces in the window of some links or trenches.
  clipAll(links) {
    return linesOf(links)
      .flatMap(segmentsOf)
      .map((segment) => this.clip(segment))
      .filter(Boolean);
  }

  shows(node) {
    const [x, y] = [this.screenX(node.x), this.screenY(node.y)];
    return x > -10 && x < this.width + 10 && y > -10 && y < this.height + 10;
  }
}

// The shares of a step between which it lies within a little more than 0 to size.
function crossing(start, step, size) {
  const low = (-20 - start) / (step || 1e-9);
  const high = (size + 20 - start) / (step || 1e-9);
  return low < high ? [low, high] : [high, low];
}
