// Highlighting of comments, keywords and signs, as one types. Names get their colours from the core's reading.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const KEYWORDS = /^(?:vars|sorts?|version|format|theory|fun|define-fun|rule|entrypoint|VAR|RULES|SIGNATURE|THEORY)$/;
const EXPLICIT_LINES = /^(?:consts|operators|wildcard|strings|terms|applicative)$/;
const CONNECTIVES = /^(?:and|or|not|div|mod|exists|forall)$/;

interface State {
  /** Whether the line has more than space before the token. */
  begun: boolean;
  depth: number;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.begun = false;
  if (stream.eatSpace()) return null;
  const begun = state.begun;
  state.begun = true;
  if (stream.match(/^(?:#b[01]+\b|#x[\da-f]+\b|\d+(?:\.\d+)?|true\b|false\b)/i)) return "number";
  // In the paper's notation a semicolon may end a rule, and then nothing follows that could be miscoloured.
  if (
    stream.match(begun ? /^(?:#|\/\/|-- )/ : /^(?:#|\/\/|-- |%)/) ||
    ((!begun || state.depth === 0) && stream.match(";"))
  ) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^(?:->|\u2192|:(?:guard|var|smtlib)\b|[[\]])/)) return "keyword";
  if (stream.match(/^(?:\|[^|\s][^|]*\||"[^"]*")/)) return null;
  if (stream.match(/^(?:define-fun|[\p{L}_][\p{L}\p{N}_'\u2032]*)/u)) {
    const word = stream.current();
    if (KEYWORDS.test(word) || (!begun && EXPLICIT_LINES.test(word))) return "keyword";
    return CONNECTIVES.test(word) ? "operator" : null;
  }
  const sign = stream.next() ?? "";
  state.depth = Math.max(0, state.depth + Number(sign === "(") - Number(sign === ")"));
  return "(),".includes(sign) ? null : "operator";
}

export const language: Extension = [
  StreamLanguage.define<State>({ token, startState: () => ({ begun: false, depth: 0 }) }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "syntax-comment" },
      { tag: tags.keyword, class: "syntax-keyword" },
      { tag: tags.number, class: "syntax-value" },
      { tag: tags.operator, class: "syntax-operator" },
    ]),
  ),
];
