import { X } from 'lucide-react';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { closeDialog } from '../state/dialog.ts';
import { IconButton } from './IconButton.tsx';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  /** `aside` leaves the plots in view, for settings whose effect one wants to watch. */
  readonly shape?: 'narrow' | 'wide' | 'aside';
  /** Shown beside the title. */
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export function Dialog({ title, shape = 'narrow', tools, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    // On a phone, a field with the focus would cover the dialog with a keyboard.
    const search = matchMedia('(pointer: fine)').matches
      ? dialog.current?.querySelector<HTMLElement>('[type=search]')
      : null;
    (search ?? dialog.current?.querySelector<HTMLElement>('.dialog-body'))?.focus();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${shape}`}
      aria-label={title}
      // The close event comes a task after Escape, by when another dialog may have been asked for.
      onCancel={closeDialog}
      onPointerDown={({ target }) => target === dialog.current && closeDialog()}
    >
      <header>
        <h2>{title}</h2>
        {tools}
        <IconButton icon={X} label="Close" onClick={closeDialog} />
      </header>
      <div className="dialog-body" role="group" aria-label={`${title}: content`} tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
