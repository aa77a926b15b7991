// Finds nodes by name, whatever the case and the accents.

const MAX_MATCHES = 12;

function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l");
}

class Search {
  #input = byId("search");
  #list = byId("matches");
  #keys = null;
  #matches = [];
  #active = 0;

  constructor(nodes, onChoose) {
    Object.assign(this, { nodes, onChoose });
    this.#input.addEventListener("input", () => this.#find());
    this.#input.addEventListener("blur", () => this.#show([]));
    // Keeps the focus in the field, whose blur would close the list mid-click.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
    listenToKeys(this.#input, {
      ArrowDown: () => this.#activate(this.#active + 1),
      ArrowUp: () => this.#activate(this.#active - 1),
      Enter: () => this.#choose(this.#matches[this.#active]),
      Escape: () => byId("map").focus(),
    });
  }

  focus() {
    this.#input.focus();
    this.#input.select();
  }

  // Lists whole names first, then those that start with the text, then the rest.
  #find() {
    this.#keys ??= this.nodes.map((node) => folded(node.name));
    const text = this.#input.value.trim();
    const wanted = folded(text);
    const [exact, whole, starting, holding] = [[], [], [], []];
    this.#keys.forEach((key, index) => {
      const node = this.nodes[index];
      const at = wanted ? key.indexOf(wanted) : -1;
      if (node.name === text) exact.push(node);
      else if (key === wanted) whole.push(node);
      else if (at >= 0) (at === 0 ? starting : holding).push(node);
    });
    this.#show(exact.concat(whole, starting, holding).slice(0, MAX_MATCHES), Boolean(wanted));
  }

  #show(matches, open = false) {
    this.#matches = matches;
    const rows = matches.map((node, index) => {
      const row = element("li", element("bdi", node.name), element("small", kindOf(node)));
      row.id = `match-${index}`;
      row.setAttribute("role", "option");
      row.addEventListener("click", () => this.#choose(node));
      return row;
    });
    if (rows.length === 0) rows.push(element("li.empty", "No site or switch has that name."));
    this.#list.replaceChildren(...rows);
    this.#list.hidden = !open;
    this.#input.setAttribute("aria-expanded", open);
    this.#activate(0);
  }

  #activate(index) {
    const count = this.#matches.length;
    this.#input.removeAttribute("aria-activedescendant");
    if (count === 0) return;
    this.#active = (index + count) % count;
    [...this.#list.children].forEach((row, at) =>
      row.setAttribute("aria-selected", at === this.#active),
    );
    this.#list.children[this.#active].scrollIntoView({ block: "nearest" });
    this.#input.setAttribute("aria-activedescendant", `match-${this.#active}`);
  }

  #choose(node) {
    if (!node) return;
    this.#input.value = node.name;
    byId("map").focus();
    this.onChoose(node);
  }
}
