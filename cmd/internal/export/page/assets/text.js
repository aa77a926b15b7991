// Text for people: numbers with their units, and elements that hold it.
// Names reach the page through element() alone, so they stay text.

const decimals = (most, least = 0) =>
  new Intl.NumberFormat("en-US", { maximumFractionDigits: most, minimumFractionDigits: least });
const WHOLE = decimals(0);
const THOUSANDTHS = decimals(3);

class Units {
  constructor({ currency, demandUnit, costPlaces, kmPlaces, metres }) {
    this.metres = metres;
    this.currency = currency ? ` ${currency}` : "";
    this.demandUnit = demandUnit ? ` ${demandUnit}` : "";
    this.costFormat = decimals(costPlaces, costPlaces);
    this.kmFormat = decimals(kmPlaces, kmPlaces);
  }

  load(value) {
    return THOUSANDTHS.format(value) + this.demandUnit;
  }

  share(load, capacity) {
    return `${THOUSANDTHS.format(load)} of ${this.load(capacity)}`;
  }

  km(value) {
    if (this.metres && value < 0.9995) return `${WHOLE.format(value * 1000)} m`;
    return `${this.kmFormat.format(value)} km`;
  }

  // An amount never shows as zero unless it is.
  amount(value) {
    return (value > 0 && value < 0.5 ? THOUSANDTHS : this.costFormat).format(value);
  }

  cost(value) {
    return this.amount(value) + this.currency;
  }
}

function counted(count, noun) {
  return `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}

// "before → after", or one of them if they are the same.
function transition(before, after) {
  return before === after ? after : `${before} → ${after}`;
}

const byId = (id) => document.getElementById(id);

// Makes an element from "tag.class". Children that are strings become text.
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.filter(Boolean));
  return made;
}

function button(className, onClick, ...children) {
  const made = element(`button.${className}`, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

function tinted(made, colour) {
  made.style.setProperty("--tint", colour);
  return made;
}

// Appends a row for each item, a page at a time, so that long lists stay quick.
function fillList(list, items, rowOf, pageSize = 200, start = 0) {
  const end = Math.min(items.length, start + pageSize);
  const rows = items.slice(start, end).map((item) => element("li", rowOf(item)));
  list.append(...rows);
  if (end < items.length) {
    const showMore = () => {
      more.remove();
      fillList(list, items, rowOf, Math.max(pageSize, 200), end)[0].firstChild.focus();
    };
    const left = WHOLE.format(items.length - end);
    const more = element("li", button("more", showMore, `Show more (${left} left)`));
    list.append(more);
  }
  return rows;
}
