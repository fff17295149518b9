import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { encode } from 'uqr';
import { downloadModel } from '../export/files.ts';
import { importFor } from '../state/imports.ts';
import { useWorkbench } from '../state/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
import { addressOf } from './address.ts';
import { decodeLink } from './link.ts';
import './sharing.css';

/** Mail and chat programs may cut a longer link, and its QR code is too fine to scan across a room. */
const LONG_LINK = 2000;

function CopyField({ label, value }: { label: string; value: string }): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'denied' | null>(null);
  async function copy(): Promise<void> {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      setOutcome('copied');
    } catch {
      // Over plain HTTP and in frames, the Clipboard API may be missing or denied.
      setOutcome(document.execCommand('copy') ? 'copied' : 'denied');
    }
  }
  return (
    <>
      <div className="field-row">
        <input ref={field} readOnly aria-label={label} value={value} onFocus={({ target }) => target.select()} />
        <button className="outlined copy" aria-live="polite" onClick={() => void copy()}>
          {outcome === 'copied' ? <Check aria-hidden /> : <Copy aria-hidden />}
          {outcome === 'copied' ? 'Copied' : 'Copy'}
        </button>
      </div>
      {outcome === 'denied' && (
        <p className="hint" role="status">
          The browser does not let this page copy. The text is selected: copy it yourself.
        </p>
      )}
    </>
  );
}

function QrCode({ text }: { text: string }): ReactElement {
  const { size, data } = encode(text, { ecc: 'L', border: 3 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
    >
      <path d={modules} />
    </svg>
  );
}

export default function ShareDialog(): ReactElement {
  const state = useWorkbench();
  const link = addressOf(state);
  const long = link.length > LONG_LINK;
  const snippet = `<iframe src="${addressOf(state, 'embedded')}" title="Semicone" width="100%" height="520" style="border: 0"></iframe>`;
  return (
    <Dialog title="Share" shape={long ? 'narrow' : 'wide'}>
      <div className="share">
        <div>
          <h3>Link</h3>
          <CopyField label="Link" value={link} />
          <p className="hint">
            It holds the model with its title and description, and the method, options, sliders, view and iteration.
            Nothing is sent to a server.
          </p>
          {importFor(state.setup.text) && (
            <p className="warn">This import is too large for a link, which only names it. Share the file itself.</p>
          )}
          {long && (
            <p className="warn" role="status">
              This link has {formatCount(link.length)} characters
              {decodeLink(link).kind === 'damaged'
                ? ' and is too large to open.'
                : ', and mail or chat may cut it short.'}{' '}
              <button className="link" onClick={downloadModel}>
                Save the model as a file
              </button>
            </p>
          )}
          {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
            <p className="hint">
              This address works only on this computer. For a class, start with <code>--host 0.0.0.0</code> and open the
              page by the computer’s network address. Anyone with their own Semicone can paste the link under Open.
            </p>
          )}
          <h3>In a course page</h3>
          <CopyField label="Snippet for a course page" value={snippet} />
          <p className="hint">A compact view with one panel, the sliders and the iteration bar.</p>
        </div>
        {!long && <QrCode text={link} />}
      </div>
    </Dialog>
  );
}
