// Zooms a chart of readings without leaving the page, and says which values lie under the pointer.
// The service draws every chart, so this only asks for the same page with another span of time.

const LEAST_DRAG = 5; // pixels; anything shorter is a click
const chart = () => document.getElementById("readings");
let shown = location.search;
let request;

function addressWith(changes, address = location.href) {
  const url = new URL(address);
  for (const [name, value] of changes) url.searchParams.set(name, value);
  return url;
}

async function show(url, remember = true) {
  request?.abort();
  const { signal } = (request = new AbortController());
  chart().ariaBusy = "true";
  try {
    const answer = await fetch(url, { signal });
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    const fresh = page.getElementById("readings");
    if (!fresh) return location.assign(url); // that page says what is wrong
    const focused = controls(chart()).indexOf(document.activeElement);
    chart().replaceWith(fresh);
    controls(fresh)[focused]?.focus({ preventScroll: true });
    if (remember) history.pushState(null, "", url.pathname + url.search);
    shown = location.search;
    enhance(fresh);
  } catch {
    if (signal.aborted) return;
    chart().ariaBusy = null;
    chart().querySelector("[role=status]").textContent = "The service does not answer. Try again.";
  }
}

const controls = (section) => [...section.querySelectorAll(".controls :is(a, input, button)")];

function describe({ edges, panels }, column) {
  const time = (text) => text.slice(0, 16).replace("T", " ");
  const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 6 });
  const [start, end] = [time(edges[column]), time(edges[column + 1])];
  const sameDay = start.slice(0, 10) === end.slice(0, 10);
  const values = panels.map(({ label, unit, low, high }) => {
    if (low[column] === null) return `${label}: no reading`;
    const range = new Set([number(low[column]), number(high[column])]);
    return `${label}: ${[...range].join(" to ")} ${unit}`;
  });
  return [`${start} to ${sameDay ? end.slice(11) : end}`, ...values].join("\n");
}

function followPointer(axis, readings) {
  const count = readings.edges.length - 1;
  const [band, tip] = ["selection", "tip"].map((className) =>
    axis.appendChild(Object.assign(document.createElement("div"), { className, hidden: true })),
  );
  let pressed = null;

  function columnAt(x) {
    const { left, width } = axis.getBoundingClientRect();
    return Math.min(Math.max(Math.floor(((x - left) / width) * count), 0), count - 1);
  }
  const columnsTo = (x) => [columnAt(pressed ?? x), columnAt(x)].sort((a, b) => a - b);

  function point(event) {
    const [first, last] = columnsTo(event.clientX);
    band.style.left = `${(100 * first) / count}%`;
    band.style.width = `${(100 * (last + 1 - first)) / count}%`;
    tip.textContent = describe(readings, columnAt(event.clientX));
    band.hidden = tip.hidden = false;
    const box = axis.getBoundingClientRect();
    const x = event.clientX - box.left;
    const beside = x < box.width / 2 ? x + 16 : x - 16 - tip.offsetWidth;
    tip.style.left = `${Math.max(Math.min(beside, box.width - tip.offsetWidth), 0)}px`;
    tip.style.top = `${Math.max(event.clientY - box.top - tip.offsetHeight - 12, 0)}px`;
  }

  axis.onpointermove = point;
  axis.onpointerdown = (event) => {
    if (event.button) return;
    pressed = event.clientX;
    axis.setPointerCapture(event.pointerId);
    point(event);
  };
  axis.onpointerup = (event) => {
    const [first, last] = columnsTo(event.clientX);
    const dragged = pressed !== null && Math.abs(event.clientX - pressed) >= LEAST_DRAG;
    pressed = null;
    if (dragged) show(addressWith([["from", readings.edges[first]], ["to", readings.edges[last + 1]]]));
  };
  axis.onpointercancel = axis.onpointerleave = (event) => {
    pressed = null;
    // A finger leaves as soon as it is lifted, and its values should stay to be read.
    if (event.type === "pointercancel" || event.pointerType !== "touch") band.hidden = tip.hidden = true;
  };
}

function enhance(section) {
  const readings = JSON.parse(section.dataset.readings);
  for (const axis of section.querySelectorAll(".axis")) followPointer(axis, readings);
  for (const link of section.querySelectorAll(".controls a[href]")) {
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      show(new URL(link.href));
    };
  }
  section.querySelector("form").onsubmit = (event) => {
    event.preventDefault();
    show(addressWith(new FormData(event.target)));
  };
  const query = new URLSearchParams(location.search);
  const span = ["from", "to"].map((name) => [name, query.get(name) ?? ""]);
  for (const link of document.querySelectorAll("[data-keeps-span]")) {
    link.href = addressWith(span, link.href);
  }
}

if (chart()) {
  enhance(chart());
  addEventListener("popstate", () => location.search !== shown && show(new URL(location.href), false));
}
