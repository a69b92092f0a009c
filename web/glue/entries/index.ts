import { showPlayground } from "../page.ts";
import { loaderBeside } from "../site.ts";

void showPlayground(loaderBeside(location.href)).then(({ client }) =>
  client.watch(async (loading) => {
    // Only now, so that the service worker's download neither competes with the page's nor repeats it.
    if (loading !== "ready" || !location.protocol.startsWith("http")) return;
    try {
      await navigator.serviceWorker.register("service-worker.js");
    } catch {
      // Plain HTTP and sandboxes have none. The page then works online only.
    }
  }),
);
