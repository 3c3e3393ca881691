const SLICE_MS = 30;

/** For long work on the page's own thread: await the function that this gives between its steps. */
export function createYielder(): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    // A hidden tab has nothing to draw, and its timers are held back for a second or more.
    if (performance.now() - resumed < SLICE_MS || document.hidden) return;
    await new Promise((resume) => setTimeout(resume));
    resumed = performance.now();
  };
}
