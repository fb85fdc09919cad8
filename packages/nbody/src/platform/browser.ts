import type { Platform } from "./platform.ts";

// The addresses are spelled out in full, since that is how a bundler finds the files.
export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 1,
  canShare: () => globalThis.crossOriginIsolated && typeof document === "undefined",
  readKernel: async (shared) => {
    const address = shared
      ? new URL("../../build/kernel-shared.wasm?no-inline", import.meta.url)
      : new URL("../../build/kernel.wasm?no-inline", import.meta.url);
    return (await fetch(address)).arrayBuffer();
  },
  startThread: ({ onMessage, onEnd }) => {
    const worker = new Worker(new URL("./browser-thread.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => onEnd(event.message || "it could not be loaded");
    return {
      send: (message) => worker.postMessage(message),
      detach: () => undefined,
      stop: () => Promise.resolve(worker.terminate()),
    };
  },
  // A message, unlike a timer, is not slowed down in a hidden tab.
  pause: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
};
