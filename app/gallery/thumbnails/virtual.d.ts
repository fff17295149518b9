// Made by `scripts/thumbnails/plugin.ts`.
declare module 'virtual:previews' {
  // eslint-disable-next-line @typescript-eslint/consistent-type-imports -- no relative import statement is allowed here
  export const PREVIEWS: import('./preview.ts').Previews;
}
