// Small helpers for the page around the grid.

export function element<Kind extends HTMLElement>(selector: string): Kind {
  return document.querySelector(selector) as Kind;
}

/** The banner's buttons are disabled until they have something to do. */
export function onPress(selector: string, action: () => void): void {
  const button = element<HTMLButtonElement>(selector);
  button.addEventListener("click", action);
  button.disabled = false;
}

/** Resolves to true if the dialog was closed with its main button. */
export function ask(dialog: HTMLDialogElement): Promise<boolean> {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }),
  );
}

/** Resolves once the browser has drawn what has changed, or after a moment in a hidden tab, which draws nothing. */
export function whenDrawn(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, 1000);
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)));
  });
}
