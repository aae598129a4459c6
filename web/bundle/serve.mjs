// Serves a folder on loopback. Usage: node serve.mjs FOLDER PORT
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml", ".webmanifest": "application/manifest+json" };

/**
 * The site is flat, so only the last part of a path counts. That also serves it under any sub-path.
 * @type {(folder: string, port: number) => Promise<{ address: string, close: () => void }>} Port 0 takes any free one.
 */
export const serve = (folder, port) =>
  new Promise((resolve, reject) => {
    const server = createServer(async (request, response) => {
      const path = (request.url ?? "/").split("?")[0] ?? "/";
      const name = path.endsWith("/") ? "index.html" : basename(path);
      const body = await readFile(join(folder, name)).catch(() => undefined);
      response.writeHead(body ? 200 : 404, { "content-type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8` }).end(body);
    });
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ address: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() });
    });
  });

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const [folder = "dist", port = "8080"] = process.argv.slice(2);
  const { address } = await serve(folder, Number(port)).catch(() => serve(folder, 0));
  console.log(`Cedant is at ${address}`);
}
