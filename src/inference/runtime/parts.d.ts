/** The addresses of a file's parts, in order: see `scripts/vite/parts.ts`. */
declare module '*?parts' {
  const urls: string[];
  export default urls;
}
