// Describes a node, a link, a port or some trenches: briefly on hover, and in full on a card.

const CARD_ROWS = 8;

function kindOf(node) {
  const kind = node.isSwitch ? "switch" : node.isJunction ? "junction" : "site";
  if (node.unused) return `${kind}, ${node.unused}`;
  return node.status ? `${node.status} ${kind}` : kind;
}

const placeOf = (node) => (node.guessed ? "unknown; drawn near its neighbours" : node.place);

function linkName(link) {
  return [element("bdi", labelOf(link.from)), " — ", element("bdi", labelOf(link.to))];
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

  brief({ node, link, port, trenches }) {
    if (trenches) return this.#trenches(trenches);
    if (link) return this.#link(link);
    if (port) return this.#port(port);
    return node.isSwitch ? this.#switch(node) : this.#site(node);
  }

  full(subject) {
    const { node, link, port, trenches } = subject;
    const ports = this.network.ports.filter((port) => port.node === node);
    const route = node ? this.network.route(node) : [];
    const feeders = port ? this.network.linksOn(port) : (node?.downlinks ?? []);
    const ends = link ? [link.from, link.to] : [];
    const cables = [...new Set(trenches?.flatMap(({ links }) => links))];
    cables.sort((a, b) => b.load - a.load);
    return [
      ...this.brief(subject),
      ...this.#section("Ports", ports, (port) =>
        portRow(this.network, this.units, port, this.open),
      ),
      ...this.#section("Route to the switch", route, (step) => this.#step(step.to, step)),
      ...this.#section("Links in", feeders, (step) => this.#step(step.from, step)),
      ...this.#section("Ends", ends, (end) => this.#nodeRow(end, kindOf(end))),
      ...this.#section("Cables", cables, (cable) =>
        button(
          "step",
          () => this.open({ link: cable }),
          element("bdi", labelOf(cable.from)),
          element("small", cable.mix.name),
        ),
      ),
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
      ...this.#heading(kindOf(node), labelOf(node)),
      facts([
        ["Name", node.label && node.name],
        ["Demand", node.demand !== undefined && this.units.load(node.demand)],
        ["Value", node.value],
        ["Serves", node.isJunction && this.#sites(this.network.behind(node.downlinks))],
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

  #sites(links) {
    return counted(links.filter(({ from }) => !from.isJunction).length, "site");
  }

  // On streets, a link's cost leaves out the trench that it shares.
  get #costTerm() {
    return this.units.metres ? "Cable cost" : "Design cost";
  }

  #totals(links) {
    return [
      ["Serves", `${this.#sites(links)} over ${this.units.km(sum(links, "km"))}`],
      [this.#costTerm, this.units.cost(sum(links, "cost"))],
    ];
  }

  // One stretch, or all those of a street.
  #trenches(trenches) {
    const { units } = this;
    const [{ name, status, load, mix }] = trenches;
    const single = trenches.length === 1;
    const dug = trenches.filter((trench) => trench.status === "added");
    return [
      ...this.#heading(single && status === "idle" ? "idle trench" : "trench", name ?? "No name"),
      facts([
        ["Length", units.km(sum(trenches, "km"))],
        ["To dig", dug.length > 0 && units.km(sum(dug, "km"))],
        ["Cables", single && mix.name],
        ["Load", single && load !== undefined && units.share(load, mix.capacity)],
        ["Trench cost", units.cost(sum(trenches, "cost"))],
      ]),
    ];
  }

  #link(link) {
    const { units } = this;
    const both = (text) => transition(text(link.before ?? link), text(link));
    const load = ({ load, mix }) =>
      mix.capacity ? units.share(load, mix.capacity) : units.load(load);
    const status = link.work?.splice ? "spliced" : link.status;
    const kind = status === "kept" ? "link" : `${status} link`;
    return [
      ...this.#heading(kind, ...linkName(link)),
      facts([
        ["Spend", link.work?.spend],
        ["Given up", link.work?.givenUp],
        ["Length", both(({ km }) => this.units.km(km))],
        ["To dig", link.work?.dig],
        ["Channels", link.work?.channels ?? link.mix.name],
        ["Load", link.load !== undefined && load(link)],
        [
          "Load before",
          link.before?.load !== undefined &&
            link.before.load !== link.load &&
            units.load(link.before.load),
        ],
        ["Port", link.port && both(({ port }) => port ?? "none")],
        [this.#costTerm, both(({ cost }) => units.amount(cost)) + units.currency],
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
      element("bdi", labelOf(node)),
      element("small", note),
    );
  }
}
