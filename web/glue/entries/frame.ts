// embed.html: one widget, described by the address's fragment.

import { PASSED_ON } from "../attributes.ts";

const ATTRIBUTES = [...PASSED_ON, "theme"];

function show(): void {
  const [given, widget] = [new URLSearchParams(location.hash.slice(1)), document.createElement("koblenz-widget")];
  for (const [name, value] of given) if (ATTRIBUTES.includes(name)) widget.setAttribute(name, value);
  widget.textContent = given.get("rules");
  document.querySelector("main")?.replaceChildren(widget);
}

addEventListener("hashchange", show);
show();
