import { afterEach, expect, test, vi } from 'vitest';

async function noticesWith(storage: unknown) {
  vi.resetModules().stubGlobal('navigator', { storage });
  const { requestPersistence } = await import('./persistence.ts');
  for (const stored of ['model', 'model', 'head'] as const) await requestPersistence(stored);
  const { useNotices } = await import('../state/notices.ts');
  return useNotices.getState().notices.map(({ message }) => message);
}

afterEach(() => vi.unstubAllGlobals());

test('a granted request says nothing, and is not repeated', async () => {
  const persist = vi.fn(async () => true);
  expect(await noticesWith({ persist })).toEqual([]);
  expect(persist).toHaveBeenCalledTimes(2);
});

test.each([{ persist: async () => false }, undefined])(
  'a refusal says what is at risk: %#',
  async (storage) => {
    expect(await noticesWith(storage)).toEqual([
      expect.stringMatching(/seven days.*downloaded or dropped again/),
      expect.stringMatching(/head would then be lost/),
    ]);
  },
);
