import type { Span } from '../../model/messages/diagnostic.ts';
import { CONVEX, type Curvature, type CurvatureFault, type Form, has, opposite } from '../form.ts';

const nameOf = (curvature: Curvature): string => (curvature === CONVEX ? 'convex' : 'concave');

/** The smallest part of `form` that keeps it from having the `wanted` curvature. `place` names what requires it. */
export function explain(form: Form, wanted: Curvature, place: string, around?: Span): CurvatureFault {
  const span = form.span ?? around;
  if (form.kind === 'combination') {
    const needOf = (k: number): Curvature => (form.weights[k] > 0 ? wanted : opposite(wanted));
    const culprit = form.terms.findIndex((term, k) => !has(term, needOf(k)));
    if (culprit >= 0) return explain(form.terms[culprit], needOf(culprit), place, span);
  }
  if (form.kind === 'opaque' && form.fault) return { message: form.fault.message, span: form.fault.span ?? span };
  return {
    message: `this term is ${nameOf(opposite(wanted))}, but ${place} needs a ${nameOf(wanted)} one here.`,
    span,
  };
}

/** Why |form| is not shown convex. */
export function explainSize(form: Form, place: string, span: Span | undefined): CurvatureFault {
  if (form.curvature === 0) return explain(form, CONVEX, place, span);
  const [curvature, sign] = has(form, CONVEX) ? ['convex', 'negative'] : ['concave', 'positive'];
  return {
    message:
      `${place} takes a ${curvature} argument only if it cannot be ${sign}. ` +
      `If only its other side counts, write ${has(form, CONVEX) ? 'max' : 'min'}(…, 0) inside.`,
    span,
  };
}
