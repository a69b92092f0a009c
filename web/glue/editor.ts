// CodeMirror, behind the few calls that `src/view/editor.rs` makes.

import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, type StateEffectType, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Place } from "../generated/engine.js";
import { language } from "./language.ts";

const fromOutside = Annotation.define<true>();

/** Decorations that are replaced whole, and that move with the edits in between. */
function layer(): { replace: StateEffectType<DecorationSet>; field: StateField<DecorationSet> } {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

/** A guard that fits on a phone's line moves to the next as a whole. */
const shortGuards = new MatchDecorator({
  regexp: /\[[^[\]]{1,30}\]/g,
  decoration: Decoration.mark({ class: "short-guard" }),
});
const unbrokenGuards = ViewPlugin.define(
  (view) => ({
    marks: shortGuards.createDeco(view),
    update(change: ViewUpdate): void {
      this.marks = shortGuards.updateDeco(change, this.marks);
    },
  }),
  { provide: (plugin) => EditorView.outerDecorations.of((view) => view.plugin(plugin)?.marks ?? Decoration.none) },
);

/** A message of the core, in which backticks enclose what one types. */
function prose(message: string): Node {
  const sentence = document.createElement("span");
  for (const [index, part] of message.split(/`(`|[^`]*)`/).entries()) {
    sentence.append(index % 2 ? Object.assign(document.createElement("code"), { textContent: part }) : part);
  }
  return sentence;
}

const markedRules = layer();
const colouredNames = layer();

export class Editor {
  readonly #view: EditorView;
  #isOnlyMeasuring = false;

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
      [
        history(),
        lineNumbers(),
        bracketMatching(),
        language,
        markedRules.field,
        colouredNames.field,
        unbrokenGuards,
        EditorView.lineWrapping,
      ],
      EditorState.readOnly.of(readonly),
      EditorView.scrollHandler.of(() => this.#endMeasuring()),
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
    if (doc.length === 0) this.#measure();
  }

  /** Outside the window, CodeMirror only guesses where the line numbers go, unless it is asked to scroll. */
  #measure(): void {
    this.#isOnlyMeasuring = true;
    this.#view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  /** Whether the scrolling that is due was asked for by `#measure`, and so must not happen. */
  #endMeasuring(): boolean {
    const was = this.#isOnlyMeasuring;
    this.#isOnlyMeasuring = false;
    return was;
  }

  setErrors(given: Place[]): void {
    const errors = this.#within(given).map((place) => ({
      ...place,
      severity: "error" as const,
      renderMessage: (): Node => prose(place.message),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, errors));
  }

  /** The message of each place is what the name there was read as. */
  setNames(given: Place[]): void {
    this.#view.dispatch({ effects: colouredNames.replace.of(this.#decorations(given, (role) => `name-${role}`)) });
  }

  setMarks(given: Place[]): void {
    this.#view.dispatch({ effects: markedRules.replace.of(this.#decorations(given, () => "marked-rule")) });
  }

  destroy(): void {
    this.#view.destroy();
  }

  #decorations(given: Place[], classOf: (message: string) => string): DecorationSet {
    const places = this.#within(given).filter(({ from, to }) => from < to);
    const ranges = places.map(({ from, to, message }) => Decoration.mark({ class: classOf(message) }).range(from, to));
    return Decoration.set(ranges, true);
  }

  #within(places: Place[]): Place[] {
    const { length } = this.#view.state.doc;
    return places.map(({ from, to, message }) => ({ from: Math.min(from, length), to: Math.min(to, length), message }));
  }
}
