// Starts workers from a copy of worker.js that is fetched once, when the page loads. A later start then needs no
// connection, and cannot pick up a newer release.
import type { Answer, PageEngine } from "./messages";

/** After a failed start, calls run in the page for this long before a worker is tried again. */
const RETRY_MS = 30_000;

export class WorkerStarter {
  /** The hash keeps a cached worker of an older build from serving this one. */
  private readonly address = `worker.js?${__webpack_hash__}`;
  private copy = this.fetchCopy();
  private failedAt = -Infinity;
  private engine?: Promise<Answer | undefined>;

  /** Resolves to a worker that has loaded, or to undefined if none can be had. */
  async start(): Promise<Worker | undefined> {
    if (Date.now() - this.failedAt < RETRY_MS) return undefined;
    const copy = (await this.copy) ?? (await (this.copy = this.fetchCopy()));
    // A host's security policy may allow a worker from the site and forbid one from a copy.
    const worker = (copy ? await loaded(copy) : undefined) ?? (await loaded(this.address));
    if (!worker) this.failedAt = Date.now();
    return worker;
  }

  /** Loads the worker's script into the page itself. Resolves to undefined if that fails too. */
  inPage(): Promise<Answer | undefined> {
    return (this.engine ??= this.loadInPage());
  }

  private async loadInPage(): Promise<Answer | undefined> {
    const page = globalThis as PageEngine;
    for (const address of [await this.copy, this.address]) {
      if (address && !page.spillfitAnswer) await addScript(address);
    }
    // The next call tries again.
    if (!page.spillfitAnswer) this.engine = undefined;
    return page.spillfitAnswer;
  }

  private async fetchCopy(): Promise<string | undefined> {
    try {
      const response = await fetch(this.address);
      if (!response.ok) return undefined;
      return URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    } catch {
      return undefined;
    }
  }
}

/** Resolves when the script has run or has failed to load. */
function addScript(src: string): Promise<void> {
  return new Promise((resolve) => {
    const script = Object.assign(document.createElement("script"), { src });
    script.onload = script.onerror = () => resolve();
    document.head.appendChild(script);
  });
}

/** A worker's first message says that it has loaded. An error before that is no fault of any call. */
async function loaded(address: string): Promise<Worker | undefined> {
  try {
    const worker = new Worker(address);
    const hasLoaded = await new Promise<boolean>((resolve) => {
      worker.onmessage = () => resolve(true);
      worker.onerror = () => resolve(false);
    });
    if (hasLoaded) return worker;
    worker.terminate();
    return undefined;
  } catch {
    return undefined;
  }
}
