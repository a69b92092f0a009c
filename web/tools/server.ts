// A static server as plain as a host can be: no compression, no special headers, and no MIME type for wasm.

import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

export interface Settings {
  port?: number;
  /** The path under which the folder is served. */
  prefix?: string;
  /** Sees each request first, and returns true if it has answered. */
  intercept?: (path: string, response: ServerResponse) => boolean;
}

export interface Served {
  address: string;
  close(): void;
}

export async function serve(folder: string, { port = 0, prefix = "/", intercept }: Settings = {}): Promise<Served> {
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname).replace(
      /\/$/,
      "/index.html",
    );
    if (!path.startsWith(prefix)) throw new Error("outside the site");
    const file = path.slice(prefix.length);
    if (intercept?.(file, response)) return;
    const body = await readFile(join(folder, normalize(`/${file}`)));
    response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream").end(body);
  };
  const server = createServer((request, response) =>
    answer(request, response).catch(() => response.writeHead(404).end()),
  );
  await new Promise<void>((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    close: (): void => server.close().closeAllConnections(),
  };
}
