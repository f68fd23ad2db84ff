// The entry of taskpane.js, in Excel.
import { excelWorkbook } from "./excel/workbook";
import { showPane } from "./pane";

/** Set by the build. */
declare const SPILLFIT_PREFIX: string;

const container = document.querySelector("main") as HTMLElement;

/** Older hosts give no theme, or only its colours. */
function officeIsDark(): boolean | undefined {
  const background = /^#?([0-9a-f]{2})/i.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "")?.[1];
  return Office.context.officeTheme?.isDarkTheme ?? (background ? parseInt(background, 16) < 128 : undefined);
}

if (typeof Office === "undefined") {
  container.textContent = "Office's script did not load. Check the connection, then reload the add-in.";
} else {
  void Office.onReady(({ platform }) =>
    showPane(
      container,
      excelWorkbook(SPILLFIT_PREFIX, platform === Office.PlatformType.OfficeOnline),
      officeIsDark(),
    ),
  );
}
