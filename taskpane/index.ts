// The entry of taskpane.js, in Excel. The page also loads, hidden, for those who only use the formulas.
import { excelWorkbook } from "./excel/workbook";
import { type ShownPane, showPane } from "./pane";

/** Set by the build. */
declare const SPILLFIT_PREFIX: string;

/** Office's script gives `addin` in a shared runtime, though its typings leave it out. */
interface Start {
  platform: Office.PlatformType;
  addin?: { visibilityMode?: string } | null;
}

const container = document.querySelector("main") as HTMLElement;

/** Older hosts give no theme, or only its colours. */
function officeIsDark(): boolean | undefined {
  const background = /^#?([0-9a-f]{2})/i.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "")?.[1];
  return Office.context.officeTheme?.isDarkTheme ?? (background ? parseInt(background, 16) < 128 : undefined);
}

function start({ platform, addin }: Start): void {
  const onTheWeb = platform === Office.PlatformType.OfficeOnline;
  let pane: ShownPane | undefined;
  function setVisible(isVisible: boolean): void {
    if (pane) pane.setVisible(isVisible);
    else if (isVisible) {
      // The web's grid stays light when the system is dark.
      const dark = officeIsDark() ?? (onTheWeb ? false : undefined);
      pane = showPane(container, excelWorkbook(SPILLFIT_PREFIX, onTheWeb), dark);
    }
  }
  setVisible(addin?.visibilityMode !== "Hidden");
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => setVisible(String(visibilityMode) !== "Hidden"))
    .catch(() => setVisible(true));
  // A pointer can only enter a visible pane, so a missed event never leaves it dead.
  document.documentElement.addEventListener("pointerenter", () => setVisible(true));
}

if (typeof Office === "undefined") {
  container.textContent = "Office's script did not load. Check the connection, then reload the add-in.";
} else {
  void Office.onReady(start);
}
