import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { clearAddress, openAddress } from '../sharing/navigation.ts';
import type { LessonPlace } from '../state/lesson-place.ts';
import { useWorkbench } from '../state/store.ts';
import { IconButton } from '../ui/IconButton.tsx';
import type { LessonChoice, Lesson } from './lesson.ts';
import { LESSONS } from './lessons.ts';
import './lessons.css';

function Question({ text, choices }: Lesson['question']): ReactElement {
  const [chosen, setChosen] = useState<LessonChoice>();
  return (
    <>
      <p className="lesson-question">{text}</p>
      <div className="lesson-choices">
        {choices.map((choice) => (
          <button key={choice.answer} aria-pressed={choice === chosen} onClick={() => setChosen(choice)}>
            {choice.answer}
          </button>
        ))}
      </div>
      {chosen && (
        <p>
          <strong className={chosen.isRight ? 'good' : 'warn'}>{chosen.isRight ? 'Right.' : 'Not quite.'}</strong>{' '}
          {chosen.reply}
        </p>
      )}
    </>
  );
}

function leave(): void {
  clearAddress();
  useWorkbench.setState({ lesson: null });
}

export default function Player({ id, step }: LessonPlace): ReactElement {
  const position = LESSONS.findIndex((lesson) => lesson.id === id);
  const { title, steps, question } = LESSONS[position];
  const isAsking = step > steps.length;
  const sequel = LESSONS.at(position + 1);
  const next = isAsking ? sequel?.id : `${id}/${step + 1}`;
  const go = (place: string): void => void openAddress(`#lesson=${place}`);
  return (
    <section className="card lesson" aria-label="Lesson">
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Leave the lesson" onClick={leave} />
      </header>
      <div className="lesson-text" aria-live="polite">
        {isAsking ? <Question key={id} {...question} /> : <p>{steps[step - 1].text}</p>}
      </div>
      <footer>
        <span className="soft">{isAsking ? 'Question' : `Step ${step} of ${steps.length}`}</span>
        <button className="compact" disabled={step === 1} onClick={() => go(`${id}/${step - 1}`)}>
          <ChevronLeft aria-hidden />
          Back
        </button>
        <button className="primary compact" onClick={() => (next ? go(next) : leave())}>
          {!isAsking ? 'Next' : sequel ? 'Next lesson' : 'Finish'}
          <ChevronRight aria-hidden />
        </button>
      </footer>
    </section>
  );
}
