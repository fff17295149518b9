import { RotateCcw } from 'lucide-react';
import { useId, type ReactElement } from 'react';
import type { ModelSummary } from '../../workers/service/summary.ts';
import { moveSlider, resetSlider } from '../state/actions.ts';
import { useWorkbench } from '../state/store.ts';
import { formatNumber } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Range } from '../ui/Range.tsx';
import { scaleOf } from './slider-scale.ts';

const MAX_SLIDERS = 30;

function Slider({ name, value, ...range }: ModelSummary['sliders'][number]): ReactElement {
  const id = useId();
  const moved = useWorkbench(({ setup: { sliders } }) => (Object.hasOwn(sliders, name) ? sliders[name] : null));
  const shown = moved ?? value;
  const { placeOf, valueAt, ...ends } = scaleOf(range);
  return (
    <div className="slider">
      <label htmlFor={id}>{name}</label>
      <Range
        id={id}
        {...ends}
        value={placeOf(shown)}
        aria-valuetext={formatNumber(shown)}
        onChange={({ target }) => moveSlider(name, valueAt(target.valueAsNumber))}
      />
      <span aria-hidden>{formatNumber(shown)}</span>
      <IconButton
        icon={RotateCcw}
        label={`Reset ${name}`}
        disabled={moved === null}
        onClick={() => resetSlider(name)}
      />
    </div>
  );
}

export function Sliders(): ReactElement | null {
  const sliders = useWorkbench(({ model }) => model?.sliders);
  if (!sliders?.length) return null;
  return (
    <div className="sliders">
      {sliders.slice(0, MAX_SLIDERS).map((slider) => (
        <Slider key={slider.name} {...slider} />
      ))}
    </div>
  );
}
