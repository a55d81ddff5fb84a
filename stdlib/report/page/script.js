// Lets a reader zoom the map, light things up on it, and sort and filter the tables. The page says
// everything without it. Names are only ever handled as text.
"use strict";

const deepestZoom = 256;
const card = document.querySelector(".map");
const caption = element("output");

function element(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

function button(textContent, onclick, title = "") {
  return element("button", { type: "button", textContent, onclick, title });
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** One drawing of the map, of which it shows a part. */
class View {
  constructor(svg) {
    this.svg = svg;
    this.scene = svg.querySelector(".scene");
    this.width = svg.viewBox.baseVal.width;
    this.height = Number(this.scene.dataset.height);
    this.pointers = new Map();
    this.show(1, 0, 0);
    svg.addEventListener("wheel", (event) => this.roll(event), { passive: false });
    svg.addEventListener("dblclick", (event) => this.zoomBy(2, this.place(event)));
    svg.addEventListener("pointerdown", (event) => {
      this.pointers.set(event.pointerId, this.place(event));
      this.travel = 0;
    });
    svg.addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel", "pointerleave"]) {
      svg.addEventListener(type, (event) => this.pointers.delete(event.pointerId));
    }
    svg.addEventListener("click", (event) => {
      if (!(this.travel > 4)) pick(event.target);
    });
  }

  place(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  show(zoom, x, y) {
    this.zoom = zoom;
    this.x = clamp(x, this.width * (1 - zoom), 0);
    this.y = clamp(y, this.height * (1 - zoom), 0);
    this.scene.setAttribute("transform", `translate(${this.x} ${this.y}) scale(${zoom})`);
    this.scene.style.setProperty("--shrink", 1 / zoom);
    card.classList.toggle("zoomed", zoom > 1);
  }

  zoomBy(factor, { x, y } = { x: this.width / 2, y: this.height / 2 }) {
    const zoom = clamp(this.zoom * factor, 1, deepestZoom);
    const step = zoom / this.zoom;
    this.show(zoom, x + (this.x - x) * step, y + (this.y - y) * step);
  }

  /** Until the map is zoomed, the wheel alone scrolls the page. */
  roll(event) {
    if (this.zoom === 1 && !event.ctrlKey) return;
    event.preventDefault();
    this.zoomBy(2 ** clamp(-event.deltaY / 100, -0.5, 0.5), this.place(event));
  }

  /** One pointer pans, and two pinch. */
  drag(event) {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.place(event);
    this.pointers.set(event.pointerId, to);
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    this.travel += apart(from, to);
    const other = [...this.pointers.values()].find((point) => point !== to);
    if (other) this.zoomBy(apart(to, other) / Math.max(apart(from, other), 1), other);
    else this.show(this.zoom, this.x + to.x - from.x, this.y + to.y - from.y);
  }

  /** Comes as close to the shapes as the density of the map calls for. */
  frame(shapes) {
    const boxes = shapes.map((shape) => shape.getBBox());
    const span = (start, size) => [
      boxes.reduce((least, box) => Math.min(least, box[start]), Infinity),
      boxes.reduce((most, box) => Math.max(most, box[start] + box[size]), -Infinity),
    ];
    const [[left, right], [top, bottom]] = [span("x", "width"), span("y", "height")];
    const crowding = Math.sqrt(this.scene.querySelectorAll("[data-node]").length / 100);
    const fit = Math.min(this.width / (right - left), this.height / (bottom - top)) / 2;
    const zoom = Math.max(1, Math.min(crowding, fit));
    this.show(zoom, (this.width - (left + right) * zoom) / 2, (this.height - (top + bottom) * zoom) / 2);
  }
}

const views = [...document.querySelectorAll(".map svg")].map((svg) => new View(svg));

/** There is one for a wide screen, and one for a narrow. */
function currentView() {
  return views.find((view) => view.svg.getClientRects().length > 0);
}

function light(things, text) {
  for (const thing of document.querySelectorAll(".lit")) thing.classList.remove("lit");
  for (const thing of things) thing.classList.add("lit");
  caption.textContent = text || "Choose a row of a table to see it here, or a site or a link to name it.";
}

/** Lights up a site or a link that was chosen on the map. */
function pick(shape) {
  const tip = shape.matches("[data-node], [data-arc]") && shape.querySelector("title");
  light(tip ? [shape] : [], tip && tip.textContent);
}

function showOnMap(row) {
  const view = currentView();
  const [nodes, arcs] = [row.dataset.nodes, row.dataset.arcs].map((list) => new Set(list.split(" ")));
  const shapes = [...view.scene.querySelectorAll("[data-node], [data-arc]")].filter(
    (shape) => nodes.has(shape.dataset.node) || arcs.has(shape.dataset.arc),
  );
  light([row, ...shapes], row.cells[0].innerText.replace("\n", ": "));
  view.frame(shapes);
  card.scrollIntoView({ block: "nearest" });
}

function makeSortable(table, heading) {
  const column = heading.cellIndex;
  const byName = new Intl.Collator(undefined, { numeric: true }).compare;
  const compare = column === 0
    ? (a, b) => byName(a.textContent, b.textContent)
    : (a, b) => a.dataset.key - b.dataset.key;
  heading.replaceChildren(button(heading.textContent, () => {
    const before = heading.getAttribute("aria-sort");
    const rises = before ? before === "descending" : column === 0;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", rises ? "ascending" : "descending");
    const rows = [...table.tBodies[0].rows];
    rows.sort((a, b) => (rises ? 1 : -1) * compare(a.cells[column], b.cells[column]));
    table.tBodies[0].append(...rows);
  }, "Sort"));
  if (column === 1) heading.setAttribute("aria-sort", "descending");
}

function addFilter(list, table) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const input = element("input", { type: "search", placeholder: "Filter by name", ariaLabel: "Filter by name" });
  input.oninput = () => {
    const wanted = plain(input.value.trim());
    list.classList.toggle("filtered", wanted !== "");
    for (const row of table.tBodies[0].rows) row.hidden = !plain(row.cells[0].textContent).includes(wanted);
  };
  table.before(input);
}

for (const list of document.querySelectorAll(".list")) {
  const table = list.querySelector("table");
  for (const heading of table.querySelectorAll("th")) makeSortable(table, heading);
  if (list.querySelector("details")) addFilter(list, table);
  for (const row of table.tBodies[0].rows) {
    if (!card || !(row.dataset.nodes || row.dataset.arcs)) continue;
    row.tabIndex = 0;
    row.onclick = () => showOnMap(row);
    row.onkeydown = (event) => {
      if (event.key === "Enter") showOnMap(row);
    };
  }
}

if (card) {
  const tools = element("div", { className: "tools" });
  tools.append(
    caption,
    button("+", () => currentView().zoomBy(2), "Zoom in"),
    button("−", () => currentView().zoomBy(0.5), "Zoom out"),
    button("Reset", () => {
      currentView().show(1, 0, 0);
      light([]);
    }, "Show the whole map"),
  );
  card.querySelector("p").after(tools);
  light([]);
}
