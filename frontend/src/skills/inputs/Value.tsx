import { use } from "react";
import { ProblemsContext } from "../../documents/checking";
import { addressOf } from "../../documents/drafts";
import { type Editable, edit } from "../../documents/editable";
import { together } from "../../documents/history";
import { getIn, type Path, textAt } from "../../documents/json";
import { problemsAt } from "../../documents/problems";
import { valueOfText } from "../../documents/typed";
import { CardContext } from "../panel";
import { promote } from "../parameters";
import { isLiteral, typeOfUnit, withUnit } from "../quantities";
import { TextBox, type TextBoxProps } from "./TextBox";

export interface At {
  document: Editable;
  path: Path;
}

interface Props extends At, Pick<TextBoxProps, "label" | "placeholder" | "boxed" | "prose" | "complete" | "onLeave"> {
  /** What a bare number is taken in. */
  unit?: string;
  /** Emptied, it leaves the document, so that its default applies. */
  optional?: boolean;
  /** Further edits that follow from the new text, in the same undo step. */
  onText?: (text: string) => void;
}

/** What turns a number on a card into a parameter, if it can be one. */
export function usePromotion(text: string, unit: string | undefined, what: string, write: (text: string) => void) {
  const card = use(CardContext);
  const type = unit === undefined ? undefined : typeOfUnit(unit);
  if (!card || !type || !isLiteral(text)) return undefined;
  return () => together(() => write(promote(card.use.skill, `${card.name}_${what}`, type, withUnit(text, unit ?? ""))));
}

/** One quantity, expression or text of a document, with its problems. */
export function Value({ document, path, unit, optional, onText, ...props }: Props) {
  const text = textAt(document.content, ...path);
  const address = addressOf(document.id, path);
  const onPromote = usePromotion(text, unit, props.label, (name) => edit(document, path, name));

  function write(typed: string) {
    const value = valueOfText(typed, props.prose ? "name" : "quantity", getIn(document.base.content, path));
    together(() => {
      edit(document, path, typed === "" ? (optional ? undefined : "") : value);
      onText?.(typed);
    }, address);
  }

  return (
    <TextBox
      complete={(typed) => withUnit(typed, unit ?? "")}
      {...props}
      text={text}
      onText={write}
      address={address}
      changed={text !== textAt(document.base.content, ...path)}
      problems={problemsAt(use(ProblemsContext), document.id, path)}
      onPromote={onPromote}
    />
  );
}
