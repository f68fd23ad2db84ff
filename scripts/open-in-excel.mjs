/**
 * Registers the manifest with desktop Excel, and opens Excel. `settings` is office-addin-dev-settings.
 * On macOS registering makes a hard link, and the link to an earlier build's manifest would be in its way.
 */
export async function openInExcel(settings, manifest) {
  // A failure here means that nothing was registered, or else it comes again in the next step.
  await settings.unregisterAddIn(manifest).catch(() => undefined);
  await settings.sideloadAddIn(manifest, "excel");
}
