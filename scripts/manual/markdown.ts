import { posix } from 'node:path';
import type MarkdownIt from 'markdown-it';

export interface Section {
  /** The page and anchor, from the manual's root. */
  id: string;
  page: string;
  heading: string;
  text: string;
}

/** As GitHub makes anchors, so that one link works in both places. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Gives headings their anchors, turns links to pages into links to their HTML, and lets tables scroll. */
export function extendMarkdown(markdown: MarkdownIt): void {
  markdown.set({ html: false });
  markdown.core.ruler.push('manual', ({ tokens, env }) => {
    const folder = posix
      .dirname((env as { page: { filePathStem: string } }).page.filePathStem)
      .slice(1);
    tokens.forEach((token, k) => {
      if (token.type === 'heading_open') token.attrSet('id', anchorOf(tokens[k + 1].content));
      // The content security policy forbids inline styles.
      if (/^t[hd]_open$/.test(token.type)) token.attrs = null;
      for (const link of token.children?.filter(({ type }) => type === 'link_open') ?? []) {
        const href = link.attrGet('href') ?? '';
        if (/^\w+:/.test(href)) continue;
        // Files of the repository outside docs/ are not on the site.
        if (posix.join(folder, href).startsWith('..')) link.attrs = null;
        else if (href.includes('samples/')) link.attrSet('download', '');
        else link.attrSet('href', href.replace(/\.md(?=#|$)/, '.html'));
      }
    });
  });
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
  markdown.renderer.rules.table_close = () => '</table></div>';
}

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

function plainText(html: string): string {
  return html
    .replace(/<\/?(?:a|code|em|strong)\b[^>]*>/g, '')
    .replace(/(?:<[^>]*>|\s)+/g, ' ')
    .replace(/&(?:lt|gt|quot|amp);/g, (entity) => ENTITIES[entity as keyof typeof ENTITIES])
    .trim();
}

/** A page's text under each of its headings, for the search. */
export function sectionsOf(path: string, html: string): Section[] {
  const body = /<main>(.*)<\/main>/s.exec(html)?.[1] ?? '';
  const parts = [...body.matchAll(/<h\d id="([^"]*)">(.*?)<\/h\d>(.*?)(?=<h\d id=|$)/gs)];
  return parts.map(([, anchor, heading, text]) => ({
    id: `${path}#${anchor}`,
    page: plainText(parts[0][2]),
    heading: plainText(heading),
    text: plainText(text),
  }));
}
