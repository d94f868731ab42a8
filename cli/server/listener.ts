import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { causeOf, Failure } from '../../lib/text/failure.js';

const LIMITS = { headersTimeout: 10_000, requestTimeout: 300_000, connectionsCheckingInterval: 1000 };
const CLOSING_MS = 1000;

export type Handler = (incoming: http.IncomingMessage, outgoing: http.ServerResponse) => void;

export interface Listener {
  url: string;
  port: number;
  /** Answers that are on their way get a moment to end. */
  close(): Promise<void>;
}

export async function listen(handler: Handler, host: string, port: number): Promise<Listener> {
  const server = http.createServer(LIMITS, handler);
  // Without a listener, Node would close the connection and say nothing.
  server.on('connect', (_, socket) =>
    socket
      .on('error', () => undefined)
      .end('HTTP/1.1 405 Method Not Allowed\r\nconnection: close\r\ncontent-length: 0\r\n\r\n'),
  );
  try {
    await new Promise<void>((resolve, reject) => server.on('error', reject).listen(port, host, resolve));
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new Failure(
      `Cannot listen on ${host}:${port}: ${isTaken ? 'the port is in use. Choose another with --port' : causeOf(error)}.`,
    );
  }
  const bound = (server.address() as AddressInfo).port;
  function close(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), 20);
    const last = setTimeout(() => server.closeAllConnections(), CLOSING_MS);
    return new Promise<void>(resolve => server.close(() => resolve())).finally(() => {
      clearInterval(sweep);
      clearTimeout(last);
    });
  }
  return { url: `http://${host.includes(':') ? `[${host}]` : host}:${bound}`, port: bound, close };
}
