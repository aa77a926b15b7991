// One drawing of the network for one view. It remembers what it drew and where,
// so that it can say what is under the pointer.

const STATUS_ORDER = ["idle", "kept", "removed", "changed", "added"];
const MAX_BADGES = 300;
const BADGE_SHARES = [0.5, 0.68, 0.32]; // where on its link a badge may go, best first
const CROWD = 500; // nodes in view, above which the map is drawn finer

class Frame {
  canvas = document.createElement("canvas");
  lines = []; // [x1, y1, x2, y2, link or trench]
  points = []; // [x, y, node], the most important first
  badges = []; // {x, y, link}
  labels = []; // {node, box}
  size = 1; // of marks
  weight = 0; // how many lines it took to draw

  // look holds the theme, byChange, the selected and ringed nodes, and the boxes of the
  // controls that lie over the map. A bare look has no labels or badges.
  draw(network, camera, look) {
    const { x, y, scale, width, height } = camera;
    Object.assign(this, { network, look, view: { x, y, scale, width, height } });
    this.context = prepareCanvas(this.canvas, width, height);
    this.space = new LabelSpace(width, height);
    this.#collect(camera);
    this.crowded = this.points.length > CROWD;
    // Marks shrink as links get short on screen, so dense networks stay legible.
    const fitting = Math.sqrt((network.typicalSpan * scale) / 36);
    this.size = Math.min(1, Math.max(this.crowded ? 0.3 : 0.55, fitting));

    const streets = drawStreets(this, camera);
    this.weight = streets.reduce((sum, { points }) => sum + points.length, this.lines.length);
    this.#drawLinks();
    this.#drawNodes();
    if (look.byChange && !look.bare) this.#drawBadges(camera);
    if (!look.bare) this.labels = drawLabels(this, camera);
    if (!look.bare) nameStreets(this, streets);
    return this;
  }

  #collect(camera) {
    this.lines = [];
    this.badges = [];
    for (const link of this.network.lines) {
      if (link.status === "removed" && !this.look.byChange) continue;
      for (const segment of segmentsOf(link)) {
        const line = camera.clip(segment);
        if (line) this.lines.push([...line, link]);
      }
    }
    this.points = this.network.nodes
      .filter((node) => camera.shows(node) && (this.look.byChange || node.status !== "removed"))
      .map((node) => [camera.screenX(node.x), camera.screenY(node.y), node]);
  }

  #drawLinks() {
    const { styles, palette, trenches } = this.network;
    const { byChange, theme } = this.look;
    const layerOf = ({ status, colour }) =>
      byChange || status === "idle" ? STATUS_ORDER.indexOf(status) : STATUS_ORDER.length + colour;
    for (const [layer, layerLines] of grouped(this.lines, (line) => layerOf(line[4]))) {
      const status = STATUS_ORDER[layer];
      const style = styles[status] ?? { colour: palette[layer - STATUS_ORDER.length] };
      const stands = !status || status === "kept" || status === "idle";
      const size = stands ? this.size : 1.25 * Math.max(0.6, this.size);
      const least = status === "added" && trenches.length > 0 ? 2.5 : 0.5;
      for (const [width, lines] of grouped(layerLines, (line) => line[4].mix.width)) {
        drawLinks(this.context, theme, lines, style, Math.max(least, width * size));
      }
    }
  }

  // Whether a node is drawn however small the others get.
  #standsOut(node) {
    const isNew = node.status && this.look.byChange && this.network.trenches.length > 0;
    return Boolean(node.isSwitch || node.unused === "left out" || isNew);
  }

  radius(node) {
    const onStreets = this.network.trenches.length > 0;
    if (node.isSwitch && node.unused) return Math.max(3, 6 * this.size);
    if (node.isSwitch) return Math.max(onStreets ? 5.5 : 2.5, 7.5 * this.size);
    const least = !this.#standsOut(node) ? 0 : node.unused ? 2 : 3.5;
    return Math.max(least, (node.status ? 5 : 3.6) * this.size ** 1.3);
  }

  #colour(node) {
    const { styles, palette, leftOutColour } = this.network;
    const { byChange, theme } = this.look;
    if (node.unused) return node.unused === "left out" ? leftOutColour : styles.kept.colour;
    if (!byChange) return node.isJunction ? theme.ink : palette[node.colour];
    if (node.status) return styles[node.status].colour;
    return node.isSwitch || node.isJunction ? theme.ink : styles.kept.colour;
  }

  #drawNodes() {
    const { ground, ink } = this.look.theme;
    const hollow = (node) => Boolean(node.guessed || node.unused || node.status === "removed");
    const markerOf = ([, , node]) =>
      [
        node.isSwitch ? (node.unused ? 0 : 2) : 1, // a site shows inside a switch that is not built
        +this.#standsOut(node),
        +!!node.isJunction,
        this.radius(node),
        hollow(node),
        this.#colour(node),
      ].join();
    const shown = this.points.filter(([, , node]) => this.size > 0.4 || this.#standsOut(node));
    for (const [, points] of grouped(shown, markerOf)) {
      const node = points[0][2];
      const colour = this.#colour(node);
      const draw = node.isSwitch ? drawSquares : node.isJunction ? drawDiamonds : drawDots;
      const rim = node.isSwitch || node.isJunction || this.size > 0.7 ? ground : "transparent";
      const outline = node.isSwitch && !this.look.byChange ? ink : rim;
      const paints = hollow(node) ? [ground, colour] : [colour, outline];
      draw(this.context, points, this.radius(node), ...paints);
    }
  }

  #drawBadges(camera) {
    const links = new Map(); // those in view, with their lines
    for (const link of this.network.badged) {
      const lines = camera.clipAll([link]);
      if (lines.length > 0) links.set(link, lines);
      if (links.size > MAX_BADGES) return;
    }
    const dense = this.network.typicalSpan * this.view.scale < 2 * BADGE_RADIUS;
    // Where badges would pile up, digging matters more than equipment.
    const order = (link) => ["removed", "added", "changed"].indexOf(link.status);
    for (const [link, lines] of [...links].sort(([a], [b]) => order(a) - order(b))) {
      const spots = BADGE_SHARES.map((share) => along(lines, share));
      const [x, y] = spots.find((spot) => dense || !this.#coversNode(...spot)) ?? spots[0];
      // A badge would hide a short link, unless the map is too dense to show it.
      const hides = !dense && lengthOf(lines) < 5 * BADGE_RADIUS;
      if (hides || this.#badgeWithin(2 * BADGE_RADIUS, x, y)) continue;
      drawBadge(this.context, this.look.theme, x, y, this.network.styles[link.status]);
      this.space.mark(boxAround(x, y, BADGE_RADIUS), CELL_TAKEN);
      this.badges.push({ x, y, link });
    }
  }

  #coversNode(x, y) {
    return this.points.some((at) => Math.hypot(at[0] - x, at[1] - y) < 2 * BADGE_RADIUS);
  }

  #badgeWithin(reach, x, y) {
    return nearest(this.badges, (at) => Math.hypot(at.x - x, at.y - y), reach);
  }

  // What is drawn within reach of a screen point: {node}, {link}, {trenches} or null.
  pick(x, y, reach) {
    const badge = this.#badgeWithin(BADGE_RADIUS, x, y);
    if (badge) return { link: badge.link };
    const point = nearest(
      this.points,
      ([atX, atY, node]) => Math.hypot(atX - x, atY - y) - this.radius(node),
      reach * this.size,
    );
    if (point) return { node: point[2] };
    const line = nearest(this.lines, (line) => distanceToLine(x, y, line), reach);
    if (line) {
      const [link, ...others] = line[4].links ?? [line[4]];
      return link && others.length === 0 ? { link } : { trenches: [line[4]] };
    }
    const label = this.labels.find(
      ({ box }) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height,
    );
    return label ? { node: label.node } : null;
  }
}

// The items by key, as [key, items] in order of key.
function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

function nearest(items, distanceOf, within) {
  let best = null;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < within) [best, within] = [item, distance];
  }
  return best;
}

function distanceToLine(x, y, line) {
  const [across, down] = [line[2] - line[0], line[3] - line[1]];
  const [fromX, fromY] = [x - line[0], y - line[1]];
  const along = (fromX * across + fromY * down) / (across * across + down * down || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.sqrt((fromX - across * share) ** 2 + (fromY - down * share) ** 2);
}

const lengthOf = (lines) =>
  lines.reduce((sum, [x1, y1, x2, y2]) => sum + Math.hypot(x2 - x1, y2 - y1), 0);

// The point at a share of the way along some lines.
function along(lines, share) {
  let rest = share * lengthOf(lines);
  for (const [x1, y1, x2, y2] of lines) {
    const length = Math.hypot(x2 - x1, y2 - y1);
    if (rest < length) return [x1 + (rest / length) * (x2 - x1), y1 + (rest / length) * (y2 - y1)];
    rest -= length;
  }
  return lines.at(-1).slice(2, 4);
}
