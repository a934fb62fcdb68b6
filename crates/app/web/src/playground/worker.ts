// Runs the module away from the page, so that a slow job cannot hold up typing.
import load, { open, run } from "../../generated/module.js";
import type { FromWorker, Job, ToWorker } from "./protocol.ts";

let loaded: Promise<unknown> | undefined;

/** The module takes the bytes of all the enclosed files as one array. */
function runJob({ enclosed = [], ...job }: Job): string {
  const all = new Uint8Array(enclosed.reduce((sum, [, bytes]) => sum + bytes.length, 0));
  let end = 0;
  for (const [, bytes] of enclosed) {
    all.set(bytes, end);
    end += bytes.length;
  }
  return run(JSON.stringify({ ...job, enclosed: enclosed.map(([name, bytes]) => [name, bytes.length]) }), all);
}

async function answer(request: Exclude<ToWorker, { module: unknown }>): Promise<FromWorker> {
  try {
    await loaded;
    const json = "job" in request ? runJob(request.job) : open(request.name, request.bytes);
    return { json };
  } catch (error) {
    // A panic, a full stack and a full memory all end here.
    return { crash: String(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) loaded = load({ module_or_path: data.module });
  else postMessage(await answer(data));
});
