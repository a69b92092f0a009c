import { defineWidget } from "../element.ts";
import { loaderBeside } from "../site.ts";

const script = document.currentScript;
defineWidget(loaderBeside((script instanceof HTMLScriptElement && script.src) || location.href));
