// The browser's half of a Screen. Python sends HTML; this shows it, and sends back what was done.

const NO_ANSWER = "Python has not answered yet. If the kernel was restarted, run this cell again.";

// Make `node` like `fresh` in place: an element that is attached anew loses the keyboard focus.
function update(node, fresh) {
  if (node.isEqualNode(fresh) || (fresh.dataset?.keep && node.dataset?.keep)) return;
  const alike = node instanceof HTMLElement && node.tagName === fresh.tagName;
  if (!alike || node.dataset.key !== fresh.dataset.key) return node.replaceWith(fresh);
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  updateChildren(node, fresh);
}

function updateChildren(node, fresh) {
  const [old, wanted] = [[...node.childNodes], [...fresh.childNodes]];
  wanted.forEach((child, i) => (old[i] ? update(old[i], child) : node.append(child)));
  old.slice(wanted.length).forEach((child) => child.remove());
}

// Arrows move along the column heads, down the row heads, and from one to the other.
function nextHead(root, head, key) {
  const heads = (what) => [...root.querySelectorAll(`button[data-do="${what}"]`)];
  const [columns, rows] = [heads("enter"), heads("leave")];
  const chosen = columns.find((c) => c.getAttribute("aria-pressed") === "true") ?? columns[0];
  const [j, i] = [columns.indexOf(head), rows.indexOf(head)];
  if (j >= 0) return { ArrowLeft: columns[j - 1], ArrowRight: columns[j + 1], ArrowDown: rows[0] }[key];
  if (i >= 0) return { ArrowUp: rows[i - 1] ?? chosen, ArrowDown: rows[i + 1], ArrowRight: chosen }[key];
}

// As in a spreadsheet, except that left and right first move through the cell's own text.
function nextField(fields, field, key) {
  const i = fields.indexOf(field);
  const back = key === "ArrowUp" || (key === "ArrowLeft" && field.selectionStart === 0);
  const atEnd = field.selectionEnd === field.value.length;
  const on = key === "ArrowDown" || key === "Enter" || (key === "ArrowRight" && atEnd);
  return back ? fields[i - 1] : on ? fields[i + 1] : undefined;
}

function render({ model, el }) {
  const root = el.appendChild(document.createElement("div"));
  const fields = () => [...root.querySelectorAll("[data-field]")];

  // Once its kernel has gone, a widget still looks alive.
  let patience;
  function send(action, given) {
    patience ??= setTimeout(() => (root.querySelector("[role=status]").textContent = NO_ANSWER), 4000);
    model.send({ do: action, given });
  }
  const focus = (element) => {
    element?.focus();
    element?.select?.();
  };

  // While Python is busy with a drag, only the latest value of each control waits its turn.
  const waiting = new Map();
  let busy = false;
  function sendLatest(action, given) {
    if (action) waiting.set(action, { ...waiting.get(action), ...given });
    const [next] = waiting;
    if (busy || !next) return;
    busy = true;
    waiting.delete(next[0]);
    send(...next);
  }

  let background;
  function show() {
    patience = clearTimeout(patience);
    const active = root.contains(document.activeElement) ? document.activeElement : null;
    const before = fields()[0];
    const fresh = document.createElement("template");
    fresh.innerHTML = model.get("html");
    updateChildren(root, fresh.content);
    const slot = root.querySelector("[data-keep]");
    if (slot && (background !== model.get("background") || !slot.firstChild)) {
      slot.innerHTML = background = model.get("background");
    }
    if (active && fields()[0] && fields()[0] !== before) focus(fields()[0]);
    else if (active?.matches("[data-field]")) focus(root.querySelector("[aria-invalid=true]"));
    if (active && !root.contains(document.activeElement)) {
      const heir = root.querySelector('button[data-do="enter"]') ?? root.querySelector("button");
      heir?.focus({ preventScroll: true });
    }
    busy = false;
    sendLatest();
  }

  root.addEventListener("click", ({ target }) => {
    const control = target.closest("[data-do]");
    if (!control || control.getAttribute("aria-disabled") === "true") return;
    const { do: action, given } = control.dataset;
    send(action, action === "answer" ? fields().map((field) => field.value) : given);
  });
  root.addEventListener("change", ({ target }) => {
    if (target.dataset.set) send(target.dataset.set, target.value);
  });
  root.addEventListener("input", ({ target }) => {
    if (target.dataset.slide) sendLatest("slide", { [target.dataset.slide]: target.valueAsNumber });
  });
  root.addEventListener("paste", (event) => {
    const cells = event.clipboardData.getData("text").trim().split(/\t|\r?\n/);
    const from = fields().indexOf(event.target);
    if (from < 0 || cells.length < 2) return;
    event.preventDefault();
    fields().slice(from, from + cells.length).forEach((field, i) => (field.value = cells[i]));
  });
  root.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (key === "Enter" && event.shiftKey) return; // Still runs the cell,
    if (key === "s" && (event.ctrlKey || event.metaKey)) return; // and saves the notebook.
    event.stopPropagation(); // Or JupyterLab takes "d d" to mean "delete this cell".
    const typing = target.matches("input[data-field]");
    const next = typing ? nextField(fields(), target, key) : nextHead(root, target, key);
    if (next) {
      event.preventDefault();
      focus(next);
    } else if (typing && key === "Enter") root.querySelector('[data-do="answer"]').click();
  });

  // Dragging a three-dimensional picture moves the two sliders that turn it.
  root.addEventListener("pointermove", ({ target, buttons, movementX, movementY }) => {
    if (buttons !== 1 || !target.closest(".mt-turnable")) return;
    for (const [name, by] of [["azimuth", -movementX], ["elevation", movementY]]) {
      const slider = root.querySelector(`[data-slide="${name}"]`);
      slider.valueAsNumber += by;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });

  model.on("change:html", show);
  show();
  return () => model.off("change:html", show);
}

export default { render };
