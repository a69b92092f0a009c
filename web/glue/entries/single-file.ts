import { defineWidget } from "../element.ts";
import { LECTURE_FRAGMENT, LECTURE_TEMPLATE } from "../offline.ts";
import { showPlayground } from "../page.ts";
import { explain } from "../policy.ts";
import { once, Runtime } from "../runtime.ts";
import { fromDocument } from "../sources.ts";
import { start, type Ui } from "../ui.ts";

const load = once(() => start(new Runtime(fromDocument), explain));
const course = document.createElement("div");

/** The playground is only hidden, so that it keeps its state. Its styles would spoil the course, and the other way round. */
function route({ sheet }: Ui): void {
  const wantsCourse = location.hash.startsWith(`#${LECTURE_FRAGMENT}`);
  if (wantsCourse === course.isConnected) return;
  document.getElementById("playground")?.toggleAttribute("hidden", wantsCourse);
  document.adoptedStyleSheets = wantsCourse ? [] : [sheet];
  if (wantsCourse) document.body.append(course);
  else course.remove();
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

defineWidget(load);
course.append(document.querySelector<HTMLTemplateElement>(`#${LECTURE_TEMPLATE}`)?.content ?? "");
void showPlayground(load).then((ui) => {
  addEventListener("hashchange", () => route(ui));
  route(ui);
});
