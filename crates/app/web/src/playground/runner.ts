// A worker that does one job at a time. A newer job cancels the one that is running.
import { find } from "../shared/dom.ts";
import { fromBase64, passThrough } from "./bytes.ts";
import type { FromWorker, Job, Opened, Reply, ToWorker } from "./protocol.ts";

/** The job was overtaken, and nobody wants its answer. */
export class Cancelled extends Error {}

/** A page that is opened from a disk may load nothing, so the module and the worker are both in it. */
async function compile(): Promise<WebAssembly.Module> {
  const packed = fromBase64(find(document, "#module").textContent);
  return WebAssembly.compile(await passThrough(packed, new DecompressionStream("gzip")));
}

const compiled = compile();
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Runner {
  private worker: Worker | null = null;
  private running: { resolve(reply: unknown): void; reject(why: Error): void } | null = null;

  run(job: Job): Promise<Reply> {
    return this.send({ job }) as Promise<Reply>;
  }

  open(name: string, bytes: Uint8Array): Promise<Opened> {
    return this.send({ name, bytes }) as Promise<Opened>;
  }

  /** Stops the job that is running, and says whether there was one. */
  cancel(): boolean {
    if (!this.running) return false;
    this.discard(new Cancelled());
    return true;
  }

  private send(request: ToWorker): Promise<unknown> {
    this.cancel();
    return new Promise((resolve, reject) => {
      const running = { resolve, reject };
      this.running = running;
      if (this.worker) return this.worker.postMessage(request);

      const post = (module: WebAssembly.Module): void => {
        if (this.running !== running) return;
        this.worker = this.start(module);
        this.worker.postMessage(request);
      };
      compiled.then(post).catch((error) => this.discard(error));
    });
  }

  private start(module: WebAssembly.Module): Worker {
    const worker = new Worker(workerUrl);
    worker.postMessage({ module } satisfies ToWorker);
    worker.onerror = ({ message }) => this.discard(new Error(message));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("crash" in data) return this.discard(new Error(data.crash));
      this.running?.resolve(JSON.parse(data.json));
      this.running = null;
    };
    return worker;
  }

  /** WebAssembly cannot be interrupted, nor trusted after a crash. So the next job gets a new worker. */
  private discard(why: Error): void {
    if (this.worker) Object.assign(this.worker, { onmessage: null, onerror: null }).terminate();
    this.worker = null;
    this.running?.reject(why);
    this.running = null;
  }
}

/** What to tell the user about an error that was not a cancellation. */
export function describeCrash(error: unknown): string {
  const cause = error instanceof Error ? error.message : String(error);
  return `This job stopped before it had an answer, perhaps for want of memory (${cause}). Your text is kept.`;
}
