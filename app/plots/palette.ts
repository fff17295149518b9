// Colours after Okabe and Ito, which stay apart under the common kinds of colour blindness. Shapes repeat what they say.
import type { Theme } from '../state/theme.ts';
import type { Role } from './figure.ts';

export type MarkerShape = 'circle' | 'circle-open' | 'square' | 'diamond' | 'triangle-up' | 'triangle-down' | 'x';

type Style = Record<Theme, string> & { readonly shape: MarkerShape };

const ROLES: Record<Role, Style> = {
  lower: { light: '#0072b2', dark: '#56b4e9', shape: 'triangle-up' },
  upper: { light: '#d55e00', dark: '#f5944d', shape: 'triangle-down' },
  kept: { light: '#475069', dark: '#c3c9da', shape: 'circle' },
  added: { light: '#009e73', dark: '#2fd3a3', shape: 'diamond' },
  dropped: { light: '#c2549a', dark: '#ec93c8', shape: 'x' },
  active: { light: '#171b29', dark: '#f4f5fa', shape: 'circle-open' },
  violation: { light: '#c98400', dark: '#f0c04a', shape: 'square' },
  iterate: { light: '#c9184a', dark: '#ff7d96', shape: 'circle' },
  curve: { light: '#4450d6', dark: '#97a1ff', shape: 'circle' },
  muted: { light: '#8b92a6', dark: '#7d859c', shape: 'circle' },
};

const RIVALS: readonly Role[] = ['curve', 'violation', 'added', 'dropped', 'lower', 'upper', 'kept'];

const DISC = 'M-4.2 0a4.2 4.2 0 1 0 8.4 0a4.2 4.2 0 1 0-8.4 0';
export const SHAPE_PATHS: Record<MarkerShape, string> = {
  circle: DISC,
  'circle-open': DISC,
  square: 'M-4-4h8v8h-8z',
  diamond: 'M0-5.5 5.5 0 0 5.5-5.5 0z',
  'triangle-up': 'M0-5 5.5 4h-11z',
  'triangle-down': 'M0 5 5.5-4h-11z',
  x: 'M0-2.2 2.8-5 5-2.8 2.2 0 5 2.8 2.8 5 0 2.2-2.8 5-5 2.8-2.2 0-5-2.8-2.8-5z',
};

export const FONT = '"Inter Variable", system-ui, sans-serif';

export const SURFACES = {
  light: { paper: '#ffffff', text: '#565e75', grid: '#eceef4', rule: '#8b92a6' },
  dark: { paper: '#171a24', text: '#a9b0c4', grid: '#262b3a', rule: '#7d859c' },
} satisfies Record<Theme, unknown>;

export function styleOf(role: Role | number = 'curve', theme: Theme): { colour: string; shape: MarkerShape } {
  const style = ROLES[typeof role === 'number' ? RIVALS[role % RIVALS.length] : role];
  return { colour: style[theme], shape: style.shape };
}

export function faded(colour: string, opacity: number): string {
  const [red, green, blue] = [1, 3, 5].map((from) => parseInt(colour.slice(from, from + 2), 16));
  return `rgba(${red}, ${green}, ${blue}, ${opacity})`;
}

/** `top` laid thinly over `base`, as an opaque colour: contour bands are painted over one another. */
export function tint(base: string, top: string, opacity: number): string {
  const channel = (colour: string, from: number): number => parseInt(colour.slice(from, from + 2), 16);
  const mixed = [1, 3, 5].map((from) => Math.round(channel(base, from) * (1 - opacity) + channel(top, from) * opacity));
  return `rgb(${mixed.join(', ')})`;
}
