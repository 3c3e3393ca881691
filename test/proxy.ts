import { createServer } from 'node:http';
import { connect } from 'node:net';

/** A proxy that tunnels to one port of this machine, and refuses all else. */
export async function startProxy(port: number) {
  const tunnels: { target: string; authorization?: string }[] = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    tunnels.push({ target: url, authorization: headers['proxy-authorization'] });
    if (url !== `127.0.0.1:${port}`) return void client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const target = connect(port, '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    for (const socket of [client, target]) socket.on('error', () => undefined).unref();
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return { host: `127.0.0.1:${server.address()['port']}`, tunnels, close: () => server.close() };
}
