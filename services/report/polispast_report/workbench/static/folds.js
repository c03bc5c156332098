// A section of the working is fetched when it is opened: a crane has a thousand formulas.
const loaded = new Map();

async function fetchInto(fold) {
  const button = fold.querySelector(":scope > div > button");
  if (!button) return;
  const { folds, query } = document.querySelector("[data-folds]").dataset;
  const body = new URLSearchParams(query);
  body.set("_fold", fold.dataset.fold);
  fold.ariaBusy = "true";
  const address = `${folds}?lang=${document.documentElement.lang}`;
  const reply = await fetch(address, { method: "POST", body }).catch(() => null);
  // Otherwise the button stays, and leads to a page that says what is wrong.
  if (reply?.ok) button.parentElement.innerHTML = await reply.text();
  else loaded.delete(fold);
  fold.ariaBusy = null;
}

function load(fold) {
  if (!loaded.has(fold)) loaded.set(fold, fetchInto(fold));
  return loaded.get(fold);
}

export function loadWhenOpened(fold) {
  fold.addEventListener("toggle", () => fold.open && load(fold));
}

export function leadToWorking(button) {
  const fold = document.getElementById(`fold-${button.dataset.in}`);
  if (!fold) return;
  button.addEventListener("click", async (event) => {
    event.preventDefault();
    fold.open = true;
    fold.scrollIntoView();
    await load(fold);
    location.hash = `check-${button.value}`;
    document.getElementById(`check-${button.value}`)?.scrollIntoView({ block: "center" });
  });
}
