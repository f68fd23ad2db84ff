// Starts Univer with no more than it needs to show numbers.
import {
  BuiltInUIPart,
  CalculationMode,
  IUIPartsService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import {
  createUniver,
  type FUniver,
  type Injector,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type Univer,
} from "@univerjs/presets";
import { roundGeneralNumbers } from "../grid/number-display";
import "@univerjs/preset-sheets-core/lib/index.css";

/** Univer has no name for #BUSY!, so it looks up that error's tooltip under "undefined". */
const BUSY_TEXT = { "sheets-formula-ui": { error: { undefined: "Still calculating" } } };

export function startUniver(): { univer: Univer; api: FUniver; injector: Injector } {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container: "grid",
        ribbonType: "simple",
        // Dates and codes from a file stay text on purpose, and the functions read them.
        sheets: { disableForceStringMark: true, disableForceStringAlert: true },
        // The playground chooses which sheets to calculate first.
        formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
      }),
    ],
  });
  api.loadLocales(LocaleType.EN_US, BUSY_TEXT);
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));
  roundGeneralNumbers();
  const injector = univer.__getInjector();
  showBars(injector, false);
  return { univer, api, injector };
}

/** The toolbar and the sheet tabs take longer to lay out than the grid. playground.css keeps their places. */
export function showBars(injector: Injector, shown: boolean): void {
  for (const part of [BuiltInUIPart.TOOLBAR, BuiltInUIPart.FOOTER]) {
    injector.get(IUIPartsService).setUIVisible(part, shown);
  }
}

export function whenRendered(injector: Injector): Promise<void> {
  return injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
}
