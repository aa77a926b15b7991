// Describes a node, a link or a port: briefly on hover, and in full on a card.

const CARD_ROWS = 8;

function kindOf(node) {
  const kind = node.isSwitch ? "switch" : "site";
  return node.status ? `${node.status} ${kind}` : kind;
}

const placeOf = (node) => (node.guessed ? "unknown; drawn near its neighbours" : node.place);

function linkName(link) {
  return [element("bdi", link.from.name), " — ", element("bdi", link.to.name)];
}

// A table of [term, value], without the rows whose value is missing.
function facts(rows) {
  const given = rows.filter(([, value]) => value);
  return element(
    "dl",
    ...given.flatMap(([term, value]) => [element("dt", term), element("dd", value)]),
  );
}

const sum = (links, key) => links.reduce((total, link) => total + link[key], 0);

class Details {
  // open(subject) selects a {node}, {link} or {port} and zooms to it.
  constructor(network, units, open) {
    Object.assign(this, { network, units, open });
  }

  brief({ node, link, port }) {
    if (link) return this.#link(link);
    if (port) return this.#port(port);
    return node.isSwitch ? this.#switch(node) : this.#site(node);
  }

  full(subject) {
    const { node, link, port } = subject;
    const ports = this.network.ports.filter((port) => port.node === node);
    const route = node ? this.network.route(node) : [];
    const feeders = port ? this.network.linksOn(port) : (node?.downlinks ?? []);
    const ends = link ? [link.from, link.to] : [];
    return [
      ...this.brief(subject),
      ...this.#section("Ports", ports, (port) =>
        portRow(this.network, this.units, port, this.open),
      ),
      ...this.#section("Route to the switch", route, (step) => this.#step(step.to, step)),
      ...this.#section("Links in", feeders, (step) => this.#step(step.from, step)),
      ...this.#section("Ends", ends, (end) => this.#nodeRow(end, kindOf(end))),
    ];
  }

  #heading(kind, ...name) {
    return [element("p.kind", kind), element("h2", ...name)];
  }

  #site(node) {
    const route = this.network.route(node);
    const last = route.at(-1);
    const stranded = !last && node.status !== "removed";
    return [
      ...this.#heading(kindOf(node), node.name),
      facts([
        ["Demand", node.demand !== undefined && this.units.load(node.demand)],
        ["Switch", last ? `${last.to.name}, port ${last.port}` : stranded && "not connected"],
        ["Route", last && `${this.units.km(sum(route, "km"))} in ${counted(route.length, "link")}`],
        ["Place", placeOf(node)],
      ]),
    ];
  }

  #switch(node) {
    const served = this.network.behind(node.downlinks);
    const load = sum(node.downlinks, "load"); // NaN where loads are unknown
    return [
      ...this.#heading(kindOf(node), node.name),
      facts([
        ...this.#totals(served),
        ["Load", !Number.isNaN(load) && this.units.load(load)],
        ["Place", placeOf(node)],
      ]),
    ];
  }

  #port(port) {
    const served = this.network.behind(this.network.linksOn(port));
    return [
      ...this.#heading("port", element("bdi", port.node.name), " ", element("bdi", port.name)),
      facts([...this.#totals(served), ["Load", portLoad(this.units, port)]]),
    ];
  }

  #totals(links) {
    return [
      ["Serves", `${counted(links.length, "site")} over ${this.units.km(sum(links, "km"))}`],
      ["Design cost", this.units.cost(sum(links, "cost"))],
    ];
  }

  #link(link) {
    const { units } = this;
    const both = (text) => transition(text(link.before ?? link), text(link));
    const load = ({ load, mix }) =>
      mix.capacity ? units.share(load, mix.capacity) : units.load(load);
    const kind = link.status === "kept" ? "link" : `${link.status} link`;
    return [
      ...this.#heading(kind, ...linkName(link)),
      facts([
        ["Spend", link.work?.spend],
        ["Given up", link.work?.givenUp],
        ["Length", both(({ km }) => this.units.km(km))],
        ["Channels", link.work?.channels ?? link.mix.name],
        ["Load", link.load !== undefined && load(link)],
        [
          "Load before",
          link.before?.load !== undefined &&
            link.before.load !== link.load &&
            units.load(link.before.load),
        ],
        ["Port", link.port && both(({ port }) => port ?? "none")],
        ["Design cost", both(({ cost }) => units.amount(cost)) + units.currency],
      ]),
    ];
  }

  #section(title, items, rowOf) {
    if (items.length === 0) return [];
    const list = element("ul.rows");
    fillList(list, items, rowOf, CARD_ROWS);
    return [element("h3", title), list];
  }

  #step(node, link) {
    return this.#nodeRow(node, `${this.units.km(link.km)} · ${link.mix.name}`);
  }

  #nodeRow(node, note) {
    return button(
      "step",
      () => this.open({ node }),
      element("bdi", node.name),
      element("small", note),
    );
  }
}
