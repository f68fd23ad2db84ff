// Keeps the draft in step with the selection, but never discards settings that have not been inserted.
import { useEffect, useState } from "react";
import { type Area, cornerOf, referenceTo } from "../../../functions/address";
import { useSession } from "../../controls/session";
import { type Task, useAction } from "../../controls/use-task";
import { type Call, operandText, referenceOperand } from "../../sheet/cell-formula";
import type { Report } from "../../sheet/reports";
import { dataAt } from "../../sheet/selected-data";
import { BLANK_DRAFT, callOf, type Draft } from "./draft";
import { loadDraft } from "./load-draft";
import { onOpened } from "../opened-data";

export interface DraftState {
  draft: Draft;
  change(draft: Draft): void;
  /** The draft is now the formula of this cell. */
  inserted(cell: Area): void;
  reset(): void;
  /** Set where a FIT cell is selected whose settings would replace unsaved ones. */
  load?(): void;
  /** Set where newly opened data have displaced unsaved settings, until another setting is changed. */
  restore?(): void;
  loading: Task<void>;
}

/** `selected` is the report at the selection: undefined while that is being looked up, and null for none. */
export function useDraft(selected: Report | null | undefined): DraftState {
  const { calculator, selection } = useSession();
  const [{ draft, unsaved }, setState] = useState({ draft: BLANK_DRAFT, unsaved: false });
  const loading = useAction<void>();
  const settle = (next: Draft): void => setState({ draft: next, unsaved: false });

  const fit =
    selected?.live && selected.call ? { cell: cornerOf(selected.area), call: selected.call } : undefined;
  const keyOf = (each?: { cell: Area; call: Call }): string =>
    JSON.stringify(each && [each.cell, operandText(each.call)]);
  const isOther = fit && keyOf(fit) !== keyOf(draft.editing);
  const load = (): void =>
    loading.start(async (job) => {
      const loaded = fit && (await loadDraft(calculator, fit.call, fit.cell, job));
      if (loaded && !job.signal.aborted) settle(loaded);
    });
  const takeData = (area: Area): void =>
    loading.start(async (job) => {
      const data = await dataAt(calculator.workbook, area);
      if (data && !job.signal.aborted) settle({ ...BLANK_DRAFT, data });
    });

  const [displaced, setDisplaced] = useState<Draft>();
  useEffect(
    () =>
      onOpened((cells) => {
        loading.start();
        if (unsaved) setDisplaced(draft);
        settle({ ...BLANK_DRAFT, data: referenceOperand(referenceTo(cells)) });
      }),
    [draft, unsaved],
  );
  const change = (next: Draft): void => {
    loading.start();
    setDisplaced(undefined);
    setState({ draft: next, unsaved: true });
  };

  const isBlank = JSON.stringify({ ...draft, data: undefined }) === JSON.stringify(BLANK_DRAFT);
  const dataSheet = draft.data?.kind === "reference" ? draft.data.reference.sheet : undefined;
  const isElsewhere =
    dataSheet !== undefined && ![dataSheet, draft.editing?.cell.sheet].includes(selection?.sheet);
  useEffect(() => {
    if (unsaved || selected === undefined) return;
    if (isOther) load();
    else if (!selected && selection && (isBlank || isElsewhere)) takeData(selection);
  }, [selected, selection]);

  return {
    draft,
    loading,
    change,
    restore: displaced && (() => change(displaced)),
    inserted: (cell) => settle({ ...draft, editing: { cell, call: callOf(draft) } }),
    reset() {
      settle({ ...BLANK_DRAFT, data: draft.data });
      if (selected === null && selection) takeData(selection);
    },
    load: isOther && unsaved ? load : undefined,
  };
}
