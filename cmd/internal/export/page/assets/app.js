// Wires the parts together, and holds what is selected.

class App {
  subject = null; // {node}, {link}, {port} or {trenches}
  #fitted = null; // the whole view, which the map keeps on a resize unless it was moved

  constructor(data) {
    this.network = new Network(data);
    this.units = new Units(data);
    this.tiles = new Tiles(data.tileHost, data.worldWidth, (arrived) => this.#tileDone(arrived));
    this.stage = new Stage(this.network, this.tiles, {
      onRest: () => drawLegend(this.stage, this.units, data.widths),
      onPaint: () => drawScale(this.network, this.camera),
    });
    this.camera = this.stage.camera;
    const open = (subject) => this.open(subject);
    this.details = new Details(this.network, this.units, open);
    this.search = new Search(this.network.nodes, (node) => open({ node }));
    fillLists(this.network, this.units, open);
    // The key takes its room before the map is first measured.
    drawLegend(this.stage, this.units, data.widths);
    this.#listen();
  }

  #listen() {
    const { camera } = this;
    const zoom = (factor) => () => camera.flyTo(camera.zoomed(factor));
    const [closer, farther] = [zoom(ZOOM_STEP), zoom(1 / ZOOM_STEP)];
    const fit = () => camera.flyTo(this.#wholeView());
    const close = () => {
      this.select(null);
      byId("map").focus();
    };
    const clicks = { closer, farther, fit, close };
    for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);
    listenToKeys(byId("map"), panningKeys(camera));
    listenToKeys(document, {
      "+": closer,
      "=": closer,
      "-": farther,
      0: fit,
      "/": () => this.search.focus(),
      n: () => this.#stepThroughChanges(1),
      p: () => this.#stepThroughChanges(-1),
      Escape: close,
    });
    listenToPointers(byId("map"), camera, {
      pick: (x, y, reach) => this.select(this.#pick(x, y, reach)),
      hover: (x, y) => this.#hover(this.stage.sharp ? this.#pick(x, y, 7) : null, x, y),
      leave: () => this.#hover(null),
    });
    byId("show-streets")?.addEventListener("change", (event) =>
      this.#showStreets(event.target.checked),
    );
    byId("colouring")?.addEventListener("change", () => this.stage.restyle());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
      this.stage.restyle(),
    );
    new ResizeObserver(() => this.#resize()).observe(byId("map"));
  }

  #wholeView() {
    const { nodes, links, typicalSpan } = this.network;
    return this.camera.framing(nodes.concat(cornersOf(links)), typicalSpan);
  }

  #resize() {
    const { camera } = this;
    const untouched =
      !this.#fitted || ["x", "y", "scale"].every((key) => camera[key] === this.#fitted[key]);
    const { width, height } = byId("map").getBoundingClientRect();
    Object.assign(camera, { width: Math.max(1, width), height: Math.max(1, height) });
    this.#fitted = this.#wholeView();
    camera.minScale = this.#fitted.scale / 8;
    if (untouched) camera.moveTo(this.#fitted);
    this.stage.restyle();
  }

  #pick(x, y, reach) {
    if (!this.stage.sharp) this.stage.redraw();
    return this.stage.frame.pick(x, y, reach);
  }

  // What to mark on the map for a subject: the node to ring, the links or trenches to
  // light, and the nodes to name and to keep in view.
  marks({ node, link, port, trenches }) {
    if (trenches) return { links: trenches, nodes: [] };
    if (link) return { links: [link], nodes: [link.from, link.to] };
    if (port || node.isSwitch) {
      const root = port?.node ?? node;
      const links = this.network.behind(port ? this.network.linksOn(port) : root.downlinks);
      return { node: root, links, nodes: [root] };
    }
    const links = this.network.route(node);
    return { node, links, nodes: [node, ...links.map((step) => step.to)] };
  }

  select(subject) {
    const card = byId("card");
    const hadFocus = card.contains(document.activeElement);
    this.subject = subject;
    this.#hover(null);
    card.hidden = !subject;
    byId("details").replaceChildren(...(subject ? this.details.full(subject) : []));
    card.scrollTop = 0;
    if (hadFocus && subject) card.focus();
    markRow(subject?.link);
    this.stage.selection = subject && this.marks(subject);
    this.stage.redraw();
  }

  // Selects a subject, and flies to it in the part of the map that its card leaves free.
  open(subject) {
    const hidden = (subject.link ?? subject.node)?.status === "removed" && !this.stage.byChange;
    if (hidden) {
      byId("by-change").checked = true;
      this.stage.restyle();
    }
    this.select(subject);
    const { nodes, links } = this.stage.selection;
    const card = byId("card").getBoundingClientRect();
    const asSheet = card.width > this.camera.width * 0.8;
    const insets = asSheet ? { bottom: card.height } : { left: card.width };
    // Some neighbours stay in view, unless the network is too small for that.
    const { width, height } = this.camera;
    const wholeSpan = Math.min(width, height) / this.#fitted.scale;
    const leastSpan = Math.min(5 * this.network.typicalSpan, wholeSpan / 4);
    const points = nodes.concat(endsOf(links), cornersOf(links));
    this.camera.flyTo(this.camera.framing(points, leastSpan, insets));
  }

  #stepThroughChanges(step) {
    const { changes } = this.network;
    if (changes.length === 0) return;
    const at = changes.indexOf(this.subject?.link);
    const next = at < 0 ? Math.min(0, step) : (at + step) % changes.length;
    this.open({ link: changes.at(next) });
  }

  #hover(subject, x, y) {
    const tip = byId("tip");
    if (!subject && tip.hidden) return;
    tip.hidden = !subject;
    byId("map").classList.toggle("pointing", Boolean(subject));
    this.stage.hover = subject && this.marks(subject);
    this.stage.repaint();
    if (!subject) return;
    tip.replaceChildren(...this.details.brief(subject));
    const beside = (at, size, room) =>
      Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16);
    tip.style.left = `${beside(x, tip.offsetWidth, this.camera.width)}px`;
    tip.style.top = `${beside(y, tip.offsetHeight, this.camera.height)}px`;
  }

  #showStreets(enabled) {
    this.tiles.enabled = enabled;
    this.tiles.retry();
    byId("streets").hidden = byId("credit").hidden = !enabled;
    byId("notice").hidden = true;
    this.stage.redraw();
  }

  #tileDone(arrived) {
    byId("notice").hidden = arrived || !this.tiles.enabled;
    this.stage.repaint();
  }
}

const app = new App(JSON.parse(byId("data").textContent));
