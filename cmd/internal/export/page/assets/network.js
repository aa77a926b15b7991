// The network as the page sees it: the embedded data, with indices resolved to
// objects. Its shape is defined by data.go.

class Network {
  constructor(data) {
    this.layout = data.layout;
    this.worldWidth = data.worldWidth;
    this.typicalSpan = data.typicalSpan;
    this.styles = data.styles;
    this.palette = data.palette;
    this.nodes = data.nodes;
    this.links = data.links;
    this.ports = data.ports;
    this.changes = data.changes.map((index) => data.links[index]);
    this.badged = data.badged.map((index) => data.links[index]);
    this.builds = data.builds;
    this.streets = data.streets;
    this.trenches = data.trenches;
    this.leftOutColour = data.leftOutColour;

    for (const line of [...this.streets, ...this.trenches]) unpack(line);
    for (const trench of this.trenches) {
      const { corners } = trench;
      trench.segments = corners.slice(1).map(({ x, y }, at) => [corners[at].x, corners[at].y, x, y]);
      trench.mix = data.mixes[trench.mix];
      trench.status ??= "kept";
      trench.links = [];
    }
    for (const node of this.nodes) {
      node.uplink = null;
      node.downlinks = [];
    }
    for (const link of this.links) {
      link.from = this.nodes[link.from];
      link.to = this.nodes[link.to];
      link.mix = data.mixes[link.mix];
      link.status ??= "kept";
      link.colour = link.from.colour;
      link.trenches = link.trenches?.map((index) => this.trenches[index]);
      link.trenches?.forEach((trench) => trench.links.push(link));
      if (link.before) link.before.mix = data.mixes[link.before.mix];
      if (link.status !== "removed") {
        link.from.uplink = link;
        link.to.downlinks.push(link);
      }
    }
    for (const item of [...this.ports, ...this.builds]) item.node = this.nodes[item.node];
    // What is drawn as lines: the trenches, and the links that lie in none.
    this.lines = [...this.trenches, ...this.links.filter((link) => !link.trenches)];
    this.weight = [...this.streets, ...this.lines].reduce(
      (sum, line) => sum + ((line.corners ?? line.segments)?.length ?? 1),
      0,
    );
  }

  // Mercator's scale varies with latitude. This holds at the middle of the window.
  metresPerPixel(camera) {
    const stretch = this.worldWidth ? Math.cosh((2 * Math.PI * camera.y) / this.worldWidth) : 1;
    return 1 / (camera.scale * stretch);
  }

  // The links from a node to its switch, in that order.
  route(node) {
    const links = [];
    for (let link = node.uplink; link; link = link.to.uplink) links.push(link);
    return links;
  }

  // The given links and all those behind them.
  behind(links) {
    const all = [...links];
    for (const link of all) {
      for (const next of link.from.downlinks) all.push(next);
    }
    return all;
  }

  linksOn(port) {
    return port.node.downlinks.filter((link) => link.port === port.name);
  }
}

// Turns the steps of a street or trench into its corners and the box around them.
function unpack(line) {
  const box = { west: Infinity, east: -Infinity, north: Infinity, south: -Infinity };
  const corners = [];
  for (let [at, across, down] = [0, 0, 0]; at < line.steps.length; at += 2) {
    const [x, y] = [(across += line.steps[at]) / 100, (down += line.steps[at + 1]) / 100];
    corners.push({ x, y });
    box.west = Math.min(box.west, x);
    box.east = Math.max(box.east, x);
    box.north = Math.min(box.north, y);
    box.south = Math.max(box.south, y);
  }
  Object.assign(line, { corners, box, steps: null });
}

// What draws some links or trenches, each once.
const linesOf = (links) => [...new Set(links.flatMap((link) => link.trenches ?? link))];

// The straight pieces of one of those, as [x1, y1, x2, y2].
const segmentsOf = ({ from, to, segments }) => segments ?? [[from.x, from.y, to.x, to.y]];

const labelOf = (node) => node.label ?? node.name;

const endsOf = (links) => links.flatMap((link) => (link.from ? [link.from, link.to] : []));

// The corners of the links that follow a route. Across the seam of the map, there are none.
function cornersOf(links) {
  const joined = ({ segments }) =>
    segments?.every(([x], index) => index === 0 || x === segments[index - 1][2]);
  return linesOf(links)
    .filter(joined)
    .flatMap(({ corners, segments }) => corners ?? segments.map(([x, y]) => ({ x, y })));
}
