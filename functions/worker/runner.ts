import { SpillfitError } from "../../src/errors";
import type { Progress } from "../../src/progress";
import type { Message, Reply, Request } from "./messages";
import { WorkerStarter } from "./starting";
import type { TaskInput, TaskName, TaskOutput } from "./tasks";

export interface Running<Output = unknown> {
  /** Rejects with a SpillfitError, also when cancelled. */
  result: Promise<Output>;
  cancel(): void;
  /** The caller may set this. */
  onProgress?(progress: Progress): void;
}

interface Job {
  request: Request;
  settle(reply: Reply): void;
  tell(progress: Progress): void;
  /** The job has run for longer than `PATIENCE_MS`. */
  slow?: boolean;
}

const CANCELLED: Reply = { refusal: { code: "#N/A", message: "The calculation was cancelled." } };
const CRASHED: Reply = {
  refusal: {
    code: "#VALUE!",
    message: "The calculation stopped, perhaps for lack of memory. Try a smaller range or model.",
  },
};

const NOT_LOADED: Reply = {
  refusal: {
    code: "#N/A",
    message: "Spillfit could not load the code that calculates. Check your connection, then recalculate.",
  },
};

const PATIENCE_MS = 300;
/** Each worker holds its own copy of a call's data, so their number is limited. */
const MOST = { slow: 3, idle: 2 };

/**
 * Runs calls in workers, because Excel restarts an add-in that blocks for five seconds. Quick calls take turns in one
 * worker. A call that proves slow keeps that worker, and those behind it move to another.
 * A calculation cannot be interrupted, so cancelling it ends its worker.
 */
export class Runner {
  private readonly starter = new WorkerStarter();
  private waiting: Job[] = [];
  /** The running jobs, in the order in which they began. */
  private readonly running = new Map<Job, { worker: Worker; timer: ReturnType<typeof setTimeout> }>();
  private readonly idle: Worker[] = [];
  private starting = false;

  /** Starts a worker ahead of the first call, so that it can warm up. */
  prepare(): this {
    void this.addWorker();
    return this;
  }

  run<Name extends TaskName>(task: Name, ...input: TaskInput<Name>): Running<TaskOutput<Name>> {
    const job: Job = {
      request: { task, input, build: __webpack_hash__ },
      settle: () => undefined,
      tell: (progress) => running.onProgress?.(progress),
    };
    const result = new Promise<TaskOutput<Name>>((resolve, reject) => {
      job.settle = (reply) =>
        "result" in reply
          ? resolve(reply.result as TaskOutput<Name>)
          : reject(new SpillfitError(reply.refusal.message, reply.refusal.code, reply.refusal.details));
    });
    const running: Running<TaskOutput<Name>> = { result, cancel: () => this.cancel(job) };
    this.waiting.push(job);
    this.startNext();
    return running;
  }

  private cancel(job: Job): void {
    this.release(job)?.terminate();
    this.waiting = this.waiting.filter((each) => each !== job);
    job.settle(CANCELLED);
    this.startNext();
  }

  private startNext(): void {
    for (let job = this.nextJob(); job; job = this.nextJob()) {
      // With every place taken, the newest slow call gives way, and starts again when another has ended.
      if (this.running.size > MOST.slow) {
        const newest = [...this.running.keys()][MOST.slow];
        this.release(newest)?.terminate();
        this.waiting.push(newest);
      }
      const worker = this.idle.pop();
      if (!worker) return void this.addWorker();
      this.waiting.splice(this.waiting.indexOf(job), 1);
      this.begin(job, worker);
    }
    while (this.idle.length > MOST.idle) this.idle.shift()?.terminate();
  }

  /** The first waiting call that may start now. */
  private nextJob(): Job | undefined {
    if ([...this.running.keys()].some(({ slow }) => !slow)) return undefined;
    return this.waiting.find(({ slow }) => !slow || this.running.size < MOST.slow);
  }

  private async addWorker(): Promise<void> {
    if (this.starting) return;
    this.starting = true;
    const worker = await this.starter.start();
    this.starting = false;
    // A call that ends will hand its worker on.
    if (!worker && this.running.size > 0) return;
    if (worker) this.idle.push(worker);
    const inPage = this.idle.length === 0 ? this.waiting.splice(0) : [];
    for (const job of inPage) void this.runInPage(job);
    this.startNext();
  }

  /** Where a host allows no worker, a right answer that blocks is better than none. */
  private async runInPage(job: Job): Promise<void> {
    const answer = await this.starter.inPage();
    job.settle(answer?.(job.request) ?? NOT_LOADED);
  }

  private begin(job: Job, worker: Worker): void {
    const finish = (reply: Reply): void => {
      if (this.running.get(job)?.worker !== worker) return;
      this.release(job);
      if (reply === CRASHED) worker.terminate();
      else this.idle.push(worker);
      job.settle(reply);
      this.startNext();
    };
    worker.onmessage = ({ data }: MessageEvent<Message>) =>
      "progress" in data ? job.tell(data.progress) : finish(data);
    worker.onerror = worker.onmessageerror = () => finish(CRASHED);
    try {
      worker.postMessage(job.request);
    } catch {
      // The arguments cannot be copied into a worker.
      this.idle.push(worker);
      return void this.runInPage(job);
    }
    const timer = setTimeout(() => {
      job.slow = true;
      this.startNext();
    }, PATIENCE_MS);
    this.running.set(job, { worker, timer });
  }

  /** Returns the worker that the call had, if it was running. */
  private release(job: Job): Worker | undefined {
    const { worker, timer } = this.running.get(job) ?? {};
    clearTimeout(timer);
    this.running.delete(job);
    return worker;
  }
}
