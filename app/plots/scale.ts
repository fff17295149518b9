/** One axis on the screen: the pixels at its two ends, and the values there (their logarithms on a log axis). */
export interface Scale {
  readonly pixels: readonly [number, number];
  readonly values: readonly [number, number];
  readonly log: boolean;
}

/** Negative on an axis that grows upwards. */
export const pixelsPerUnit = ({ pixels, values }: Scale): number => (pixels[1] - pixels[0]) / (values[1] - values[0]);

export const toPixel = (value: number, scale: Scale): number =>
  scale.pixels[0] + ((scale.log ? Math.log10(value) : value) - scale.values[0]) * pixelsPerUnit(scale);

export function fromPixel(pixel: number, scale: Scale): number {
  const value = scale.values[0] + (pixel - scale.pixels[0]) / pixelsPerUnit(scale);
  return scale.log ? 10 ** value : value;
}

export const isInside = (pixel: number, { pixels }: Scale): boolean => (pixel - pixels[0]) * (pixels[1] - pixel) >= 0;
