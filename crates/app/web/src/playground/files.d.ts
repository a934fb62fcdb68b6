// What the bundler puts into the script.

declare module "#grammar/*" {
  const text: string;
  export default text;
}

/** The worker's whole script. */
declare const WORKER_SOURCE: string;
