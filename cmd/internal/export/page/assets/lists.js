// The lists beside the map: the changes, the trench in each street, and the use of each port.

const TIGHT_SHARE = 0.9;

const portShare = (port) => (port.capacity === undefined ? 0 : port.load / port.capacity || 0);

function portLoad(units, { load, capacity }) {
  return capacity === undefined ? `${units.load(load)}, no limit` : units.share(load, capacity);
}

function portRow(network, units, port, open) {
  const share = portShare(port);
  const fill = tinted(element("span"), network.palette[port.node.colour]);
  fill.style.width = `${100 * Math.min(1, share)}%`;
  // Rounding down keeps 100% for a port that is really full.
  const percent = Number.isFinite(share) ? `${Math.floor(100 * share + 1e-9)}%` : "";
  const figure =
    share > 1
      ? element("span.figure.over", `overloaded ${percent}`)
      : element(
          share > TIGHT_SHARE ? "span.figure.tight" : "span.figure",
          port.capacity !== undefined && percent,
        );
  return button(
    "port",
    () => open({ port }),
    element("span.name", element("bdi", port.node.name), " ", element("small", port.name)),
    figure,
    port.capacity !== undefined && element("span.bar", fill),
    element("small.note", portLoad(units, port)),
  );
}

function statusBadge(network, status) {
  const { colour, sign } = network.styles[status];
  const badge = tinted(element("span.badge", sign), colour);
  badge.setAttribute("role", "img");
  badge.setAttribute("aria-label", status);
  return badge;
}

function buildRow(network, { node, status, work, figure }, open) {
  return button(
    "change",
    () => open({ node }),
    statusBadge(network, status),
    element("span.name", element("bdi", node.name)),
    element("span.figure", figure),
    element("small.note", `switch: ${work}`),
  );
}

// The trenches in use by the name of their street, with the most to dig first.
function trenchesByStreet(network) {
  const named = network.trenches.filter(({ name, status }) => name && status !== "idle");
  return grouped(named, ({ name }) => name)
    .map(([name, trenches]) => {
      const dug = trenches.filter(({ status }) => status === "added");
      return { name, trenches, km: sum(trenches, "km"), dug: sum(dug, "km") };
    })
    .sort((a, b) => b.dug - a.dug || b.km - a.km);
}

function streetRow(units, { name, trenches, km, dug }, open) {
  const partly = dug > 0 && dug < km;
  return button(
    "step",
    () => open({ trenches }),
    element("bdi", name),
    element("small", partly ? `${units.km(dug)} to dig, of ${units.km(km)}` : units.km(km)),
  );
}

function changeRow(network, units, link, open) {
  const { splice } = link.work;
  const before = link.before ?? link;
  const notes = [
    !splice && transition(units.km(before.km), units.km(link.km)),
    link.work.dig && `dig ${link.work.dig}`,
    link.work.channels,
    before.port !== link.port && `port ${transition(before.port ?? "none", link.port ?? "none")}`,
    link.work.givenUp && `gives up ${link.work.givenUp}`,
  ];
  link.row = button(
    "change",
    () => open({ link }),
    statusBadge(network, splice ? "spliced" : link.status),
    element("span.name", ...(splice ? [splice] : linkName(link))),
    element("span.figure", link.work.figure),
    element("small.note", notes.filter(Boolean).join(" · ")),
  );
  return link.row;
}

function fillLists(network, units, open) {
  const fullestFirst = [...network.ports].sort((a, b) => portShare(b) - portShare(a));
  fillList(byId("ports"), fullestFirst, (port) => portRow(network, units, port, open));
  fillList(byId("changes"), [...network.builds, ...network.changes], (change) =>
    change.node ? buildRow(network, change, open) : changeRow(network, units, change, open),
  );
  fillList(byId("trenches"), trenchesByStreet(network), (street) => streetRow(units, street, open));
  for (const tab of document.getElementsByName("tab")) {
    const showChosen = () => {
      for (const { value, checked } of document.getElementsByName("tab"))
        byId(value).hidden = !checked;
    };
    tab.addEventListener("change", showChosen);
    showChosen();
  }
}

// Marks the row of a change as the one in hand.
function markRow(link) {
  byId("changes").querySelector("[aria-current]")?.removeAttribute("aria-current");
  link?.row?.setAttribute("aria-current", "true");
  link?.row?.scrollIntoView({ block: "nearest" });
}
