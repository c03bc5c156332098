// A part's field as a combobox. The catalog does the matching, since it knows every spelling.
const PAUSE_MS = 120;

function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

// That of the part's own section, or else of the nearest one round it.
function dutyOf(input) {
  for (const names = input.name.split("."); names.pop(); ) {
    const duty = input.form.elements[[...names, "duty"].join(".")];
    if (duty) return duty.value || duty.selectedOptions[0].text;
  }
  return "";
}

export function lookUp(input) {
  const list = element("ul", "suggestions");
  let active = -1;
  let asked = 0;
  let pause;

  Object.assign(list, { id: `list-${input.name}`, role: "listbox", tabIndex: -1 });
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  input.after(list);
  close();

  function close() {
    clearTimeout(pause);
    asked += 1;
    show([]);
  }

  function show(parts) {
    list.replaceChildren(...parts.map(option));
    list.hidden = !parts.length;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
    active = -1;
    if (parts.length) list.scrollIntoView({ block: "nearest" });
  }

  function option(part, index) {
    const item = Object.assign(element("li", ""), { id: `${list.id}-${index}`, role: "option" });
    item.append(element("strong", "", part.designation));
    if (part.doubt) item.append(element("span", "badge recalled", part.doubt));
    item.append(element("span", "hint", part.figures));
    item.addEventListener("click", () => choose(item));
    return item;
  }

  function choose(item) {
    input.value = item.firstChild.textContent;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    close();
  }

  async function ask(q) {
    const turn = ++asked;
    const { table, reads } = input.dataset;
    const release = input.form.elements.release.value;
    const query = new URLSearchParams({ q, reads, release, duty: dutyOf(input) });
    const reply = await fetch(`/catalog/${table}/suggestions?${query}`).catch(() => null);
    const parts = reply?.ok ? await reply.json() : [];
    if (turn !== asked) return;
    show(parts);
    // The whole table opens at the part in use, whose neighbours are the likely choices.
    const inUse = parts.findIndex((part) => part.designation === (input.value || input.placeholder));
    if (!q && inUse >= 0) {
      activate(inUse);
      list.scrollTop = list.children[inUse].offsetTop - list.clientHeight / 3;
    }
  }

  function activate(index) {
    const items = list.children;
    items[active]?.removeAttribute("aria-selected");
    active = Math.min(Math.max(index, 0), items.length - 1);
    items[active].ariaSelected = "true";
    items[active].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", items[active].id);
  }

  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(() => ask(input.value), PAUSE_MS);
  });
  input.addEventListener("click", () => list.hidden && ask(""));
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the focus
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) ask("");
    else if (step) activate(active + step);
    else if (event.key === "Enter" && active >= 0) choose(list.children[active]);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
}
