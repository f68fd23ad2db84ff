import { teamsHighContrastTheme, type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

function useMedia(query: string): boolean {
  return useSyncExternalStore(
    (notify) => {
      const list = matchMedia(query);
      list.addEventListener("change", notify);
      return () => list.removeEventListener("change", notify);
    },
    () => matchMedia(query).matches,
  );
}

/** `dark` is the host's own choice, where it has one. Fluent follows forced colours by itself. */
export function useTheme(dark?: boolean): { theme: Theme; colorScheme: "light" | "dark" } {
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  const wantsContrast = useMedia("(prefers-contrast: more) and (forced-colors: none)");
  if (wantsContrast) return { theme: teamsHighContrastTheme, colorScheme: "dark" };
  return (dark ?? systemIsDark)
    ? { theme: webDarkTheme, colorScheme: "dark" }
    : { theme: webLightTheme, colorScheme: "light" };
}
