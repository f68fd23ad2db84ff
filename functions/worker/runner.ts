import { SpillfitError } from "../../src/errors";

import { answer, type Reply, type Request } from "./messages";
import type { TaskInput, TaskName, TaskOutput } from "./tasks";

/** Set by the build. */
declare const __webpack_hash__: string;

export interface Running<Output = unknown> {
  /** Rejects with a SpillfitError, also when cancelled. */
  result: Promise<Output>;
  cancel(): void;
}

interface Job {
  request: Request;
  settle(reply: Reply): void;
}

const CANCELLED: Reply = { refusal: { code: "#N/A", message: "The calculation was cancelled." } };
const CRASHED: Reply = {
  refusal: {
    code: "#VALUE!",
    message: "The calculation stopped, perhaps for lack of memory. Try a smaller range or model.",
  },
};

/**
 * Runs calls one at a time in a worker, because Excel restarts an add-in that blocks for five seconds.
 * A calculation cannot be interrupted, so cancelling it ends the worker and the next call starts another.
 */
export class Runner {
  private readonly waiting: Job[] = [];
  private current?: Job;
  private worker?: Worker;
  /** Unknown until a worker has answered, or has failed to start. */
  private workersRun?: boolean;

  run<Name extends TaskName>(task: Name, ...input: TaskInput<Name>): Running<TaskOutput<Name>> {
    const job: Job = { request: { task, input }, settle: () => undefined };
    const result = new Promise<TaskOutput<Name>>((resolve, reject) => {
      job.settle = (reply) =>
        "result" in reply
          ? resolve(reply.result as TaskOutput<Name>)
          : reject(new SpillfitError(reply.refusal.message, reply.refusal.code));
    });
    this.waiting.push(job);
    this.startNext();
    return { result, cancel: () => this.cancel(job) };
  }

  private cancel(job: Job): void {
    if (job === this.current) {
      this.endWorker();
      this.finish(CANCELLED);
    } else if (this.waiting.includes(job)) {
      this.waiting.splice(this.waiting.indexOf(job), 1);
      job.settle(CANCELLED);
    }
  }

  private startNext(): void {
    while (!this.current && this.waiting.length > 0) {
      const job = this.waiting.shift() as Job;
      // Where a host allows no worker, a right answer that blocks is better than none.
      if (this.post(job.request)) this.current = job;
      else job.settle(answer(job.request));
    }
  }

  private post(request: Request): boolean {
    if (this.workersRun === false) return false;
    try {
      this.worker ??= this.startWorker();
      this.worker.postMessage(request);
      return true;
    } catch {
      return false;
    }
  }

  private startWorker(): Worker {
    // The hash keeps a cached worker of an older build from serving this one.
    const worker = new Worker(`worker.js?${__webpack_hash__}`);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      this.workersRun = true;
      this.finish(data);
    };
    worker.onerror = () => {
      if (worker !== this.worker) return;
      this.endWorker();
      this.workersRun ??= false;
      this.finish(this.workersRun || !this.current ? CRASHED : answer(this.current.request));
    };
    return worker;
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private finish(reply: Reply): void {
    this.current?.settle(reply);
    this.current = undefined;
    this.startNext();
  }
}
