import { defineWidget } from "../../web/glue/element.ts";
import { explain } from "../../web/glue/policy.ts";
import { once } from "../../web/glue/runtime.ts";
import { runtime } from "./fetched.ts";

// A site generator may import this on a server too.
if (typeof customElements !== "undefined") {
  defineWidget(once(async () => (await import("../../web/glue/ui.ts")).start(runtime.prefetch(), explain)));
}
