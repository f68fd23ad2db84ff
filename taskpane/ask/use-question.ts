// Keeps the question on the data that the user is looking at, but never discards a question that has been begun.
import { useEffect, useState } from "react";
import { type Area, referenceTo } from "../../functions/address";
import { onOpened } from "../build/opened-data";
import { dataAt } from "../sheet/selected-data";
import { useSession } from "../controls/session";
import { useTask } from "../controls/use-task";
import { type Operand, referenceOperand } from "../sheet/cell-formula";
import type { Report } from "../sheet/reports";
import type { Mended } from "./answer/mended-draft";
import { BLANK_QUESTION, type Question } from "./question/question";

export interface QuestionState {
  question: Question;
  /** Whether the answer is on show, in place of the question. */
  answered: boolean;
  /** The settings after each remedy that has been applied. The last is the current one. */
  mended: Mended[];
  /** The report of the answer on show, once it has been inserted. */
  inserted?: { sheet: string; model: Area };
  change(question: Question): void;
  /** Keeps the answer and its remedies, on a range with more rows. */
  widen(data: Operand): void;
  setInserted(inserted: QuestionState["inserted"]): void;
  showAnswer(answered: boolean): void;
  setMended(mended: Mended[]): void;
}

/** `selected` is the report at the selection: undefined while that is being looked up, and null for none. */
export function useQuestion(selected: Report | null | undefined): QuestionState {
  const { calculator, selection } = useSession();
  const [state, setState] = useState({
    question: BLANK_QUESTION,
    answered: false,
    mended: [] as Mended[],
    inserted: undefined as QuestionState["inserted"],
    begun: false,
  });
  const change = (question: Question, begun = true): void =>
    setState({ question, answered: false, mended: [], inserted: undefined, begun });
  useEffect(
    () =>
      onOpened((cells) => change({ ...BLANK_QUESTION, data: referenceOperand(referenceTo(cells)) }, false)),
    [],
  );

  const follows = selection && selected !== undefined && !state.begun;
  const { value: around } = useTask(
    follows
      ? async (): Promise<Operand | undefined> => {
          if (selected) return selected.call?.operands.find(({ kind }) => kind === "reference");
          return dataAt(calculator.workbook, selection);
        }
      : undefined,
    [selection, selected?.area],
  );
  useEffect(() => {
    setState((last) =>
      around && !last.begun ? { ...last, question: { ...last.question, data: around } } : last,
    );
  }, [around]);

  return {
    ...state,
    change,
    showAnswer: (answered) => setState((last) => ({ ...last, answered })),
    setMended: (mended) => setState((last) => ({ ...last, mended, inserted: undefined })),
    setInserted: (inserted) => setState((last) => ({ ...last, inserted })),
    widen: (data) => setState((last) => ({ ...last, question: { ...last.question, data } })),
  };
}
