"use strict";
const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const svg = document.querySelector("#canvas svg");
const panel = byId("panel");
const invitation = [...panel.childNodes];
const bands = all(".band", svg);
const nodes = all(".node", svg);
const edges = all("line", svg).map((line) => ({
  line,
  from: byId("n" + line.dataset.from),
  to: byId("n" + line.dataset.to),
  y1: +line.getAttribute("y1"),
  y2: +line.getAttribute("y2"),
}));
let selected = null;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// The nodes that can be reached along the edges, or against them.
function reach(start, near, far) {
  const found = new Set(start ? [start] : []);
  for (const node of found) {
    for (const edge of edges) if (edge[near] === node) found.add(edge[far]);
  }
  return found;
}

// Closes up the drawing over the bands that are not shown.
function arrange(isShown) {
  const shifts = new Map();
  let top = 0;
  for (const band of bands) {
    band.toggleAttribute("hidden", !isShown(band));
    if (!isShown(band)) continue;
    shifts.set(band, top - band.dataset.top);
    band.setAttribute("transform", `translate(0 ${top})`);
    top += +band.dataset.height;
  }
  svg.setAttribute("viewBox", `0 0 ${svg.viewBox.baseVal.width} ${top}`);
  for (const { line, from, to, y1, y2 } of edges) {
    line.toggleAttribute("hidden", !shifts.has(from.parentNode) || !shifts.has(to.parentNode));
    line.setAttribute("y1", y1 + (shifts.get(from.parentNode) ?? 0));
    line.setAttribute("y2", y2 + (shifts.get(to.parentNode) ?? 0));
  }
}

function listing(className, heading) {
  const members = all(".node." + className, svg);
  const title = element("p", "");
  title.append(element("b", className + "-key", `${heading}: ${members.length || "nothing"}`));
  const rows = new Map();
  for (const node of members) {
    const band = node.parentNode;
    if (!rows.has(band)) {
      rows.set(band, element("div", "chips"));
      const file = band.querySelector("text").textContent;
      if (bands.length > 1) rows.get(band).append(element("span", "quiet", file));
    }
    const name = node.querySelector("title").textContent;
    const chip = element("button", "verdict " + node.classList[1], name);
    chip.dataset.select = node.dataset.select;
    rows.get(band).append(chip);
  }
  return [title, ...rows.values()];
}

function cardOf(node) {
  const number = node.dataset.select;
  const card = (byId("r" + number) ?? byId("h" + number).content.firstChild).cloneNode(true);
  card.removeAttribute("id");
  card.hidden = false;
  return card;
}

function select(node) {
  const anchor = node ?? selected;
  if (!anchor) return;
  const before = anchor.getBoundingClientRect().top;
  selected = node;
  const sets = { falls: reach(node, "from", "to"), under: reach(node, "to", "from") };
  svg.classList.toggle("chosen", !!node);
  for (const each of nodes) each.classList.toggle("selected", each === node);
  for (const [name, set] of Object.entries(sets)) {
    for (const each of nodes) each.classList.toggle(name, each !== node && set.has(each));
    for (const { line, from, to } of edges) line.classList.toggle(name, set.has(from) && set.has(to));
  }
  const touched = new Set([...sets.falls, ...sets.under].map((each) => each.parentNode));
  arrange((band) => !node || !byId("focus").checked || touched.has(band));
  // Keep the node where the eye left it, as far as the drawing can be scrolled.
  byId("canvas").scrollTop += anchor.getBoundingClientRect().top - before;
  const lists = () => [...listing("falls", "What rests on it"), ...listing("under", "What it rests on")];
  panel.replaceChildren(...(node ? [cardOf(node), ...lists()] : invitation));
  panel.scrollTop = 0;
}

function activate(control) {
  const node = byId("n" + control.dataset.select);
  if (control === node) return select(node === selected ? null : node);
  select(node);
  byId("graph").scrollIntoView();
  const canvas = byId("canvas");
  const offset = node.getBoundingClientRect().top - canvas.getBoundingClientRect().top;
  canvas.scrollTop += offset - canvas.clientHeight / 2;
}

const cards = all("#results .card").map((card) => ({
  card,
  text: all(".label, .place, .source, p", card).map((part) => part.textContent).join("\n").toLowerCase(),
}));

function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  for (const { card, text } of cards) {
    card.hidden = !card.matches(byId("kind").value) || !words.every((word) => text.includes(word));
  }
  for (const file of all(".file")) file.hidden = !file.querySelector(".card:not([hidden])");
  const count = cards.filter(({ card }) => !card.hidden).length;
  byId("count").value = count < cards.length ? `${count} of ${cards.length}` : "";
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-select]");
  const link = event.target.closest("a[href^='#r']");
  if (control) {
    event.preventDefault();
    activate(control);
  } else if (link && byId(link.hash.slice(1)).hidden) {
    byId("search").value = "";
    byId("kind").selectedIndex = 0;
    filter();
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") select(null);
  if (["Enter", " "].includes(event.key) && event.target.matches(".node")) {
    event.preventDefault();
    activate(event.target);
  }
});

// Definitions are stored once, and copied into a card when it is opened.
document.addEventListener("toggle", (event) => {
  for (const list of all("[data-pool]", event.target)) {
    list.append(...list.dataset.pool.split(" ").map((n) => byId("p" + n).content.cloneNode(true)));
    list.removeAttribute("data-pool");
  }
}, true);

byId("focus").addEventListener("change", () => select(selected));
byId("search").addEventListener("input", filter);
byId("kind").addEventListener("change", filter);
