// Shows, filters and sorts the numbers that the report was written with. Text goes in as text, never as markup.
// Where the data have no details, `askForDetail(row)` gives those of one design.
function startExplorer(root, askForDetail) {
  "use strict";
  const byId = (id) => root.querySelector(`#${id}`);
  const data = JSON.parse(byId("explorer-data").textContent);
  const { columns, roles, details } = data;
  const all = roles.map((_, row) => row);
  const table = byId("designs");
  const tableRows = [...table.tBodies[0].rows];
  const limits = [...root.querySelectorAll("input")];
  const pinned = new Set();
  let remaining = all, pointed = null, chosen = null, dots = [], drawnWidth = 0;
  const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];  // viridis, as in the still
  const chartWidth = () => Math.max(byId("chart").clientWidth, 300);

  function filled(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") node.addEventListener(name, value);
      else node.setAttribute(name, value);
    }
    node.append(...children);
    return node;
  }
  const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const button = (label, click) => html("button", { type: "button", click }, label);
  const name = (row) => `Design ${row + 1}` + (roles[row] ? ` (${roles[row]})` : "");

  function grid(header, rows) {
    const cell = (tag) => (value, place) => Array.isArray(value)
      ? html(tag, { class: value[1] ? "pass" : "fail" }, value[0])
      : html(tag, { class: place ? "short" : "text" }, value);
    return html("table", {}, html("thead", {}, html("tr", {}, ...header.map(cell("th")))),
      html("tbody", {}, ...rows.map((row) => html("tr", {}, ...row.map(cell("td"))))));
  }

  function axis(values, from, to) {
    let low = Math.min(...values), high = Math.max(...values);
    const pad = (high - low || Math.abs(high) || 1) * 0.06;
    low -= pad; high += pad;
    const rough = (high - low) / Math.max(5, Math.abs(to - from) / (to > from ? 55 : 35)), power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((each) => each * power >= rough);
    const ticks = [];
    for (let n = Math.ceil(low / step); n * step <= high; n++) ticks.push(Number((n * step).toPrecision(10)));
    return { ticks, at: (value) => from + (to - from) * (value - low) / (high - low) };
  }

  function plot(width, height, xs, ys, xTitle, yTitle) {
    const x = axis(xs, 66, width - 14), y = axis(ys, height - 42, 10);
    const node = svg("svg", { viewBox: `0 0 ${width} ${height}`, class: "plot", role: "img", "aria-label": `${yTitle} against ${xTitle}` });
    for (const tick of x.ticks) {
      node.append(svg("path", { d: `M${x.at(tick)} 10V${height - 42}`, class: "rule" }),
        svg("text", { x: x.at(tick), y: height - 26 }, tick));
    }
    for (const tick of y.ticks) {
      node.append(svg("path", { d: `M66 ${y.at(tick)}H${width - 14}`, class: "rule" }),
        svg("text", { x: 62, y: y.at(tick) + 4, class: "end" }, tick));
    }
    node.append(svg("text", { x: (width + 52) / 2, y: height - 6 }, xTitle),
      svg("text", { transform: `translate(13 ${(height - 32) / 2}) rotate(-90)` }, yTitle));
    return {
      node,
      line: (along, up, look) => node.append(svg("polyline", { points: along.map((each, i) => `${x.at(each)},${y.at(up[i])}`).join(" "), class: look })),
      label: (along, up, text) => node.append(svg("text", { x: x.at(along), y: y.at(up) - 6 }, text)),
      mark: (along, up, text) => node.append(svg("text", { x: x.at(along), y: y.at(up) + 4, class: "mark" }, text)),
      dot: (along, up, attributes) => node.appendChild(svg("circle", { cx: x.at(along), cy: y.at(up), r: 4, ...attributes })),
    };
  }

  function shade(share) {
    const at = share * (RAMP.length - 1), low = Math.min(Math.floor(at), RAMP.length - 2);
    return `rgb(${RAMP[low].map((each, i) => Math.round(each + (at - low) * (RAMP[low + 1][i] - each)))})`;
  }

  function drawFront() {
    const places = ["across", "up", "colour"].map((id) => Number(byId(id).value));
    const [across, up, colour] = places.map((place) => columns[place]);
    const beside = data.beside.filter(({ values }) => values[places[0]] !== null && values[places[1]] !== null);
    const [xs, ys] = places.slice(0, 2).map((place) => [...columns[place].values, ...beside.map(({ values }) => values[place])]);
    drawnWidth = chartWidth();
    const front = plot(drawnWidth, Math.min(330, drawnWidth), xs, ys, across.title, up.title);
    const least = Math.min(...colour.values), most = Math.max(...colour.values);
    dots = all.map((row) => front.dot(xs[row], ys[row], {
      "data-row": row, fill: shade((colour.values[row] - least) / (most - least || 1)),
      pointerenter: () => point(row), click: () => choose(row),
    }));
    const listed = data.shortlist.map((row) => ({ label: roles[row], x: xs[row], y: ys[row], dot: dots[row] }));
    beside.forEach(({ label }, i) => {
      const x = xs[all.length + i], y = ys[all.length + i];
      listed.push({ label, x, y, dot: front.dot(x, y, { class: "listed beside" }) });
    });
    [...listed.entries()].reverse().forEach(([place, { x, y, dot }]) => {
      dot.setAttribute("r", 9);
      front.node.append(dot);
      front.mark(x, y, place + 1);
    });
    byId("chart").replaceChildren(front.node);
    const end = (value) => colour.texts[colour.values.indexOf(value)];
    byId("legend").replaceChildren(
      ...listed.map(({ label }, place) => html("span", {}, html("b", { class: "mark" }, place + 1), ` ${label}`)),
      ...(most > least ? [html("span", {}, `${colour.title}: ${end(least)} `, html("i", { class: "ramp" }), ` ${end(most)}`)] : []));
    paint();
  }

  function paint() {
    const kept = new Set(remaining);
    all.forEach((row) => {
      const states = { out: !kept.has(row), listed: roles[row], pinned: pinned.has(row), marked: row === pointed || row === chosen };
      dots[row].setAttribute("class", Object.keys(states).filter((state) => states[state]).join(" "));
      tableRows[row].hidden = !kept.has(row);
    });
  }

  function point(row) {
    pointed = row;
    byId("readout").textContent = `${name(row)}: ` + columns.map((column) => `${column.title} ${column.texts[row]}`).join(" · ");
    paint();
  }

  function diagrams({ points, curves }) {
    const reach = Math.max(0.6, ...points.map(([sigma]) => 1.5 * sigma));
    const lines = data.burrill.map(({ label, x, y }) => ({ label, x: x.filter((each) => each <= reach), y: y.filter((_, i) => x[i] <= reach) }));
    const burrill = plot(400, 280, [0, ...lines.flatMap((line) => line.x), ...points.map((each) => each[0])],
      [0, ...lines.flatMap((line) => line.y), ...points.map((each) => each[1])], "Cavitation number σ at 0.7 R", "Thrust loading τc");
    [...lines].reverse().forEach((line) => burrill.line(line.x, line.y, line === lines[0] ? "limit" : "thin"));
    lines.slice(1).forEach((line) => burrill.label(line.x.at(-1), line.y.at(-1), line.label));
    points.forEach(([sigma, tau]) => burrill.dot(sigma, tau, { class: "marked" }));

    const shown = { KT: curves.kt, "10 KQ": curves.ten_kq, "η": curves.efficiency }, top = Math.max(...Object.values(shown).flat());
    const openWater = plot(400, 280, curves.j, [0, 1.05 * top], "Advance ratio J", "KT, 10 KQ and efficiency η");
    for (const [label, values] of Object.entries(shown)) {
      const place = label === "η" ? values.indexOf(Math.max(...values)) : 1;
      openWater.line(curves.j, values, "curve");
      openWater.label(curves.j[place], values[place], label);
    }
    points.forEach(([, , j]) => openWater.line([j, j], [0, top], "limit"));
    return html("div", { class: "pair" }, burrill.node, openWater.node);
  }

  async function choose(row) {
    chosen = row;
    const detail = details ? details[row] : await askForDetail(row);
    if (!detail || chosen !== row) return;
    const block = html("pre", {}, detail.block), said = html("span", { "aria-live": "polite" });
    const copy = async () => {
      getSelection().selectAllChildren(block);
      try { await navigator.clipboard.writeText(detail.block); said.textContent = "Copied."; }
      catch { said.textContent = "Selected: now copy it."; }
    };
    byId("detail").replaceChildren(html("h3", {}, name(row)), html("p", {}, detail.text),
      html("p", { class: "controls" }, button("Pin", () => pin(row, true)), button("Copy as [propeller]", copy), said),
      html("div", { class: "scroll" }, grid(detail.header, detail.margins)), diagrams(detail), block);
    point(row);
  }

  function pin(row, on) {
    if (on) pinned.add(row); else pinned.delete(row);
    const rows = [...pinned];
    const cells = columns.map((column) => [column.title, ...rows.map((each) => column.texts[each])]);
    const buttons = ["", ...rows.map((each) => button("Unpin", () => pin(each, false)))];
    byId("pinned").replaceChildren(...(rows.length ? [html("h3", {}, "Pinned designs"), grid(["", ...rows.map(name)], [...cells, buttons])] : []));
    paint();
  }

  function filter() {
    remaining = all.filter((row) => limits.every((input) => {
      const column = columns[input.dataset.column], limit = input.valueAsNumber;
      return Number.isNaN(limit) || (column.limit === "at most" ? column.values[row] <= limit : column.values[row] >= limit);
    }));
    byId("remaining").textContent = `${remaining.length} of ${all.length} designs remain. To find the best under a tighter limit, run the case again with it.`;
    paint();
  }

  [...table.tHead.rows[0].cells].forEach((head, place, heads) => {
    const values = place ? columns[place - 1].values : all;
    head.replaceChildren(button(head.textContent, () => {
      const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      heads.forEach((each) => each.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      table.tBodies[0].append(...[...all].sort((a, b) => sign * (values[a] - values[b])).map((row) => tableRows[row]));
    }));
  });
  tableRows.forEach((line, row) => line.cells[0].replaceChildren(button(line.cells[0].textContent, () => { choose(row); byId("detail").focus(); })));
  byId("chart").addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (step && remaining.length) point(remaining.at((remaining.indexOf(pointed) + step) % remaining.length));
    else if (event.key === "Enter" && pointed !== null) choose(pointed);
    else return;
    event.preventDefault();
  });
  limits.forEach((input) => input.addEventListener("input", filter));
  for (const id of ["across", "up", "colour"]) byId(id).addEventListener("change", drawFront);
  root.querySelector(".still")?.classList.add("printed");
  root.querySelectorAll(".live").forEach((part) => { part.hidden = false; });
  drawFront();
  filter();
  new ResizeObserver(() => { if (chartWidth() !== drawnWidth) requestAnimationFrame(drawFront); }).observe(byId("chart"));
}
