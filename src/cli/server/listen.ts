import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const LOOPBACK = '127.0.0.1';

/** Listens on loopback, at `port` or one of the `spare` ports after it, and gives the URL. */
export async function listen(server: Server, port: number, spare = 0): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw cause;
    if (spare > 0) return listen(server, port + 1, spare - 1);
    const state = code === 'EADDRINUSE' ? 'in use' : 'reserved';
    throw new Error(`Port ${port} is ${state}. Choose another with --port.`, { cause });
  }
}
