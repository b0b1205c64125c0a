// The form works without this file. With it, each answer is saved as it is typed, and the page
// takes the server's reply in place, so that the focus and the scroll stay where they are.

const byId = (id) => document.getElementById(id);
const form = byId("description");
const TYPING_PAUSE = 400; // milliseconds

// What the server has not yet confirmed. It outlives a reload, Back, and a lost connection.
const unsent = {
  key: `unsent ${form.getAttribute("action")}`,
  values: new Map(),
  keep() {
    const kept = { edition: byId("edition").value, revision: byId("revision").value };
    const text = JSON.stringify({ ...kept, values: [...this.values] });
    if (this.values.size) sessionStorage.setItem(this.key, text);
    else sessionStorage.removeItem(this.key);
  },
};
let queue = Promise.resolve();
let timer;

const keyOf = (node) => node.id || node.nodeName;

// Makes an element like another, and keeps each of its descendants that is still wanted.
function morph(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = fresh.nodeValue;
    return;
  }
  const [value, checked] = [fresh.value, fresh.checked];
  const typing = unsent.values.has(old.dataset.of ?? old.name) || old.matches(".typed-in:focus");
  const own = (name) => name === "open" || (typing && name === "class");
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && !own(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (typing) return;
  if (old.innerHTML !== fresh.innerHTML || old.querySelector("input, select, textarea")) {
    morphChildren(old, fresh);
  }
  if (old.matches("input:not([type=file]), select, textarea")) {
    if (old.value !== value) old.value = value;
    old.checked = checked;
  }
}

function morphChildren(old, fresh) {
  const wanted = new Set([...fresh.childNodes].map(keyOf));
  for (const child of [...old.childNodes]) if (!wanted.has(keyOf(child))) child.remove();
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    let match = next;
    while (child.id && match && match.id !== child.id) match = match.nextSibling;
    if (match && keyOf(match) === keyOf(child) && match.nodeName === child.nodeName) {
      while (next !== match) [next] = [next.nextSibling, next.remove()];
      next = match.nextSibling;
      morph(match, child);
    } else {
      old.insertBefore(child, next);
    }
  }
  while (next) [next] = [next.nextSibling, next.remove()];
}

function bodyOf(values, more = {}) {
  const stamps = { edition: byId("edition").value, revision: byId("revision").value };
  return new URLSearchParams([...values, ...Object.entries({ ...stamps, ...more })]);
}

// Sends a request, and shows the page that it leads to. While someone is typing, that can wait.
async function exchange(address, body, { sent = [], quietly = false } = {}) {
  const answer = await fetch(address, { method: "POST", body });
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  const fresh = page.getElementById("describing");
  if (answer.status === 401) return location.reload();
  if (!fresh && !answer.ok) throw new Error(page.querySelector("main p")?.textContent);
  for (const [name, value] of sent) if (unsent.values.get(name) === value) unsent.values.delete(name);
  for (const id of ["edition", "revision"]) byId(id).value = page.getElementById(id)?.value;
  unsent.keep();
  const step = page.getElementById("description")?.getAttribute("action");
  if (step !== form.getAttribute("action") || (answer.ok && body.has("go"))) {
    return location.assign(answer.url);
  }
  if (!quietly || !answer.ok) morph(byId("describing"), fresh);
  byId("saved").textContent = unsent.values.size ? "Saving…" : "Saved";
  byId("notice")?.scrollIntoView({ block: "nearest" });
}

function enqueue(work) {
  queue = queue.then(work).catch((error) => {
    const cause = error instanceof TypeError ? "The service does not answer." : error.message;
    byId("saved").textContent = `Not saved yet. ${cause} What you typed is kept in this tab.`;
  });
  return queue;
}

function save(more = {}, quietly = false) {
  clearTimeout(timer);
  return enqueue(() => {
    const sent = [...unsent.values];
    if (quietly && !sent.length) return null;
    return exchange(form.getAttribute("action"), bodyOf(sent, more), { sent, quietly });
  });
}

// A button may move every field, so nothing can be typed until it has done its work.
async function holding(work) {
  const focused = document.activeElement.id;
  const known = new Set(form.querySelectorAll("input, select"));
  form.inert = true;
  byId("describing").ariaBusy = "true";
  await work;
  form.inert = false;
  byId("describing").ariaBusy = null;
  const added = [...form.querySelectorAll(".field :is(input, select)")].find((f) => !known.has(f));
  (added ?? byId(focused) ?? byId("undo")?.firstElementChild)?.focus();
}

function note(field) {
  const name = field.dataset.of ?? field.name;
  const ticked = field.dataset.of && [...byId(name).querySelectorAll(":checked")];
  unsent.values.set(name, ticked ? ticked.map(({ value }) => value).join("\n") : field.value);
  unsent.keep();
  byId("saved").textContent = "Saving…";
}

form.addEventListener("input", ({ target }) => {
  if (target.form !== form || target.matches("select, [type=checkbox]")) return;
  target.classList.add("typed-in");
  note(target);
  clearTimeout(timer);
  timer = setTimeout(() => save({}, true), TYPING_PAUSE);
});
form.addEventListener("change", ({ target }) => {
  if (target.form === form) {
    target.classList.remove("typed-in");
    note(target);
    save();
  } else if (target.files.length) {
    const body = new FormData(target.form);
    target.value = "";
    byId("saved").textContent = "Reading the files…";
    save({}, true);
    holding(enqueue(() => exchange(target.form.getAttribute("action"), body)));
  }
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { name, value } = event.submitter ?? {};
  if (name) holding(save({ [name]: value }));
  else save();
});
// The tab may be closing, and with it the place where unsent answers are kept.
addEventListener("pagehide", () => {
  if (unsent.values.size) navigator.sendBeacon(form.getAttribute("action"), bodyOf(unsent.values));
});
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

function showTarget() {
  const target = byId(decodeURIComponent(location.hash.slice(1)));
  for (let fold = target; (fold = fold?.parentElement.closest("details")); ) fold.open = true;
  target?.scrollIntoView({ block: "center" });
  target?.focus();
}
addEventListener("hashchange", showTarget);
showTarget();

const kept = JSON.parse(sessionStorage.getItem(unsent.key));
if (kept) {
  unsent.values = new Map(kept.values);
  holding(save({ edition: kept.edition, revision: kept.revision }));
}

// On a slow connection, someone may have answered before this file arrived.
const asSent = form.cloneNode(true);
asSent.reset();
const [shown, sent] = [form, asSent].map((one) => one.querySelectorAll("input, select, textarea"));
shown.forEach((field, index) => {
  if (field.value !== sent[index].value || field.checked !== sent[index].checked) {
    field.dispatchEvent(new Event("change", { bubbles: true }));
  }
});
