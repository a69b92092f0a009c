import { Runtime } from "../../web/glue/runtime.ts";
import { fromResponse } from "../../web/glue/sources.ts";
import { addressOf } from "./parts.ts";

export const runtime: Runtime = new Runtime(async (part, progress) => {
  const response = await fetch(addressOf(part));
  return fromResponse(response, Number(response.headers.get("content-length")) || 5e6, progress);
});
