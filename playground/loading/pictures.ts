// Univer's plugins for pictures. This file is loaded on demand.
import { ISheetDrawingService, UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import english from "@univerjs/preset-sheets-drawing/locales/en-US";
import { type FUniver, LocaleType, type Univer } from "@univerjs/presets";
import "@univerjs/preset-sheets-drawing/lib/index.css";

export async function enablePictures(univer: Univer, api: FUniver): Promise<void> {
  api.loadLocales(LocaleType.EN_US, english);
  for (const entry of UniverSheetsDrawingPreset().plugins) {
    const [plugin, settings] = Array.isArray(entry) ? entry : [entry];
    univer.registerPlugin(plugin, settings);
  }
  // Once there is a workbook, Univer starts a new plugin from a timer of its own.
  while (api.getActiveWorkbook() && !univer.__getInjector().has(ISheetDrawingService)) {
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
