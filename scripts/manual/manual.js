// Runs on each page of the manual: the app's theme, and the search box.
const MOST_RESULTS = 8;
const EXCERPT = 140;

try {
  document.documentElement.dataset.theme = localStorage.getItem('ribolens.theme') ?? '';
} catch {
  // With storage blocked, the system's theme applies.
}

const box = document.querySelector('search input');
const list = document.querySelector('search ol');
let index;

async function loadIndex() {
  const [{ default: MiniSearch }, sections] = await Promise.all([
    import('./minisearch.js'),
    fetch(new URL('search.json', import.meta.url)).then((response) => response.json()),
  ]);
  const fields = ['page', 'heading', 'text'];
  const search = new MiniSearch({
    fields,
    storeFields: fields,
    searchOptions: {
      prefix: true,
      fuzzy: 0.15,
      combineWith: 'AND',
      boost: { heading: 3, page: 2 },
    },
  });
  search.addAll(sections);
  return search;
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function itemOf({ id, page, heading, text, terms }) {
  const from = Math.max(text.lastIndexOf(' ', text.toLowerCase().indexOf(terms[0]) - 30) + 1, 0);
  const title = element('strong', {}, page === heading ? page : `${page} › ${heading}`);
  const excerpt = element('span', {}, `${text.slice(from, from + EXCERPT)}…`);
  return element('li', {}, element('a', { href: new URL(id, import.meta.url) }, title, excerpt));
}

box.addEventListener('input', async () => {
  const search = await (index ??= loadIndex());
  const items = search.search(box.value).slice(0, MOST_RESULTS).map(itemOf);
  if (items.length === 0 && box.value.trim()) items.push(element('li', {}, 'Nothing matches.'));
  list.replaceChildren(...items);
});
box.addEventListener('keydown', ({ key }) => {
  if (key === 'Enter') list.querySelector('a')?.click();
});
addEventListener('click', ({ target }) => {
  if (target !== box) list.replaceChildren();
});
