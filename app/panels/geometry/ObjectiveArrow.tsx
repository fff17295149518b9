import { useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { Point } from '../../../workers/polygon.ts';
import type { Drawing } from '../../plots/figure.ts';
import { pixelsPerUnit, toPixel } from '../../plots/scale.ts';

const KEY_DEGREES: Record<string, number | undefined> = { ArrowLeft: 5, ArrowUp: 5, ArrowRight: -5, ArrowDown: -5 };
/** As a fraction of the plot's shorter side. */
const LENGTH = 0.22;
const DEGREE = Math.PI / 180;

interface ArrowProps {
  readonly from: Point;
  readonly descent: Point;
  readonly drawing: Drawing;
  readonly onTurn: (descent: Point) => void;
  readonly onHold: (isHeld: boolean) => void;
}

/** An arrow in the improving direction, perpendicular to the contours on the screen. Dragging or the keys turn it. */
export function ObjectiveArrow({ from, descent, drawing: { x, y }, onTurn, onHold }: ArrowProps): ReactElement {
  const [dragged, setDragged] = useState<number | null>(null);
  const [across, up] = [pixelsPerUnit(x), -pixelsPerUnit(y)];
  const angle = dragged ?? Math.atan2(descent[1] / up, descent[0] / across);
  const length = LENGTH * Math.min(x.pixels[1] - x.pixels[0], y.pixels[0] - y.pixels[1]);
  const [left, top] = [x, y].map((scale, axis) => {
    const [first, last] = scale.pixels.toSorted((a, b) => a - b);
    return Math.min(last - length, Math.max(first + length, toPixel(from[axis], scale)));
  });
  const turnTo = (next: number): void => onTurn([across * Math.cos(next), up * Math.sin(next)]);

  const hold = ({ currentTarget, pointerId }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    onHold(true);
  };
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const plot = currentTarget.closest('.plot-body')!.getBoundingClientRect();
    const next = Math.atan2(plot.top + top - clientY, clientX - plot.left - left);
    setDragged(next);
    turnTo(next);
  };
  const release = (): void => {
    setDragged(null);
    onHold(false);
  };
  const press = (event: KeyboardEvent): void => {
    const degrees = KEY_DEGREES[event.key];
    if (!degrees) return;
    event.preventDefault();
    turnTo(angle + degrees * DEGREE);
  };
  const degrees = (Math.round(angle / DEGREE) + 360) % 360;
  return (
    <div className="objective-arrow" style={{ left, top, width: length, rotate: `${-angle}rad` }}>
      <div
        role="slider"
        tabIndex={0}
        aria-label="Direction of the objective"
        title="Drag to turn the objective"
        aria-valuemin={0}
        aria-valuemax={359}
        aria-valuenow={degrees}
        aria-valuetext={`${degrees} degrees`}
        onPointerDown={hold}
        onPointerMove={drag}
        onLostPointerCapture={release}
        onKeyDown={press}
      />
    </div>
  );
}
