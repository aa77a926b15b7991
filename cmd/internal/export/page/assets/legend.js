// The key to the map, and its scale bar.

const SCALE_PIXELS = 110;

function legendItem(text, draw) {
  const sample = element("canvas");
  draw(prepareCanvas(sample, 30, 16));
  return element("li", sample, text);
}

function drawLegend({ network, theme, byChange, frame }, units, widths) {
  const line = (text, style, width) =>
    legendItem(text, (context) => drawLinks(context, theme, [[3, 8, 28, 8]], style, width));
  const marker = (text, draw, ...paint) =>
    legendItem(text, (context) => draw(context, [[15, 8]], ...paint));

  const some = (status) => network.lines.some((line) => line.status === status);
  const statuses = (byChange ? ["added", "changed", "removed", "kept"] : [])
    .filter((status) => network.trenches.length === 0 || some(status))
    .concat(some("idle") ? ["idle"] : []);
  const markers = [
    marker("switch", drawSquares, 6, theme.ink, theme.ground),
    marker("site", drawDots, 3.6, theme.muted, theme.ground),
  ];
  if (network.nodes.some((node) => node.isJunction)) {
    markers.push(marker("junction", drawDiamonds, 3.6, theme.ink, theme.ground));
  }
  if (network.nodes.some((node) => node.unused === "not built")) {
    markers.push(marker("not built", drawSquares, 4.5, theme.ground, network.styles.kept.colour));
  }
  if (network.nodes.some((node) => node.unused === "left out")) {
    markers.push(marker("left out", drawDots, 3.6, theme.ground, network.leftOutColour));
  }
  if (network.nodes.some((node) => node.guessed)) {
    markers.push(marker("place unknown", drawDots, 3.6, theme.ground, theme.muted));
  }
  const groups = [
    statuses.map((status) => line(network.styles[status].key, network.styles[status], 2.5)),
    widths.map(({ capacity, width }) =>
      line(units.load(capacity), { colour: theme.muted }, width * frame.size),
    ),
    markers,
  ];
  const lists = groups.filter((items) => items.length > 0).map((items) => element("ul", ...items));
  byId("legend").replaceChildren(...lists);
}

function drawScale(network, camera) {
  if (network.layout === "tree") return;
  const metresPerPixel = network.metresPerPixel(camera);
  const most = SCALE_PIXELS * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const bar = byId("scale");
  bar.style.width = `${metres / metresPerPixel}px`;
  bar.textContent =
    metres < 1000 ? `${THOUSANDTHS.format(metres)} m` : `${WHOLE.format(metres / 1000)} km`;
}
