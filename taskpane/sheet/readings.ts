// What the pane has read from the workbook. Most recalculations change none of it, and must not restart a long
// preview: a workbook with a live feed recalculates every second.
import { str as checksum } from "crc-32";
import type { Workbook } from "../workbook";

/** Past this many readings it is cheaper to start afresh than to repeat them all. */
const MOST_READINGS = 200;

interface Reading {
  digest: Promise<number>;
  repeat(): Promise<unknown>;
}

const digestOf = (answer: Promise<unknown>): Promise<number> =>
  answer.catch(String).then((value) => checksum(JSON.stringify([value])));

export class Readings {
  /** The workbook, with every reading noted whose answer a calculation can change. */
  readonly workbook: Workbook;
  private noted = new Map<string, Reading>();

  constructor(workbook: Workbook) {
    // A host without the event reports each calculation as an edit.
    this.workbook = workbook.onCalculation
      ? {
          ...workbook,
          values: this.noting("values", workbook.values),
          formulaAt: this.noting("formulaAt", workbook.formulaAt),
          usedArea: this.noting("usedArea", workbook.usedArea),
          named: this.noting("named", workbook.named),
          find: this.noting("find", workbook.find),
        }
      : workbook;
  }

  forget(): void {
    this.noted = new Map();
  }

  async haveChanged(): Promise<boolean> {
    const { noted } = this;
    if (noted.size > MOST_READINGS) return true;
    for (const { digest, repeat } of [...noted.values()]) {
      const differs = (await digest) !== (await digestOf(repeat()));
      // After an edit everything is being read again anyway.
      if (noted !== this.noted) return false;
      if (differs) return true;
    }
    return false;
  }

  /** The first answer is the one kept, since some part of the pane may still show it. */
  private noting<Question, Answer>(
    name: string,
    read: (question: Question) => Promise<Answer>,
  ): (question: Question) => Promise<Answer> {
    return (question) => {
      const [key, answer] = [name + JSON.stringify(question), read(question)];
      if (!this.noted.has(key) && this.noted.size <= MOST_READINGS) {
        this.noted.set(key, { digest: digestOf(answer), repeat: () => read(question) });
      }
      return answer;
    };
  }
}
