const MOST_SHOWN = 100;

const [index, form, query, status, results] = ["index", "form", "query", "status", "results"]
  .map((name) => document.getElementById(`search-${name}`));
const { docs, words } = JSON.parse(index.textContent);

/** The numbers of the docs with a word that begins with `start`. */
function docsWith(start) {
  const numbers = new Set();
  for (const [, gaps] of words.matchAll(new RegExp(`\n${start}\\S* (\\S+)`, "g"))) {
    let number = -1;
    for (const [letters] of gaps.matchAll(/[a-z]*[A-Z]/g)) {
      number += [...letters].reduce((gap, letter) => gap * 26 + parseInt(letter, 36) - 10, 0);
      numbers.add(number);
    }
  }
  return numbers;
}

/** The docs that have every word: first those with most of them in the title, then the newest. */
function find(wanted) {
  const sets = wanted.map(docsWith);
  const inTitle = (title) =>
    wanted.filter((start) => title.some((word) => word.startsWith(start))).length;
  return docs.filter((_, number) => sets.every((set) => set.has(number)))
    .map((doc) => ({ doc, score: inTitle(wordsOf(doc[1])) }))
    .sort((a, b) => b.score - a.score).map(({ doc }) => doc);
}

function row([href, title, date, preview]) {
  const element = (name, properties) => Object.assign(document.createElement(name), properties);
  const item = element("li");
  item.append(
    element("a", { href, textContent: title }),
    " ",
    element("small", { textContent: date }),
    element("p", { textContent: preview }),
  );
  return item;
}

function show() {
  const wanted = wordsOf(query.value, true);
  const found = wanted.length > 0 ? find(wanted) : [];
  results.replaceChildren(...found.slice(0, MOST_SHOWN).map(row));
  const cut = found.length > MOST_SHOWN ? `, of which the first ${MOST_SHOWN} follow` : "";
  const amount = `${found.length || "No"} ${found.length === 1 ? "result" : "results"}${cut}.`;
  status.textContent = wanted.length > 0 ? amount : "";
}

form.addEventListener("submit", (event) => event.preventDefault());
query.addEventListener("input", () => {
  show();
  // So that going back from a result finds the search again.
  history.replaceState(null, "", `?${new URLSearchParams({ q: query.value })}`);
});
query.value = new URLSearchParams(location.search).get("q") ?? "";
show();
