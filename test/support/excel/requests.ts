// Excel.run with Excel's timing. Loads and changes wait for a sync, syncs are answered one at a time, typing in a
// cell refuses or holds them, and each may carry 5 MB. Microsoft documents all that; the latency is an assumption.
import { openBook, workbookOf } from "./model";
import { failure } from "./range";

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A plain value can be read only after its load and a sync, and is the value at that sync. */
function loadable(object, queue) {
  const loaded = {};
  const proxy = new Proxy(loaded, {
    get(_, name) {
      if (name === "load") {
        return (names) => {
          for (const each of names.split(",").map((path) => path.split("/")[0])) {
            queue.push({ action: () => (loaded[each] = object[each]), isRead: true });
          }
          return proxy;
        };
      }
      if (name in loaded) return loaded[name];
      if (!(name in object)) return undefined;
      const { get, value } = Object.getOwnPropertyDescriptor(object, name) ?? { value: {} };
      const needsLoad = get || Array.isArray(value) || !["object", "function"].includes(typeof value);
      return needsLoad && name !== "isNullObject"
        ? failure("PropertyNotLoaded", `${name} is not loaded.`)
        : value;
    },
  });
  return proxy;
}

/** `onBusy` hears whether anything is under way. Set `hangs` on the host for syncs that are never answered. */
export function slowHost(book, { latency = 8, mostBytes = 5e6, onBusy = () => {} } = {}) {
  let [line, typing, pending] = [Promise.resolve(), undefined, 0];
  const host = { book, syncs: 0, hangs: false, run, during, fire, startTyping, endTyping };
  openBook(book).emit = fire;

  async function during(work) {
    onBusy(++pending > 0);
    try {
      return await work;
    } finally {
      // The pause lets whoever was waiting begin its next step first.
      setTimeout(() => onBusy(--pending > 0), latency);
    }
  }

  function fire(name) {
    const listeners = book.listeners.filter((listener) => listener.name === name);
    void during(sleep(latency).then(() => listeners.forEach(({ handler }) => handler({}))));
  }

  function startTyping() {
    typing = {};
    typing.ended = new Promise((resolve) => (typing.end = resolve));
  }

  function endTyping() {
    typing.end();
    typing = undefined;
  }

  async function sync(steps, delayForCellEdit) {
    host.syncs++;
    if (host.hangs) await new Promise(() => {});
    await (line = line.then(() => sleep(latency)));
    if (typing && !delayForCellEdit) failure("InvalidOperationInCellEditMode");
    await typing?.ended;
    const sizeOf = (values) => JSON.stringify(values).length;
    if (sizeOf(steps.map(({ payload }) => payload)) > mostBytes) failure("RequestPayloadSizeLimitExceeded");
    const answers = steps.map(({ action, isRead }) => [action()].filter(() => isRead));
    if (sizeOf(answers) > mostBytes) failure("ResponsePayloadSizeLimitExceeded");
  }

  async function run({ delayForCellEdit }, batch) {
    const queue = [];
    const context = {
      delayForCellEdit,
      wrap: (object) => loadable(object, queue),
      defer: (action, payload) => void queue.push({ action, payload }),
      sync: () => during(sync(queue.splice(0), delayForCellEdit)),
    };
    return batch(Object.assign(context, { workbook: workbookOf(book, context) }));
  }

  return host;
}
