// What the page and the WebAssembly module say to each other. `generated` is made from the Rust types.
import type { Job as AsSent } from "../../generated/Job.ts";
import type { Opened } from "../../generated/Opened.ts";
import type { OpenedFile as AsOpened } from "../../generated/OpenedFile.ts";
import type { Reply } from "../../generated/Reply.ts";
import type { Role } from "./work.ts";

export type { Card } from "../../generated/Card.ts";
export type { Coloured } from "../../generated/Coloured.ts";
export type { Drawing } from "../../generated/Drawing.ts";
export type { Feedback } from "../../generated/Feedback.ts";
export type { Field } from "../../generated/Field.ts";
export type { Form } from "../../generated/Form.ts";
export type { LineMark } from "../../generated/LineMark.ts";
export type { Pane } from "../../generated/Pane.ts";
export type { Productions } from "../../generated/Productions.ts";
export type { Rows } from "../../generated/Rows.ts";
export type { Sheet } from "../../generated/Sheet.ts";
export type { Underline } from "../../generated/Underline.ts";
export type { Opened, Reply };

/** A file that need not be text. */
export type Enclosed = [name: string, bytes: Uint8Array];
export type Job = Omit<AsSent, "enclosed"> & { enclosed?: Enclosed[] };

/** The page may give a file a role that the module does not know of. */
export type OpenedFile = Omit<AsOpened, "role"> & { role: Role };

/** A worker is given the module first, and then one request at a time. */
export type ToWorker = { module: WebAssembly.Module } | { job: Job } | { name: string; bytes: Uint8Array };

/** The JSON is that of a `Reply` or an `Opened`. A text is quicker to send than what it stands for. */
export type FromWorker = { json: string } | { crash: string };
