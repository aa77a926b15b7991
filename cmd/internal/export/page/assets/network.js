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

    for (const node of this.nodes) {
      node.uplink = null;
      node.downlinks = [];
    }
    for (const link of this.links) {
      link.from = this.nodes[link.from];
      link.to = this.nodes[link.to];
      link.mix = data.mixes[link.mix];
      link.status ??= "kept";
      if (link.before) link.before.mix = data.mixes[link.before.mix];
      if (link.status !== "removed") {
        link.from.uplink = link;
        link.to.downlinks.push(link);
      }
    }
    for (const port of this.ports) port.node = this.nodes[port.node];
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

// The straight lines that draw a link, as [x1, y1, x2, y2].
const segmentsOf = ({ from, to, segments }) => segments ?? [[from.x, from.y, to.x, to.y]];

const endsOf = (links) => links.flatMap((link) => [link.from, link.to]);

// The corners of the links that follow a route. Across the seam of the map, there are none.
function cornersOf(links) {
  const joined = ({ segments }) =>
    segments?.every(([x], index) => index === 0 || x === segments[index - 1][2]);
  return links.filter(joined).flatMap(({ segments }) => segments.map(([x, y]) => ({ x, y })));
}
