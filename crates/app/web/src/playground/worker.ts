// Runs the module away from the page, so that a slow job cannot hold up typing.
import load, { open, run } from "../../generated/module.js";
import type { FromWorker, ToWorker } from "./protocol.ts";

let loaded: Promise<unknown> | undefined;

async function answer(request: Exclude<ToWorker, { module: unknown }>): Promise<FromWorker> {
  try {
    await loaded;
    const json = "job" in request ? run(JSON.stringify(request.job)) : open(request.name, request.bytes);
    return { reply: JSON.parse(json) };
  } catch (error) {
    // A panic, a full stack and a full memory all end here.
    return { crash: String(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) loaded = load({ module_or_path: data.module });
  else postMessage(await answer(data));
});
