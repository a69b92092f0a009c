// CodeMirror, behind the few calls that `src/view/editor.rs` makes.

import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Place } from "../generated/engine.js";
import { language } from "./language.ts";

const fromOutside = Annotation.define<true>();
const remark = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marked, { effects, changes }) => effects.find((effect) => effect.is(remark))?.value ?? marked.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly #view: EditorView;

  constructor(parent: Element, readonly: boolean, edit: (text: string) => void, run: (nothing: string) => void) {
    const analyse = (): boolean => {
      run("");
      return true;
    };
    const extensions = [
      keymap.of([
        { key: "Ctrl-Enter", run: analyse },
        { key: "Mod-Enter", run: analyse },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      [history(), lineNumbers(), bracketMatching(), language, marks, EditorView.lineWrapping],
      EditorState.readOnly.of(readonly),
      EditorView.contentAttributes.of({ "aria-label": "Rules", tabindex: "0" }),
      // The page opens a dropped file. CodeMirror would paste it in.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const isOurs = transactions.some((transaction) => transaction.annotation(fromOutside));
        if (docChanged && !isOurs) queueMicrotask(() => this.#view.dom.isConnected && edit(state.doc.toString()));
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  setText(text: string): void {
    const { doc } = this.#view.state;
    if (doc.toString() === text) return;
    const annotations: Annotation<unknown>[] = [fromOutside.of(true), isolateHistory.of("full")];
    if (doc.length === 0) annotations.push(Transaction.addToHistory.of(false));
    this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, selection: { anchor: 0 }, annotations });
  }

  setErrors(given: Place[]): void {
    const errors = this.#within(given).map((place) => ({ ...place, severity: "error" as const }));
    this.#view.dispatch(setDiagnostics(this.#view.state, errors));
  }

  setMarks(given: Place[]): void {
    const places = this.#within(given).filter(({ from, to }) => from < to);
    const ranges = places.map(({ from, to }) => Decoration.mark({ class: "marked-rule" }).range(from, to));
    this.#view.dispatch({ effects: remark.of(Decoration.set(ranges, true)) });
  }

  destroy(): void {
    this.#view.destroy();
  }

  #within(places: Place[]): Place[] {
    const { length } = this.#view.state.doc;
    return places.map(({ from, to, message }) => ({ from: Math.min(from, length), to: Math.min(to, length), message }));
  }
}
