import { showPlayground } from "../page.ts";
import { Runtime } from "../runtime.ts";
import { fromDocument } from "../sources.ts";
import { start } from "../ui.ts";

void showPlayground(() => start(new Runtime(fromDocument)));
