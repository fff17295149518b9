// Large imports, which last as long as the tab. In the setup a comment stands for each, so the rest of the page can
// treat it as any other text, and a draft or a link made from it explains itself.
import type { LargeImport } from '../../workers/service/files.ts';

export interface Import extends LargeImport {
  readonly file: File;
}

const imports = new Map<string, Import>();

export const importFor = (text: string): Import | undefined => imports.get(text);

/** Returns the text that stands for the file. */
export async function registerImport(original: File, summary: LargeImport): Promise<string> {
  // A copy, because a browser refuses to read a file again once it has changed on the disk.
  const file = new File([await original.arrayBuffer()], original.name);
  const title = `Import ${imports.size + 1}: ${file.name.replace(/\s/g, ' ')}`;
  const text = `# ${title}\n# It is too large to be kept as text. Open the file again to solve it.\n`;
  imports.set(text, { ...summary, file });
  return text;
}
