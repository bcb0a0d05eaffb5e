/** CodeMirror's extensions. It has no history of its own: typing is undone with every other edit. */

import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, indentLess, indentMore } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { DocumentId } from "../documents/drafts";
import { completionsFor } from "./completion";
import type { Range } from "./notation";

const COLOURS = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: "var(--accent)" },
  { tag: tags.lineComment, color: "var(--quiet)", fontStyle: "italic" },
  { tag: [tags.separator, tags.punctuation, tags.brace, tags.squareBracket], color: "var(--quiet)" },
  { tag: tags.labelName, color: "var(--bad)" },
]);

export const markSelected = StateEffect.define<Range | undefined>();

const SELECTED_LINE = Decoration.line({ class: "cm-selectedItem" });

const selectedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((other) => other.is(markSelected));
    if (!effect) return marks.map(changes);
    if (!effect.value) return Decoration.none;
    const [first, last] = [newDoc.lineAt(effect.value.from), newDoc.lineAt(Math.max(effect.value.to - 1, 0))];
    const starts = Array.from({ length: last.number - first.number + 1 }, (_, n) => newDoc.line(first.number + n).from);
    return Decoration.set(starts.map((start) => SELECTED_LINE.range(start)));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tab leaves the editor unless it has something to do, since the usual way out, Esc, is Stop. */
function indentIfAtStart(view: EditorView, indent: typeof indentMore): boolean {
  const { from, to } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const isInMargin = from > line.from && line.text.slice(0, from - line.from).trim() === "";
  return (to > line.to || isInMargin) && indent(view);
}

/**
 * Dictation and the like insert several lines as one keystroke. Left to the browser, that makes CodeMirror read back all
 * the lines that it has drawn, and in a long text it then loses the line break at the top of them.
 */
const severalLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data?.includes("\n")) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input", scrollIntoView: true });
    return true;
  },
});

export function extensionsFor(id: DocumentId): Extension {
  return [
    yaml(),
    syntaxHighlighting(COLOURS),
    lintGutter(),
    lineNumbers(),
    EditorView.lineWrapping,
    bracketMatching(),
    closeBrackets(),
    autocompletion({ override: [completionsFor(id)], icons: false }),
    selectedLines,
    severalLines,
    keymap.of([
      {
        key: "Tab",
        run: (view) => acceptCompletion(view) || indentIfAtStart(view, indentMore),
        shift: (view) => indentIfAtStart(view, indentLess),
      },
      ...closeBracketsKeymap,
      ...defaultKeymap,
    ]),
    EditorView.contentAttributes.of({ "aria-label": `Text of the ${id.kind} ${id.name}`, tabindex: "0" }),
  ];
}
