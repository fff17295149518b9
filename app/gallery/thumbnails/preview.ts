/** What the build learns of an example or a lesson by running it. */
export interface Preview {
  /** The id of the view that the picture shows. */
  readonly view: string;
  /** As in "Linear SIP". */
  readonly kind: string;
  /** For the search: what follows from its class, its method and its result. */
  readonly terms: string;
  /** By theme: SVG text as it is rendered, and an address once it is in the page. */
  readonly pictures: Readonly<Record<'light' | 'dark', string>>;
}

/** By the item's link. */
export type Previews = Readonly<Record<string, Preview>>;

/** In pixels. */
export const THUMBNAIL = { width: 240, height: 135 };
