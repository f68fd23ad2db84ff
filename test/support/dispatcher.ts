// Plays Excel's side of Microsoft's custom-function dispatcher, in a V8 context with no network access.
// The protocol is private, so the version of @microsoft/office-js is pinned.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { Worker } from "node:worker_threads";
import { SITE } from "./command";

const MESSAGE = { response: 2, event: 3 };
const EVENT = { invoke: 1000, cancel: 1001 };
/** How the dispatcher numbers a thrown CustomFunctions.Error. Any other exception is 3, and loses its message. */
const FAILURES = { 1: "#N/A", 7: "#VALUE!" };
export const FLAGS = { cancelable: 1, errors: 4, richValues: 8 };

/** A web worker on a real thread. */
export function workerClass(log, source = (file) => readFileSync(join(SITE, file), "utf8")) {
  return class {
    constructor(file) {
      const bridge = `
        const { parentPort } = require("node:worker_threads");
        globalThis.self = Object.assign(globalThis, { postMessage: (data) => parentPort.postMessage(data) });
        parentPort.on("message", (data) => self.onmessage({ data }));`;
      this.thread = new Worker(bridge + source(file.split("?")[0]), { eval: true });
      this.thread.on("message", (data) => this.onmessage({ data: this.receive(data) }));
      this.thread.on("error", (error) => this.onerror(error));
      log.push(this);
    }
    postMessage(data) {
      this.thread.postMessage(data);
    }
    terminate() {
      this.ended = this.thread.terminate();
    }
  };
}

/** The rest of office.js waits for scripts that never load here, and throws when it gives up. */
const withoutLoader = (callback) => () => {
  try {
    callback();
  } catch (error) {
    if (!String(error).startsWith("MicrosoftAjax.js is not loaded")) throw error;
  }
};

/** `host` holds stand-ins for parts of Office.js, which replace those of the runtime. */
export function startExcel(WorkerClass, host = {}) {
  const timers = [];
  let stopped = false;
  const element = () => ({ setAttribute() {}, appendChild() {}, style: {} });
  const answers = new Map();
  /** The length of each message to Excel. */
  const sent = [];
  const bridge = {
    sendMessageToHost(text) {
      sent.push(text.length);
      const { id, message } = JSON.parse(text);
      const { Actions } = typeof message.body === "string" ? JSON.parse(message.body) : message.body;
      for (const action of Actions.filter(({ Name }) => /^SetInvocation/.test(Name))) {
        for (const [call, succeeded, value, code] of action.ArgumentInfo.Arguments[0]) {
          answers.get(call)(succeeded ? { rows: value } : { message: value, code: FAILURES[code] ?? code });
        }
      }
      const reply = {
        id,
        type: MESSAGE.response,
        message: { statusCode: 200, headers: {}, body: '{"Results":[]}' },
      };
      setImmediate(() => bridge.onMessageFromHost(JSON.stringify(reply)));
    },
  };
  const context = createContext({
    _richApiNativeBridge: bridge,
    Worker: WorkerClass,
    console,
    // A reply that arrives after `stop` would start timers that outlive the test, and keep its Jest worker alive.
    setTimeout: (callback, delay) =>
      stopped ? undefined : timers[timers.push(setTimeout(withoutLoader(callback), delay)) - 1],
    clearTimeout,
    setInterval: () => 0,
    clearInterval() {},
    navigator: { userAgent: "" },
    location: { search: "", href: "about:blank", hash: "" },
    name: "",
    history: {},
    addEventListener() {},
    document: {
      readyState: "loading",
      addEventListener() {},
      createElement: element,
      head: {
        appendChild(script) {
          runInContext(readFileSync(join(SITE, script.src.split("?")[0]), "utf8"), context);
          script.onload();
        },
      },
      getElementsByTagName: (tag) => [
        tag === "script" ? { src: "file:///custom-functions-runtime.js" } : element(),
      ],
    },
  });
  runInContext("var window = this, self = this; window.top = window;", context);
  // The dispatcher uses instanceof, so the bundle and what workers send must belong to its context.
  if (WorkerClass) {
    WorkerClass.prototype.receive = runInContext("(data) => JSON.parse(JSON.stringify(data))", context);
  }
  runInContext(
    readFileSync(require.resolve("@microsoft/office-js/dist/custom-functions-runtime.js"), "utf8"),
    context,
  );
  for (const [name, parts] of Object.entries(host)) Object.assign((context[name] ??= {}), parts);
  runInContext(readFileSync(join(SITE, "functions.js"), "utf8"), context);

  const send = (event, payload) =>
    bridge.onMessageFromHost(
      JSON.stringify({
        type: MESSAGE.event,
        message: { entries: [[1, event, "", JSON.stringify(payload), ""]] },
      }),
    );
  return {
    call(name, given, flags = FLAGS.cancelable, addresses = given.map(() => "")) {
      const id = answers.size + 1;
      const answer = new Promise((resolve) => answers.set(id, resolve));
      send(EVENT.invoke, [id, name, given, "Sheet1!E1", flags, addresses]);
      return Object.assign(answer, { cancel: () => send(EVENT.cancel, { invocationId: id }) });
    },
    context,
    sent,
    stop() {
      stopped = true;
      timers.forEach(clearTimeout);
    },
  };
}
