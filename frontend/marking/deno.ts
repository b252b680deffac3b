// What Deno runs for `araco mark`: the page's own worker, with one task. marking/sandbox.py starts
// this in a folder that holds the supplies, and reads each reply as a line of JSON.
import { RUNTIME_FILES } from "../runtime/pyodide.ts";

declare const Deno: {
  args: string[];
  exit(code: number): never;
  permissions: { revokeSync(permission: { name: string }): void };
  readFileSync(path: string): Uint8Array<ArrayBuffer>;
  stdin: { readable: ReadableStream };
  stdout: { writeSync(bytes: Uint8Array): number };
};
const { args, exit, permissions, readFileSync, stdin, stdout } = Deno;

function write(bytes: Uint8Array) {
  for (let done = 0; done < bytes.length; ) done += stdout.writeSync(bytes.subarray(done));
}

async function main(task: string) {
  const files = (names: string[]) => names.map((name) => [name, readFileSync(name)] as const);
  const { had = [], ...asked } = task === "examine" ? await new Response(stdin.readable).json() : {};
  const snapshot = task === "examine" ? readFileSync("snapshot") : undefined;
  const runtime = Object.fromEntries(files(RUNTIME_FILES));
  const data = { task, ...asked, packages: new Map(files(had)), supplies: { runtime, code: readFileSync("code.zip"), snapshot } };
  const worker = new TextDecoder().decode(readFileSync("worker.js"));
  permissions.revokeSync({ name: "read" }); // its only one

  // A stream would copy the engine twice more.
  const engine = runtime["pyodide.asm.wasm"];
  runtime["pyodide.asm.wasm"] = new Uint8Array(1);
  WebAssembly.instantiateStreaming = (_, imports) => WebAssembly.instantiate(engine, imports);

  const port = {
    onmessage(event: object) { void event; },
    postMessage(reply: { result?: Uint8Array; entry?: string }) {
      const isSnapshot = task === "snapshot" && reply.result;
      write(isSnapshot || new TextEncoder().encode(`\n${JSON.stringify(reply)}\n`));
      if (!reply.entry) exit(isSnapshot ? 0 : 1);
    },
  };
  // The process is the worker's alone, so it needs no thread. Pyodide takes it for a browser's.
  for (const name of ["Deno", "process"]) Reflect.deleteProperty(globalThis, name);
  const scope = Object.assign(globalThis as object, { WorkerGlobalScope: Object, postMessage() {}, onmessage: port.onmessage });
  Function(worker)();
  scope.onmessage({ ports: [port] });
  port.onmessage({ data });
}

main(args[0]);
