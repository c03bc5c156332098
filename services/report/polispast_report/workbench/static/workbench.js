// Conveniences only: every page works without them.
import { leadToWorking, loadWhenOpened } from "./folds.js";
import { lookUp } from "./lookup.js";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function filterAsTyped(box) {
  box.hidden = false;
  box.addEventListener("input", () => {
    const words = box.value.toLowerCase().split(/\s+/);
    const items = all("[data-searched]");
    for (const item of items) item.hidden = !words.every((word) => item.dataset.searched.includes(word));
    for (const group of all("[data-searched-group]")) {
      group.hidden = !group.querySelector("[data-searched]:not([hidden])");
    }
    document.querySelector("[data-nothing-found]").hidden = items.some((item) => !item.hidden);
  });
}

function copyOnClick(button) {
  const label = button.textContent;
  const copy = () => {
    // navigator.clipboard is missing on plain HTTP, which closed networks often use.
    getSelection().selectAllChildren(button.previousElementSibling);
    if (!document.execCommand("copy")) return;
    getSelection().removeAllRanges();
    button.textContent = `✓ ${button.dataset.copy}`;
    setTimeout(() => (button.textContent = label), 2000);
  };
  const drawer = button.closest("details");
  button.hidden = false;
  button.addEventListener("click", copy);
  drawer?.addEventListener("toggle", () => drawer.open && copy());
}

function addRowOnClick(button) {
  const body = button.closest("fieldset").querySelector("tbody");
  button.hidden = false;
  button.addEventListener("click", () => {
    const row = body.lastElementChild.cloneNode(true);
    const index = body.children.length;
    row.firstElementChild.textContent = index + 1;
    for (const entry of all("[name]", row)) {
      entry.name = entry.name.replace(/\.\d+(\.\w+)$/, `.${index}$1`);
      entry.id = `f-${entry.name}`;
      entry.ariaLabel = entry.ariaLabel.replace(/\d+$/, index + 1);
      entry.value = "";
    }
    body.append(row);
    row.querySelector("[name]").focus();
  });
}

// An answer must not pass for that of the figures that now stand beside it.
function markWhenStale(notice) {
  const form = document.querySelector(".inputs");
  const typed = () => JSON.stringify([...new FormData(form)].filter(([name, text]) => text && name[0] !== "_"));
  const calculated = typed();
  form.addEventListener("input", () => (notice.hidden = typed() === calculated));
}

// Beside the answer, the field that was being tried is in hand again after each calculation.
function keepThePlace(form) {
  let edited = "";
  form.addEventListener("input", (event) => (edited = event.target.id || edited));
  form.addEventListener("submit", () => sessionStorage.setItem("edited", edited));
  const field = document.getElementById(sessionStorage.getItem("edited"));
  sessionStorage.removeItem("edited");
  if (!field || location.hash !== "#answer" || getComputedStyle(form).overflowY !== "auto") return;
  addEventListener("load", () => setTimeout(() => {
    field.scrollIntoView({ block: "center" });
    field.focus();
    field.select?.();
  }));
}

function pointTogether(one) {
  const point = (on) => () => {
    for (const same of all(`[data-design="${one.dataset.design}"]`)) same.classList.toggle("pointed", on);
  };
  for (const name of ["mouseenter", "focusin"]) one.addEventListener(name, point(true));
  for (const name of ["mouseleave", "focusout"]) one.addEventListener(name, point(false));
}

function closeWhenLeft(drawer) {
  drawer.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    drawer.open = false;
    drawer.firstElementChild.focus();
  });
  document.addEventListener("click", (event) => {
    if (!event.target.closest(".actions")) drawer.open = false;
  });
}

all("[data-filter]").forEach(filterAsTyped);
all("[data-copy]").forEach(copyOnClick);
all("[data-add-row]").forEach(addRowOnClick);
all("[data-table]").forEach(lookUp);
all(".stale").forEach(markWhenStale);
all(".inputs").forEach(keepThePlace);
all("[data-design]").forEach(pointTogether);
all("[data-fold]").forEach(loadWhenOpened);
all("[data-in]").forEach(leadToWorking);
all(".drawer").forEach(closeWhenLeft);
