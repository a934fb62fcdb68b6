import type { Work } from "../work.ts";
import { automata } from "./automata.ts";
import { classView } from "./class.ts";
import { conflicts, sets, tables, transform } from "./grammar.ts";
import { practice } from "./practice.ts";
import { program, stepper } from "./program.ts";
import type { View } from "./view.ts";

export const VIEWS: View[] = [sets, tables, conflicts, transform, program, stepper, automata, practice, classView];

export function viewOf(work: Work): View {
  return VIEWS.find(({ id }) => id === work.view) ?? VIEWS[0];
}
