// Calls into the wasm module: JSON in, JSON out.

import type { Kind, Params, Reply, Stream } from "./protocol";

export type OnOutput = (text: string, stream: Stream) => void;
export type Call = <K extends Kind>(kind: K, params: Params<K>, onOutput: OnOutput) => Reply<K>;

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): void;
}

/**
 * Makes an instance of `module`. Once a call has thrown, the instance must not be used again.
 * A worker is started from the text of this function, so it may use nothing from outside itself.
 */
export async function instantiate(module: WebAssembly.Module): Promise<Call> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const bytes = (at: number, length: number) => new Uint8Array(wasm.memory.buffer, at >>> 0, length);
  let reply = "";
  let print: OnOutput;
  const host = {
    now: () => performance.timeOrigin + performance.now(),
    print(at: number, length: number, isError: number) {
      print(decoder.decode(bytes(at, length)), isError ? "stderr" : "stdout");
    },
    reply(at: number, length: number) {
      reply = decoder.decode(bytes(at, length));
    },
  };
  const wasm = (await WebAssembly.instantiate(module, { host })).exports as unknown as Exports;

  // JSON would escape half a surrogate pair, which Rust cannot hold. Its stand-in is as long.
  const wellFormed = (_: string, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;

  return <K extends Kind>(kind: K, params: Params<K>, onOutput: OnOutput) => {
    const request = new TextEncoder().encode(JSON.stringify({ ...params, kind }, wellFormed));
    bytes(wasm.reserve(request.length), request.length).set(request);
    print = onOutput;
    wasm.answer();
    return JSON.parse(reply) as Reply<K>;
  };
}
