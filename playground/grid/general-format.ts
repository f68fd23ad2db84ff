// Excel's General format: a number is rounded until it fits its column.

/** Excel shows no more than 11 characters, apart from the sign. */
const MOST_CHARACTERS = 11;
/** Below this size, scientific notation is preferred wherever it shows more digits. */
const SMALL = 1e-4;

/** The longest text of the number that `fits`, or undefined if even one digit has no room. */
export function generalText(value: number, fits: (text: string) => boolean): string | undefined {
  const size = Math.abs(value);
  const longest = (write: (places: number) => string): string | undefined => {
    for (let places = MOST_CHARACTERS - 2; places >= 0; places--) {
      const digits = write(places);
      const text = value < 0 && Number(digits) > 0 ? `-${digits}` : digits;
      if (digits.length <= MOST_CHARACTERS && fits(text)) return text;
    }
    return undefined;
  };
  const fixed = longest((places) => size.toFixed(places).replace(/\.0+$|(\.\d*[1-9])0+$/, "$1"));
  if (fixed !== undefined && Number(fixed) === value && size < 1e21) return fixed;
  const scientific = longest((places) =>
    size
      .toExponential(places)
      .replace(/\.?0*e/, "E")
      .replace(/(?<=[+-])\d$/, "0$&"),
  );
  if (fixed === undefined || scientific === undefined) return fixed ?? scientific;
  const error = (text: string): number => Math.abs(Number(text) - value);
  const isLost = size < SMALL || Number(fixed) === 0;
  return size >= 1e21 || (isLost && error(scientific) < error(fixed)) ? scientific : fixed;
}
