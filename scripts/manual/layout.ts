import { posix } from 'node:path';

export interface Chapter {
  title: string;
  pages: { title: string; path: string }[];
}

/** The chapters of docs/index.md, each with the pages that it links to. */
export function readContents(markdown: string): Chapter[] {
  return markdown
    .split(/^## /m)
    .slice(1)
    .map((chapter) => ({
      title: chapter.slice(0, chapter.indexOf('\n')),
      pages: Array.from(chapter.matchAll(/\[([^\]]+)\]\(([^)#]+)\.md\)/g), ([, title, stem]) => ({
        title,
        path: `${stem}.html`,
      })),
    }));
}

/** A page's body with the header, the search box and the contents round it. */
export function layOutPage(path: string, body: string, contents: readonly Chapter[]): string {
  const root = posix.relative(posix.dirname(path), '.') || '.';
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, '');
  const chapters = contents.map(({ title, pages }) => {
    const open =
      path === 'index.html'
        ? title === contents[0].title
        : pages.some((page) => page.path === path);
    const links = pages.map(
      (page) =>
        `<a href="${root}/${page.path}"${page.path === path ? ' aria-current="page"' : ''}>${page.title}</a>`,
    );
    return `<details${open ? ' open' : ''}><summary>${title}</summary>${links.join('')}</details>`;
  });
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Ribolens</title>
<link rel="icon" href="${root}/../favicon.svg">
<link rel="stylesheet" href="${root}/manual.css">
<script type="module" src="${root}/manual.js"></script>
<header>
  <a href="${root}/index.html"><strong>Ribolens</strong> manual</a>
  <search>
    <input type="search" aria-label="Search the manual" placeholder="Search" autocomplete="off">
    <ol aria-label="Results" aria-live="polite"></ol>
  </search>
  <a href="${root}/../">Open the app</a>
</header>
<main>${body.replaceAll('<pre>', '<pre tabindex="0">')}</main>
<nav aria-label="Contents">${chapters.join('')}</nav>
</html>
`;
}
