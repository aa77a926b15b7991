// Keeps the canvases up to date. A light view is drawn anew for every movement.
// A heavy one is moved as a picture, and drawn anew when it comes to rest.

const HEAVY_LINES = 1500;
const REST_MS = 110;

class Stage {
  camera = new Camera(() => this.#moved());
  frame = new Frame();
  theme = readTheme();
  // Each is what App.marks returns, or null.
  selection = null;
  hover = null;
  // Whether the frame shows the camera's present view.
  sharp = false;

  #overview = null; // the whole network, to fill the edges around a moving picture
  #request = 0;
  #rest = 0;

  // onRest is called when the view has been drawn at rest, and onPaint for every frame.
  constructor(network, tiles, { onRest, onPaint }) {
    Object.assign(this, { network, tiles, onRest, onPaint });
  }

  get byChange() {
    return byId("by-change")?.checked ?? false;
  }

  // Call after a change of theme, colouring or window size.
  restyle() {
    this.theme = readTheme();
    this.#overview = null;
    if (this.network.weight > HEAVY_LINES) {
      const camera = new Camera(() => {});
      Object.assign(camera, { width: this.camera.width, height: this.camera.height });
      camera.moveTo(camera.framing(this.network.nodes, this.network.typicalSpan));
      this.#overview = new Frame().draw(this.network, camera, { ...this.#look(), bare: true });
    }
    this.redraw();
  }

  redraw() {
    clearTimeout(this.#rest);
    this.#drawFrame();
    this.onRest();
    if (this.tiles.enabled) this.tiles.fetch(this.camera);
    this.repaint();
  }

  repaint() {
    this.#request ||= requestAnimationFrame(() => {
      this.#request = 0;
      this.#paint();
    });
  }

  #moved() {
    this.sharp = false;
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.redraw(), REST_MS);
    this.repaint();
  }

  #look() {
    const origin = byId("map").getBoundingClientRect();
    const covered = [...document.querySelectorAll(".overlay")].map((overlay) => {
      const { x, y, width, height } = overlay.getBoundingClientRect();
      return { x: x - origin.x, y: y - origin.y, width, height };
    });
    const selected = this.selection?.nodes.slice(0, 60) ?? [];
    return {
      theme: this.theme,
      byChange: this.byChange,
      selected,
      ringed: this.selection?.node,
      covered,
    };
  }

  #drawFrame() {
    this.frame.draw(this.network, this.camera, this.#look());
    this.sharp = true;
  }

  #paint() {
    const { width, height } = this.camera;
    if (!this.sharp && this.#isLight()) this.#drawFrame();
    if (this.tiles.enabled) {
      this.tiles.draw(prepareCanvas(byId("streets"), width, height), this.camera);
    }
    const context = prepareCanvas(byId("map"), width, height);
    if (!this.sharp && this.#overview) this.#paste(context, this.#overview);
    this.#paste(context, this.frame);
    this.#outline(context, this.selection, 1);
    this.#outline(context, this.hover, 0.55);
    this.onPaint();
  }

  #isLight() {
    if (!this.#overview) return true;
    return this.frame.weight <= HEAVY_LINES && this.network.weight <= 20 * HEAVY_LINES;
  }

  #paste(context, { canvas, view }) {
    const stretch = this.camera.scale / view.scale;
    const [width, height] = [view.width * stretch, view.height * stretch];
    const x = this.camera.screenX(view.x) - width / 2;
    const y = this.camera.screenY(view.y) - height / 2;
    context.clearRect(x, y, width, height);
    context.drawImage(canvas, x, y, width, height);
  }

  // Puts a glow behind links, and a ring around the node.
  #outline(context, marked, opacity) {
    if (!marked || (!this.sharp && marked.links.length > HEAVY_LINES)) return;
    const { camera, frame, theme } = this;
    const lines = camera.clipAll(marked.links);
    context.save();
    context.globalAlpha = opacity;
    if (marked.node) {
      const point = [camera.screenX(marked.node.x), camera.screenY(marked.node.y)];
      drawDots(context, [point], frame.radius(marked.node) + RING_GAP, "transparent", theme.ink);
    }
    // Behind streets it would not show, so there it is blended in.
    const blend = theme.dark ? "lighten" : "darken";
    context.globalCompositeOperation = this.network.streets.length > 0 ? blend : "destination-over";
    strokeLines(context, lines, theme.highlight, 4 + 9 * frame.size);
    context.restore();
  }
}
