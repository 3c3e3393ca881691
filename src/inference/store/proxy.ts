import type { Dispatcher } from 'undici';
import { Refusal } from './download.ts';

/** Lower case wins, as in curl. */
const variable = (name: string): string =>
  process.env[name.toLowerCase()] ?? process.env[name] ?? '';

/** Clusters often give a proxy as `host:port`. The error leaves out the value, which may hold a password. */
function proxyUrl(name: string): string {
  const value = variable(name).trim();
  const url = value === '' || value.includes('://') ? value : `http://${value}`;
  if (url === '' || (URL.canParse(url) && /^https?:/i.test(url))) return url;
  throw new Refusal(`${name} must be an address such as http://proxy.example.org:3128.`);
}

/** A `fetch` that honours `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, which Node's own ignores. */
export function createProxyFetch(): (url: string, init: RequestInit) => Promise<Response> {
  let agent: Promise<Dispatcher> | undefined;
  return async (url, init) => {
    const [httpProxy, httpsProxy] = [proxyUrl('HTTP_PROXY'), proxyUrl('HTTPS_PROXY')];
    if (!httpProxy && !httpsProxy) return fetch(url, init);
    agent ??= import('undici').then(
      ({ EnvHttpProxyAgent }) =>
        new EnvHttpProxyAgent({ httpProxy, httpsProxy, noProxy: variable('NO_PROXY') }),
    );
    return fetch(url, { ...init, dispatcher: await agent } as RequestInit);
  };
}
