/** The WebAssembly module failed to start or has trapped: only a new worker or process can help. */
export class RuntimeCrash extends Error {
  override readonly name = 'RuntimeCrash';
}
