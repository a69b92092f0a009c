import { start } from "../ui.ts";

// `runScript` picks it up there, so the page gains no global name.
Object.assign(document.currentScript ?? {}, { koblenz: start });
