import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactNode, useRef, useState } from 'react';
import { ask } from '../state/questions.ts';

interface ModalProps {
  readonly title: string;
  readonly children: ReactNode;
  /** Buttons for a dialog that asks something. The primary one gets the focus. */
  readonly buttons?: ReactNode;
  onClose(): void;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, children, buttons, onClose }: ModalProps): ReactNode {
  const footer = useRef<HTMLDivElement>(null);
  const [opener] = useState(document.activeElement);
  const focusPrimary = (event: Event): void => {
    const primary = footer.current?.querySelector<HTMLElement>('.primary');
    if (primary) event.preventDefault();
    primary?.focus();
  };
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-veil" />
        <Dialog.Content
          className={buttons ? 'dialog asking' : 'dialog'}
          aria-describedby={undefined}
          // A stray click must not throw away an answer that is half given.
          onInteractOutside={(event) => buttons && event.preventDefault()}
          onOpenAutoFocus={focusPrimary}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div className="dialog-title">
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Close className="button icon" aria-label="Close">
              <X size={15} />
            </Dialog.Close>
          </div>
          {buttons ? <div className="section">{children}</div> : children}
          {buttons && (
            <div className="dialog-buttons" ref={footer}>
              {buttons}
            </div>
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

interface DialogButtonProps {
  readonly primary?: boolean;
  readonly children: ReactNode;
  /** Without it the button is disabled. */
  readonly onClick: (() => void) | undefined;
}

export function DialogButton({ primary, children, onClick }: DialogButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={primary ? 'button primary' : 'button plain'}
      aria-disabled={!onClick}
      onClick={onClick}
    >
      {children}
    </button>
  );
}

/** Gives the choice that was pressed, or null. The last is the primary one. */
export function choose<Choice extends string>(
  title: string,
  text: string,
  choices: readonly Choice[],
  signal?: AbortSignal,
): Promise<Choice | null> {
  return ask<Choice>(
    (reply) => (
      <Modal
        title={title}
        onClose={() => reply(null)}
        buttons={
          <>
            <DialogButton onClick={() => reply(null)}>Cancel</DialogButton>
            {choices.map((choice) => (
              <DialogButton key={choice} primary={choice === choices.at(-1)} onClick={() => reply(choice)}>
                {choice}
              </DialogButton>
            ))}
          </>
        }
      >
        <p>{text}</p>
      </Modal>
    ),
    signal,
  );
}
