import { Placeholder } from "../app/Placeholder";
import type { Editable } from "../documents/editable";

export default function Graph({ skill }: { skill: Editable; action: string | undefined }) {
  return <Placeholder title={skill.id.name} />;
}
