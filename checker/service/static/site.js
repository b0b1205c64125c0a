// Every page works without this file. It adds dropping, folders, live progress and local times.

const byId = (id) => document.getElementById(id);
const pause = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function size(bytes) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

// The [path, file] of everything in a dropped file or folder.
async function filesIn(entry) {
  if (entry.isFile) {
    return [[entry.fullPath.slice(1), await new Promise((done, fail) => entry.file(done, fail))]];
  }
  const reader = entry.createReader();
  const found = [];
  for (;;) {
    const batch = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return found;
    found.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

function enhanceUpload(form) {
  const chosen = new Map();
  const total = () => [...chosen.values()].reduce((sum, file) => sum + file.size, 0);

  function show() {
    const rows = [...chosen].map(([path, file]) => {
      const remove = element("button", { type: "button", className: "plain note" }, "Remove");
      remove.ariaLabel = `Remove ${path}`;
      remove.onclick = () => {
        chosen.delete(path);
        show();
        form.querySelector("[data-opens]").focus();
      };
      const bytes = element("span", { className: "note" }, size(file.size));
      return element("li", {}, element("span", {}, path), bytes, remove);
    });
    byId("chosen").replaceChildren(...rows);
    const files = chosen.size === 1 ? "1 file" : `${chosen.size} files`;
    byId("tally").textContent = chosen.size ? `${files}, ${size(total())}` : "";
    byId("problem").textContent = "";
  }

  function add(files) {
    for (const [path, file] of files) chosen.set(path, file);
    show();
  }

  function rest(problem = "") {
    byId("problem").textContent = problem;
    byId("send").disabled = false;
    byId("sent").hidden = true;
  }

  function send() {
    const body = new FormData(form);
    body.delete("files");
    for (const [path, file] of chosen) body.append("files", file, path);
    // Unlike fetch, this tells how much has been sent.
    const request = Object.assign(new XMLHttpRequest(), { responseType: "json" });
    request.upload.onprogress = (sent) => (byId("sent").value = sent.loaded / sent.total);
    request.onerror = () =>
      rest("The upload failed. If a file has changed since you chose it, choose it again.");
    request.onload = () => {
      if (request.status === 202) location.assign(`/checks/${request.response.id}`);
      else if (request.status === 401) location.reload();
      else rest(request.response?.detail ?? `The service answered ${request.status}.`);
    };
    request.open("POST", "/api/checks");
    request.send(body);
    byId("problem").textContent = "";
    byId("send").disabled = true;
    byId("sent").hidden = false;
  }

  for (const button of form.querySelectorAll("[data-opens]")) {
    const input = byId(button.dataset.opens);
    button.onclick = () => input.click();
    input.onchange = () => {
      add([...input.files].map((file) => [file.webkitRelativePath || file.name, file]));
      input.value = "";
    };
  }
  // The whole window takes a drop: one that missed would make the browser open the file.
  addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("dragging");
  });
  addEventListener("dragleave", () => form.classList.remove("dragging"));
  addEventListener("drop", async (event) => {
    event.preventDefault();
    form.classList.remove("dragging");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const reading = items.map((item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry ? filesIn(entry) : [[file.name, file]];
    });
    try {
      add((await Promise.all(reading)).flat());
    } catch {
      rest("What was dropped cannot be read. Try the buttons above.");
    }
  });
  addEventListener("pageshow", () => rest());
  form.onsubmit = (event) => {
    event.preventDefault();
    const limit = Number(form.dataset.limit);
    if (!chosen.size) rest("Choose the files first.");
    else if (total() > limit * 1e6) rest(`This is more than ${limit} MB. A zip of it may fit.`);
    else send();
  };
}

// Asks for this same page until the server shows something other than progress.
async function follow(steps) {
  for (;;) {
    await pause(500);
    try {
      const answer = await fetch(location.href);
      if ([502, 503, 504].includes(answer.status)) throw new Error("The proxy has no service.");
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      if (!page.getElementById("steps")) return location.reload();
      // Only what has changed is replaced, so a screen reader says each step once.
      const latest = [...page.getElementById("steps").children];
      const same = (step, index) => step.textContent === latest[index]?.textContent;
      while (![...steps.children].every(same)) steps.lastElementChild.remove();
      steps.append(...latest.slice(steps.children.length));
      byId("offline").textContent = "";
    } catch {
      byId("offline").textContent = "The service does not answer. The check goes on once it is back.";
    }
  }
}

function enhanceAnswers(form) {
  function showWhatApplies() {
    for (const part of form.querySelectorAll("[data-shown-by]")) {
      const applies = new RegExp(part.dataset.when, "i").test(byId(part.dataset.shownBy).value);
      part.hidden = !applies && !part.querySelector("[aria-invalid]");
    }
  }
  // A unit, and the reason for a guess, belong to the column that they came with.
  for (const column of form.querySelectorAll("[data-column]")) {
    column.onchange = () => {
      const unit = byId(`${column.id}_unit`);
      const stated = column.selectedOptions[0].dataset.unit;
      if (unit) unit.value = [...unit.options].some(({ value }) => value === stated) ? stated : "";
      byId(`${column.id}-about`).replaceChildren();
    };
  }
  form.oninput = form.onchange = showWhatApplies;
  showWhatApplies();
  form.querySelector("[aria-invalid]")?.focus();
}

document.documentElement.classList.add("script");
for (const time of document.querySelectorAll("time")) {
  const moment = new Date(time.dateTime);
  const local = new Date(moment - moment.getTimezoneOffset() * 60_000);
  time.title = time.textContent;
  time.textContent = local.toISOString().slice(0, 16).replace("T", " ");
}
if (byId("upload")) enhanceUpload(byId("upload"));
if (byId("steps")) follow(byId("steps"));
if (byId("answers")) enhanceAnswers(byId("answers"));
