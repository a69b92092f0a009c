import type { FromWorker, Port } from "./messages.ts";

const addresses = new Map<string, string>();

/** From a Blob, since a worker's script may come neither from another origin nor from a file. */
export function spawnInBrowser(script: string, listen: (message: FromWorker) => void): Port {
  const address = addresses.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  addresses.set(script, address);
  const worker = new Worker(address);
  worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => listen(data);
  worker.onerror = (event: ErrorEvent): void => listen({ kind: "died", reason: event.message || "it did not start" });
  return { post: (message): void => worker.postMessage(message), terminate: (): void => worker.terminate() };
}
