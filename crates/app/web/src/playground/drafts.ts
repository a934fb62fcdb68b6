// The drafts of this tab. A draft is the work from one replacement of text to the next, and typing changes it in place.
import { read, write } from "./storage.ts";
import { type Role, type Work, workFrom } from "./work.ts";

const PREFIX = "frontend-draft:";

export interface Draft {
  id: string;
  work: Work;
  /** The draft that Undo goes back to, and the texts that were replaced on leaving that one. */
  parent: string | null;
  replaced: Role[];
  /** Whether it has text that the user has typed or opened. Only such work is listed as recent. */
  isOwn: boolean;
}

export function newId(): string {
  return Math.random().toString(36).slice(2);
}

export function newDraft(work: Work): Draft {
  return { id: newId(), work, parent: null, replaced: [], isOwn: false };
}

/** The browser's storage lasts through a reload, but it may be full or turned off. This one never is. */
const inMemory = new Map<string, Draft>();

export function keepDraft(draft: Draft): void {
  inMemory.set(draft.id, draft);
  write("sessionStorage", PREFIX + draft.id, draft);
}

export function findDraft(id: string | null): Draft | null {
  if (id === null) return null;
  const draft = inMemory.get(id) ?? checked(read("sessionStorage", PREFIX + id));
  if (draft) inMemory.set(id, draft);
  return draft;
}

/** A draft that was stored, perhaps by another version of the page. */
export function checked(data: unknown): Draft | null {
  const draft = data as Draft | null | undefined;
  return typeof draft?.id === "string" ? { ...draft, work: workFrom(draft.work) } : null;
}
