import { setDiagnostics } from "@codemirror/lint";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Button } from "@mantine/core";
import { IconAlertCircleFilled } from "@tabler/icons-react";
import { use, useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, useState } from "react";
import { ProblemsContext } from "../documents/checking";
import { keyOf } from "../documents/drafts";
import { problemsAt } from "../documents/problems";
import { differences } from "./differences";
import { extentOf, fromText, parse, pathAt, rangeOf } from "./notation";
import { extensionsFor, markSelected } from "./setup";
import type { TextProps } from "./TextPane";
import classes from "./text.module.css";
import { useTyped } from "./typed";
import { discard, textOf, type } from "./typing";

export default function TextEditor({ document, selected, onCursor }: TextProps) {
  const { kind, name } = document.id;
  const id = useMemo(() => ({ kind, name }), [kind, name]);
  const typed = useTyped(({ texts }) => texts[keyOf(id)]);
  const text = useMemo(() => textOf(id, document.content, typed), [id, document.content, typed]);
  const parsed = useMemo(() => parse(text), [text]);
  const fault = useMemo(() => typed?.unapplied && fromText(typed.text, id).fault, [typed, id]);
  const problems = use(ProblemsContext);
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const [cursor, setCursor] = useState<number>();
  const following = useRef(false);

  useLayoutEffect(() => {
    function onUpdate({ docChanged, selectionSet, state }: ViewUpdate) {
      if (following.current) return;
      if (docChanged) type(id, state.doc.toString());
      if (docChanged || selectionSet) setCursor(state.selection.main.head);
    }
    const extensions = [extensionsFor(id), EditorView.updateListener.of(onUpdate)];
    const made = new EditorView({ parent: parent.current ?? undefined, extensions });
    setView(made);
    return () => made.destroy();
  }, [id]);

  useLayoutEffect(() => {
    const shown = view?.state.doc.toString() ?? text;
    if (shown === text) return;
    following.current = true;
    view?.dispatch({ changes: differences(shown, text) });
    following.current = false;
  }, [view, text]);

  useLayoutEffect(() => {
    const marks = fault
      ? [{ ...fault, severity: "error" as const }]
      : problemsAt(problems, id, []).map(({ path, message, severity }) => ({
          ...rangeOf(text, parsed, path),
          message,
          severity,
        }));
    view?.dispatch(setDiagnostics(view.state, marks));
  }, [view, fault, problems, id, text, parsed]);

  const extent = selected && !fault ? extentOf(parsed, selected) : undefined;
  const [from, to] = [extent?.from, extent?.to];
  useLayoutEffect(() => {
    view?.dispatch({ effects: markSelected.of(from === undefined || to === undefined ? undefined : { from, to }) });
  }, [view, from, to]);

  const scroll = useEffectEvent(() => {
    const at = fault?.from ?? from;
    if (at === undefined || view?.hasFocus) return;
    view?.dispatch({ effects: EditorView.scrollIntoView(at, { y: "start", yMargin: 40 }) });
  });
  const place = selected?.join("/") ?? "";
  // biome-ignore lint/correctness/useExhaustiveDependencies: it scrolls when the selection changes, not as the text does
  useEffect(() => scroll(), [view, place]);

  const tell = useEffectEvent((at: number) => !fault && onCursor?.(pathAt(text, parsed, at)));
  useEffect(() => void (cursor !== undefined && tell(cursor)), [cursor]);

  function goToFault() {
    view?.dispatch({ selection: { anchor: fault?.from ?? 0 }, scrollIntoView: true });
    view?.focus();
  }

  return (
    <>
      <div ref={parent} className={classes.editor} />
      {fault ? (
        <div className={classes.footer} data-fault role="status">
          <IconAlertCircleFilled size={15} color="var(--error)" aria-hidden />
          <button type="button" onClick={goToFault}>
            <b>Line {fault.line}:</b> {fault.message} <span>The text is kept, but not applied.</span>
          </button>
          <Button variant="default" size="compact-xs" flex="none" onClick={() => discard(id, document.content)}>
            Discard
          </Button>
        </div>
      ) : (
        <div className={classes.footer}>
          {/(^|\s)#/.test(text)
            ? "Comments stay in this browser only. To share a note, put it in a description."
            : "Edits apply as you type. Ctrl+Space suggests keys and names."}
        </div>
      )}
    </>
  );
}
